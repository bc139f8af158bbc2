import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { parseKey } from "../theory/key.ts";
import { setBarCount, setKey, setMeter } from "./bar-edits.ts";
import { deleteBars, insertBars } from "./bar-structure.ts";
import { tempoAt } from "./expression.ts";
import {
  setDynamic,
  setSection,
  setTempoFrom,
  toggleBreath,
  toggleClosingSign,
  toggleJump,
  toggleOpeningSign,
} from "./form-edits.ts";
import { pinnedChord } from "./local-key.ts";
import { clear, copy, paste } from "./passage.ts";
import { jumpLabel, playedBars } from "./repeats.ts";
import { QUARTER as Q } from "./score.ts";
import { closingSigns, openingSigns } from "./signs.ts";
import { timeline } from "./timeline.ts";
import { transpose } from "./transpose.ts";
import { flawOf } from "./well-formed.ts";

const beats = (from, to) => ({ start: from * Q, length: (to - from) * Q, voices: ["soprano"] });
/** Each mark with its time in quarter notes. */
const marks = (score) =>
  [
    ...timeline(score).flatMap((bar) => [
      ...Object.keys(openingSigns(bar)).map((sign) => [sign, bar.start]),
      ...Object.keys(closingSigns(bar)).map((sign) => [sign, bar.start + bar.length]),
    ]),
    ...score.dynamics.map(({ mark, start }) => [mark, start]),
    ...score.breaths.map((time) => ["breath", time]),
    ...score.chords.map(({ symbol, start }) => [symbol, start]),
  ]
    .map(([name, time]) => `${name}@${time / Q}`)
    .join(" ");

const TUNE = readText({ key: "C", meter: "2/4", soprano: "C4 D4 E4 F4 G4 A4 G4 F4 E4 D4 C4:2" });
const EDITS = [
  (score) => toggleOpeningSign(score, beats(2, 3), "segno"),
  (score) => setSection(score, 2 * Q, " Chorus "),
  (score) => setTempoFrom(score, 2 * Q, 120),
  (score) => toggleClosingSign(score, beats(5, 6), "toCoda"),
  (score) => toggleJump(score, beats(9, 10), "D.S."),
  (score) => toggleOpeningSign(score, beats(10, 12), "coda"),
  (score) => setDynamic(score, 3 * Q, "f"),
  (score) => toggleBreath(score, beats(3, 4)),
  (score) => ({ ...score, chords: [pinnedChord(score, beats(2, 12), "C5", parseKey("C"))] }),
];
const SONG = EDITS.reduce((score, edit) => edit(score), TUNE);
const MARKS = "segno@2 section@2 tempo@2 toCoda@6 jump@10 coda@10 f@3 breath@4 C5@2";

test("the signs make a song's form, and come off again", () => {
  expect(marks(SONG)).toBe(MARKS);
  expect(playedBars(SONG).map(({ number }) => number)).toEqual([1, 2, 3, 4, 5, 2, 3, 6]);
  expect(jumpLabel(SONG, 4)).toBe("D.S. al Coda");
  const toggled = [0, 3, 4, 5, 7].reduce((score, i) => EDITS[i](score), SONG);
  const bare = setDynamic(setTempoFrom(setSection(toggled, 2 * Q, ""), 2 * Q, null), 3 * Q, null);
  expect(marks(bare)).toBe("C5@2");
  expect(bare.bars).toStrictEqual(TUNE.bars);
});

test("a bad tempo, name or breath is refused, and the first bar's tempo is the piece's", () => {
  expect(() => setTempoFrom(SONG, 0, NaN)).toThrow("from 20 to 300");
  expect(() => setSection(SONG, 0, "x".repeat(99))).toThrow("at most");
  expect(() => toggleBreath(setBarCount(SONG, 8), beats(14, 15))).toThrow("needs a note");
  expect(setTempoFrom(SONG, 0, 50).tempo).toBe(50);
});

test("signs keep their times through a new meter, a new key and a transposition", () => {
  expect(marks(setMeter(SONG, { count: 3, unit: 4 }))).toBe(MARKS);
  expect(marks(setKey(SONG, parseKey("F")))).toBe(MARKS);
  expect(marks(transpose(SONG, { semitones: 2, fifths: 2 }))).toBe(MARKS.replace("C5", "D5"));
});

test("inserted bars move the marks along, but not the breath at their barline", () => {
  expect(marks(insertBars(SONG, 4 * Q, 1))).toBe(
    "segno@2 section@2 tempo@2 toCoda@8 jump@12 coda@12 f@3 breath@4 C5@2",
  );
});

test("deleted bars hand on what holds for their neighbours", () => {
  expect(marks(deleteBars(SONG, beats(2, 4)))).toBe("segno@2 section@2 tempo@2 toCoda@4 jump@8 coda@8 f@2 C5@2");
  expect(marks(deleteBars(SONG, beats(8, 10)))).toBe(MARKS.replaceAll("@10", "@8"));
  expect(tempoAt(deleteBars(SONG, beats(0, 4)), 0)).toBe(120);
  expect(deleteBars(SONG, beats(0, 4)).bars[0].tempo).toBeUndefined();
  const cut = setBarCount(SONG, 1);
  expect([marks(cut), flawOf(cut)]).toEqual(["", null]);
});

test("dynamics, breaths and symbols are cleared, copied and pasted with their notes", () => {
  expect(marks(clear(SONG, beats(2, 4)))).toBe("segno@2 section@2 tempo@2 toCoda@6 jump@10 coda@10 C5@4");
  const pasted = paste(SONG, copy(SONG, beats(2, 4)), 0, "soprano");
  expect(marks(pasted)).toContain("f@1 f@3 breath@2 breath@4 C5@0 C5@2");
  expect(flawOf(pasted)).toBeNull();
});

test("a symbol that began earlier is copied too, and is named in the key where it lands", () => {
  const song = { ...SONG, chords: [pinnedChord(SONG, beats(0, 12), "G7", parseKey("C"))] };
  const inG = setKey(TUNE, parseKey("G"));
  const target = { ...inG, chords: [pinnedChord(inG, beats(0, 12), "Em", parseKey("G"))] };
  expect(paste(target, copy(song, beats(4, 6)), 2 * Q, "soprano").chords).toEqual([
    { start: 0, length: 2 * Q, symbol: "Em", numeral: "vi", pinned: true },
    { start: 2 * Q, length: 2 * Q, symbol: "G7", numeral: "V7/IV", pinned: true },
    { start: 4 * Q, length: 8 * Q, symbol: "Em", numeral: "vi", pinned: true },
  ]);
});

test("a symbol lasts over bars that are added, and is not written again after bars that go", () => {
  const lengths = ({ chords }) => chords.map(({ length }) => length / Q);
  expect([setBarCount(SONG, 7), insertBars(SONG, 6 * Q, 2), deleteBars(SONG, beats(6, 7))].map(lengths)).toEqual([
    [12],
    [14],
    [8],
  ]);
});
