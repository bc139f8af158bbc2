import { describe, expect, test } from "vitest";
import { SATB, voicesOf } from "../score/choir.ts";
import { CHOIRS, parseChoir, withDescant, withMelodyIn } from "../score/choirs.ts";
import { setVerse } from "../score/lyrics.ts";
import { mapVoices, QUARTER, withChoir } from "../score/score.ts";
import { pieceFor } from "../testing/piece-for.ts";
import { allAtOnce, layOut, steadyLayout } from "./layout.ts";
import { lyricYOf, stepAt, timeAt, voiceAt, yOf } from "./locate.ts";
import { USUAL_VIEW } from "./view.ts";

const measure = (text, size) => (text.length * size) / 2;
const EVERY_CHOIR = Object.values(CHOIRS).flatMap((choir) => [choir, withDescant(choir, true)]);

/** Each voice goes between the ends of its range, for some lines. */
const piece = (choir) =>
  pieceFor(
    choir,
    choir.parts.map(({ range }) => `${range.join(" ")} `.repeat(24)),
  );
const sung = (score, voice, text) => setVerse(score, voice, 1, text).score;
const opening = (score, open = false) => layOut(score, 900, measure, { open })[0];
const wordsUnder = ({ staves, bars }) => staves.map((_, i) => bars[0].columns[0].words[i][0]?.text ?? "");

test.each([
  ["SAB", false, "treble bracket, bass bracket"],
  ["SSA", false, "treble bracket, treble bracket"],
  ["TTBB", false, "treble-8 bracket, bass bracket"],
  ["TTB", true, "treble-8 bracket, treble-8 bracket, bass bracket"],
  ["TB", false, "treble-8 bracket, bass bracket"],
  ["unison", true, "treble null"],
  ["keyboard", true, "treble brace, bass brace"],
  ["descant,soprano", false, "treble null, treble null"],
  ["descant,soprano,alto,baritone", false, "treble null, treble bracket, bass bracket"],
])("%s (open: %s) has the staves %s", (name, open, staves) => {
  const system = opening(piece(parseChoir(name)), open);
  expect(system.staves.map(({ clef, joinedBy }) => `${clef} ${joinedBy}`).join(", ")).toBe(staves);
});

describe("part names", () => {
  const names = (choir, width = 900, open = false) =>
    layOut(piece(choir), width, measure, { open })
      .slice(0, 2)
      .map(({ margin }) => margin.names.map((lines) => lines.join("/")).join(", "));

  test("are full at the start, and short after it and on a phone", () => {
    expect(names(CHOIRS.TTBB)).toEqual(["Tenor 1/Tenor 2, Baritone/Bass", "T1/T2, Bar./B"]);
    expect(names(CHOIRS.SAB, 440)).toEqual(["S/A, Bar.", "S/A, Bar."]);
  });

  test("are left out of a hymnal's score and a keyboard's", () => {
    expect([names(SATB)[0], names(CHOIRS.keyboard)[0]]).toEqual([", ", ", "]);
    expect(names(SATB, 900, true)[0]).toBe("Soprano, Alto, Tenor, Bass");
  });

  test("of the user's own are wrapped or cut to fit, and their short forms differ", () => {
    expect(names(parseChoir(`Mezzos of the back row=C4-E5,${"M".repeat(40)}=A2-D4`))).toEqual([
      "Mezzos of the/back row, MMMMMMMMMMMM…",
      "Mez., MMM.",
    ]);
    expect(names(parseChoir("Choir A=C4-E5,Choir B=A2-D4"))[1]).toBe("C1, C2");
  });
});

test("the melody is marked, on the side of its stems, where it is not on top", () => {
  const marks = (choir) => opening(piece(choir)).staves.map(({ melody }) => melody);
  expect(marks(SATB)).toEqual([null, null]);
  expect(marks(withMelodyIn(SATB, "tenor"))).toEqual([null, { text: "Melody", above: true }]);
  expect(marks(withMelodyIn(CHOIRS.TTBB, "tenor2"))).toEqual([{ text: "Melody", above: false }, null]);
});

test("in closed score the words go between the staves, and under both only if they differ", () => {
  const tenorTune = sung(piece(withDescant(withMelodyIn(SATB, "tenor"), true)), "tenor", "Sing");
  expect(wordsUnder(opening(tenorTune))).toEqual(["Ah", "Sing", ""]);
  expect(lyricYOf(opening(tenorTune), "tenor")).toBe(opening(tenorTune).lyricY[1]);
  const duet = sung(piece(withMelodyIn(CHOIRS.SA, "alto")), "alto", "Sing");
  expect(wordsUnder(opening(sung(duet, "soprano", "Sing")))).toEqual(["Sing", ""]);
  expect(wordsUnder(opening(sung(duet, "soprano", "Hum")))).toEqual(["Hum", "Sing"]);
  expect(wordsUnder(opening(sung(piece(CHOIRS.unison), "soprano", "Sing")))).toEqual(["Sing"]);
});

describe.each([false, true])("for every choir (open: %s)", (open) => {
  const steady = (score) => allAtOnce(steadyLayout(measure)(score, 900, { ...USUAL_VIEW, open }));

  test("no staff moves when notes at the ends of the ranges and a fermata's signs fill an empty piece", () => {
    for (const choir of EVERY_CHOIR) {
      const full = { ...piece(choir), fermatas: [0, QUARTER] };
      const [before, after] = [{ ...full, voices: mapVoices(full, () => []) }, full].map((score) => steady(score)[0]);
      expect([after.staffY, after.height], choir.name).toEqual([before.staffY, before.height]);
      const held = after.bars[0].columns[0].heads.filter(({ fermata }) => fermata);
      expect(held.map(({ staff }) => staff)).toEqual([...after.staves.keys()]);
    }
  });

  test("a click finds each note of the chosen voice, at both ends of its range", () => {
    for (const choir of EVERY_CHOIR) {
      const [system] = steady(piece(choir));
      for (const { voice, step } of system.bars[0].columns.flatMap(({ heads }) => heads)) {
        const y = yOf(system, voice, step);
        expect([voiceAt(system, y, voice), stepAt(system, voice, y)], choir.name).toEqual([voice, step]);
      }
    }
  });
});

test("a click on another staff writes its outer voice, and none writes a voice that has left the choir", () => {
  const system = opening(piece(withDescant(CHOIRS.SSAA, true)));
  const clicked = (chosen) => system.staffY.map((top) => voiceAt(system, top + 20, chosen));
  expect(clicked("alto")).toEqual(["descant", "soprano", "alto"]);
  expect(clicked("bass")).toEqual(["descant", "soprano", "alto2"]);
  expect(voiceAt(system, system.staffY[0] - 15, "bass")).toBeNull();
  expect(timeAt(system, 300, piece(SATB), "alto2", QUARTER)).toBeNull();
});

test("after a change of choir, the layout is as a fresh one, though the notes are the same", () => {
  const layOutAgain = steadyLayout(measure);
  const score = piece(SATB);
  for (const choir of [SATB, CHOIRS.keyboard, withMelodyIn(SATB, "tenor"), ...EVERY_CHOIR]) {
    const changed = withChoir(score, choir);
    const systems = allAtOnce(layOutAgain(changed, 900, USUAL_VIEW));
    expect(systems).toEqual(allAtOnce(steadyLayout(measure)(changed, 900, USUAL_VIEW)));
    expect(systems[0].staves.flatMap(({ voices }) => voices)).toEqual(voicesOf(changed));
    expect(systems.map(({ width }) => width)).toEqual(systems.map(() => 900));
  }
});
