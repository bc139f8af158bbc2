import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../advice/check.ts";
import { readText } from "../formats/text.ts";
import { setKey } from "../score/bar-edits.ts";
import { harmonyVoicesOf } from "../score/choir.ts";
import { CHOIR_IDS } from "../score/choirs.ts";
import { pinChord, unpinChord } from "../score/chord-edits.ts";
import { QUARTER } from "../score/score.ts";
import { audit } from "../testing/audit.ts";
import { errorsIn, set } from "../testing/music.ts";
import { randomTunes } from "../testing/tunes.ts";
import { parseKey } from "../theory/key.ts";

/** A tune with symbols, each given as "beat:symbol" from beat 0. */
function sheet(pins, symbols) {
  const marks = symbols.split(" ").map((item) => item.split(/:(.*)/));
  return marks.reduce(
    (score, [beat, text]) => pinChord(score, Number(beat) * QUARTER, text),
    readText({ key: "C", ...pins }),
  );
}
const tonesAt = ({ steps, score }, time) => {
  const step = steps.findLast((own) => own.time <= time);
  return harmonyVoicesOf(score).flatMap((voice) => step[voice]?.slice(0, -1) ?? []);
};
const BIRTHDAY = {
  meter: "3/4",
  pickup: "1",
  key: "F",
  soprano:
    "C4:0.75 C4:0.25 D4 C4 F4 E4:2 C4:0.75 C4:0.25 D4 C4 G4 F4:2 C4:0.75 C4:0.25 C5 A4 F4 E4 D4 Bb4:0.75 Bb4:0.25 A4 F4 G4 F4:2",
};

describe.each(["hymn", "chorale", "textbook"])("in %s", (style) => {
  test.each([
    [
      "a bare symbol takes another bass sooner than make octaves",
      { key: "G", soprano: "B4:2 G4:2 A4:2 F#4 D4 G4:4" },
      "0:G 4:D7 8:G",
    ],
    ["a tune may stand on its own chords", { soprano: "E4:2 G4:2 E4:4 C4:4" }, "0:C 4:G7 8:C"],
    ["Happy Birthday keeps its C7", BIRTHDAY, "1:F 4:C7 10:F 13:F7 16:Bb 19:F/C 21:C7 22:F"],
    [
      "sevenths need not resolve in a blues",
      { soprano: "G4:2 Bb4:2 A4:2 Eb4:2 D4:2 F4:2 E4:4" },
      "0:C7 4:F7 8:G7 12:C7",
    ],
  ])("%s", async (_, pins, symbols) => {
    const piece = sheet(pins, symbols);
    const { status, score } = await set(piece, { style });
    expect([status, audit(score), errorsIn(score, { style })]).toEqual(["optimal", [], []]);
    expect(score.chords.filter(({ pinned }) => pinned)).toEqual(piece.chords);
  });
});

test.each([
  ["SATB", "G13", "E5", "G B E F"],
  ["SATB", "G13", "B4", "G B E F"],
  ["SATB", "E7b9", "F5", "E D F G#"],
  ["SATB", "Cadd9", "G4", "C D E G"],
  ["SATB", "F6", "C5", "F A C D"],
  ["SATB", "F/G", "C5", "G A C F"],
  ["SATB", "C5", "G4", "C G"],
  ["SATB", "Dsus4", "A4", "D A G"],
  ["SAB", "G7", "B4", "G B F"],
  ["TTBB", "C9", "E4", "C Bb D E"],
])("%s sings %s under %s as %s", async (choir, symbol, soprano, tones) => {
  const sung = tonesAt(await set(sheet({ choir, soprano }, `0:${symbol}`), { style: "hymn" }), 0);
  const bass = sung.at(-1);
  expect([bass, ...[...new Set(sung)].filter((tone) => tone !== bass).sort()].join(" ")).toBe(tones);
});

test("under N.C. the tune goes on alone, and a symbol in the tune's rest is still sung", async () => {
  const result = await set(sheet({ soprano: "E4:2 G4 F4 E4:2 r:2 C5:4" }, "0:C 2:N.C. 4:C 6:G7 8:C"), {
    style: "hymn",
  });
  expect([tonesAt(result, 3), tonesAt(result, 6).sort()]).toEqual([["F"], ["B", "F", "G"]]);
  expect(result.steps.map(({ symbol }) => symbol)).toEqual(["C", "N.C.", "N.C.", "C", "G7", "C"]);
  expect(errorsIn(result.score)).toEqual([]);
});

test("written basses that force a fault give a setting, with a remark in symbols", async () => {
  const result = await set(sheet({ soprano: "E4 F4 D4 C4" }, "0:C/E 1:Dm/F 2:G 3:C"), { style: "hymn" });
  expect(result).toMatchObject({
    status: "optimal",
    notices: ["At bar 1, beat 2, the written basses of C/E and Dm/F make parallel octaves with the tune."],
  });
  expect(errorsIn(result.score)).toEqual([]);
});

test("a wrong note in another voice is named against the symbol", () => {
  const { findings } = check(sheet({ soprano: "C5", alto: "G4", tenor: "B3", bass: "F3" }, "0:F6"));
  expect(findings.map(({ message }) => message).join()).toContain("are not in the pinned chord F6, which is F–A–C–D");
});

test("a symbol lasts until the next, and takes over the time of one that is removed", () => {
  const spans = ({ chords }) => chords.map(({ symbol, numeral, length }) => `${symbol ?? numeral} ${length / QUARTER}`);
  const piece = sheet({ soprano: "C4:4 D4:4 E4:4" }, "0:C 8:Am 4:G9");
  expect(spans(piece)).toEqual(["C 4", "G9 4", "Am 4"]);
  expect(spans(unpinChord(piece, 4 * QUARTER))).toEqual(["C 8", "Am 4"]);
  expect(setKey(piece, parseKey("G")).chords[1]).toMatchObject({ symbol: "G9", numeral: "V7/IV" });
});

test("any symbols under any tune are set for any choir, without consecutives", async () => {
  const symbol = fc
    .tuple(
      fc.constantFrom("C", "D", "Eb", "F#", "G", "Bb"),
      fc.constantFrom("", "m", "7", "6", "m7b5", "dim7", "+", "sus4", "9", "7b9", "13", "add9", "5", "maj7"),
    )
    .map((parts) => parts.join(""));
  const property = fc.asyncProperty(
    randomTunes,
    fc.array(symbol, { minLength: 2, maxLength: 2 }),
    fc.constantFrom(...CHOIR_IDS),
    async (pins, [a, b], choir) => {
      const { score } = await set(sheet(pins, `0:${a} 2:${b}`), { style: "hymn", choir, transpose: "auto" });
      expect([audit(score), errorsIn(score)]).toEqual([[], []]);
    },
  );
  await fc.assert(property, { seed: 31, numRuns: 40 });
});
