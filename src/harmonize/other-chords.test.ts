import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { substitute } from "../arranging/substitution/substitute.ts";
import { readText } from "../formats/text.ts";
import { pinChord } from "../score/chord-edits.ts";
import { mapVoices, QUARTER } from "../score/score.ts";
import { audit } from "../testing/audit.ts";
import { set } from "../testing/music.ts";
import { randomTunes } from "../testing/tunes.ts";
import { typed } from "../testing/typed.ts";
import { harmonize } from "./harmonize.ts";

/** A tune with symbols, each given as "beat:symbol" from beat 0. */
function sheet(pins, symbols) {
  const marks = symbols.split(" ").map((item) => item.split(":"));
  return marks.reduce(
    (score, [beat, text]) => pinChord(score, Number(beat) * QUARTER, text),
    readText({ key: "C", ...pins }),
  );
}
const row = ({ chords }) => chords.map(({ start, symbol }) => `${start / QUARTER}:${symbol}`).join(" ");

const AULD_LANG_SYNE = sheet(
  {
    key: "F",
    pickup: "1",
    soprano: "C4 F4:1.5 E4:0.5 F4 A4 G4:1.5 F4:0.5 G4 A4 F4:1.5 F4:0.5 A4 C5 D5:3 D5 C5:1.5 A4:0.5 A4 F4 G4:4 F4:4",
  },
  "0:F 5:C7 9:F 13:Bb 17:F 21:C7 25:F",
);

describe("richer chords", () => {
  test("prepare a dominant, lead on to the subdominant, and leave the first downbeat and the last chord alone", () => {
    const { score, changes } = substitute(AULD_LANG_SYNE, "richer");
    expect(row(score)).toContain("5:Gm7 7:C9 9:F 11:F7 13:Bb");
    expect(score.chords[0]).toMatchObject({ symbol: expect.stringMatching(/^F/), start: 0 });
    expect(score.chords[1].start).toBeGreaterThan(QUARTER);
    expect(score.chords.at(-1).symbol).toBe("F");
    expect(changes).toContainEqual({
      time: 5,
      length: 4,
      bar: 2,
      beat: 1,
      from: "C7",
      to: ["Gm7", "C9"],
      reason: "ii before V",
    });
  });

  test("bring in no note that contradicts the tune", () => {
    const before = (note) =>
      row(substitute(sheet({ soprano: `E4:2 ${note}:2 F4:4 E4:4` }, "0:C 4:Dm 8:C"), "richer").score);
    expect([before("E4").includes("A7"), before("C5").includes("A7")]).toEqual([true, false]);
  });

  test("are sung in full, also under a long note", async () => {
    const piece = sheet({ key: "G", soprano: "B4:2 D5:2 D5:4 E5 D5 B4:2" }, "0:Em7 4:D7sus4 6:D9 8:Gadd9");
    const { steps } = await set(piece, { style: "hymn" });
    const sung = ["alto", "tenor", "bass"].map((voice) => steps.find(({ time }) => time === 4)[voice][0]);
    expect(sung.sort()).toEqual(["C", "D", "G"]);
  });
});

describe("simpler chords", () => {
  const rich = sheet({ soprano: "E4:2 G4:2 A4:2 F4:2 D4:2 B3:2 C4:4" }, "0:Cmaj9 4:Dm11 8:G13 10:G7b9 12:C6/9");

  test("first lose their colour, and then give way to the primary chords", () => {
    const once = substitute(rich, "simpler").score;
    expect(row(once)).toMatch(/^0:C 4:(Dm|F) 8:G7 12:C$/);
    const plain = [1, 2].reduce((score) => substitute(score, "simpler").score, once);
    expect(row(plain)).toMatch(/^0:C 4:F 8:G7? 12:C$/);
  });

  test("change only the passage that is asked for", () => {
    const { score } = substitute(rich, "simpler", { start: 0, length: 4 * QUARTER });
    expect(row(score)).toBe("0:C 4:Dm11 8:G13 10:G7b9 12:C6/9");
  });

  test("are said not to exist where the sheet is as plain as can be", async () => {
    const { changes, notices } = await set(sheet({ soprano: "E4:4 D4:4 C4:4" }, "0:C 4:G 8:C"), {
      reharmonize: "simpler",
    });
    expect([changes, notices]).toEqual([[], ["No simpler chords suit this tune."]]);
  });
});

test("a piece that is pinned in every voice keeps its tune, and says that the rest is new", async () => {
  const { score } = await set({ key: "C", soprano: "E4:4 F4:4 D4:4 C4:4" });
  const voices = mapVoices(score, (voice) => score.voices[voice].map((note) => ({ ...note, pinned: true })));
  const result = await set({ ...score, voices, chords: [] }, { reharmonize: "richer" });
  expect(result.changes.length).toBeGreaterThan(0);
  expect(typed(result.score, "soprano")).toBe(typed(score, "soprano"));
  expect(result.notices).toEqual(["The other voices were written anew for the new chords."]);
});

test("any tune can be made richer or simpler without a fault", () =>
  fc.assert(
    fc.asyncProperty(randomTunes, fc.constantFrom("richer", "simpler"), async (tune, reharmonize) => {
      const { score } = await set(tune, { style: "hymn", reharmonize });
      expect(audit(score)).toEqual([]);
    }),
    { seed: 14, numRuns: 8 },
  ));

test("an unknown direction is refused", async () => {
  await expect(harmonize(AULD_LANG_SYNE, { reharmonize: "jazzy" })).rejects.toThrow(/richer or simpler, not "jazzy"/);
});
