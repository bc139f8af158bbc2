import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EXAMPLES } from "../../app/state/examples.ts";
import { readText } from "../../formats/text.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { pinsOnly } from "../../score/note-edits.ts";
import { QUARTER } from "../../score/score.ts";
import { SATB_VOICES } from "../../score/voice.ts";
import { audit } from "../../testing/audit.ts";
import { numerals, set } from "../../testing/music.ts";
import { randomTunes } from "../../testing/tunes.ts";
import { typed } from "../../testing/typed.ts";
import { keyWithSignature } from "../../theory/key.ts";
import { pitchName, spellInSignature } from "../../theory/pitch.ts";

test.each(EXAMPLES.filter((example) => !example.style))(
  "$title is set without faults, and closes V to I",
  async ({ make }) => {
    const result = await set(make());
    expect(audit(result.score)).toEqual([]);
    expect(numerals(result).slice(-2).join(" ")).toMatch(/^V7? (I|i)$/);
    expect(pinsOnly(result.score)).toEqual(make());
    expect((await set(result.score)).score).toEqual(result.score);
  },
);

test("random tunes in every key and mode are set without faults", async () => {
  const property = fc.asyncProperty(randomTunes, async (pins) => {
    expect(audit((await set(pins)).score)).toEqual([]);
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

test.each(["textbook", "hymn", "chorale"])("in %s, no shape of a given line makes it infeasible", async (style) => {
  const line = fc.array(fc.tuple(fc.integer({ min: -16, max: 16 }), fc.boolean()), { minLength: 2, maxLength: 6 });
  const property = fc.asyncProperty(fc.nat(3), fc.constantFrom("C", "Am"), line, async (voice, key, line) => {
    const notes = line
      .map(([height, sharp]) => pitchName(spellInSignature([70, 64, 57, 50][voice] + height, 0, sharp)))
      .join(" ");
    expect(typed((await set({ key, [SATB_VOICES[voice]]: notes }, { style })).score, SATB_VOICES[voice])).toBe(notes);
  });
  await fc.assert(property, { seed: 4, numRuns: 50 });
});

describe("musical sense", () => {
  test("quick notes pass over a held chord", async () => {
    const { score } = await set({ key: "C", soprano: "C5:0.5 D5:0.5 E5:0.5 F5:0.5 G5 E5 D5:2 C5:2" });
    expect(score.voices.bass.filter((note) => note.start % QUARTER !== 0)).toEqual([]);
  });

  test("a long note may take two chords", async () => {
    const { score } = await set({ key: "G", soprano: "G4 B4 C5 B4 D5 C5 B4 B4 A4:4 G4:4" });
    expect(
      score.chords
        .filter(({ start }) => start >= 8 * QUARTER && start < 12 * QUARTER)
        .map((chord) => chord.numeral)
        .join(" "),
    ).toMatch(/^ii\d* V7?$/);
  });

  test("a sharpened fourth makes a cadence on the dominant", async () => {
    const result = await set({ key: "C", soprano: "C5 C5 B4 A4 G4 F#4 G4:2 G4 A4 G4 F4 E4 D4 C4:2" });
    expect(
      result.steps
        .slice(5, 7)
        .map((step) => step.chord)
        .join(" "),
    ).toMatch(/^V7?\/V V$/);
  });

  test("a flattened second calls for the Neapolitan, and a final fermata for the Picardy third", async () => {
    const tune = readText({ key: "Am", soprano: "C5 Bb4 G#4:2 A4:4" });
    expect(numerals(await set(tune))).toContain("N6");
    expect(numerals(await set(tune)).at(-1)).toBe("i");
    expect(numerals(await set({ ...tune, fermatas: [4 * QUARTER] })).at(-1)).toBe("I");
  });

  test("a pinned German sixth opens out to the octave", async () => {
    const { steps } = await set({ key: "Cm", chords: "i iv iv6 Ger65 * V i" });
    const voice = SATB_VOICES.find((v) => steps[3][v].startsWith("F#"));
    expect([steps[4].chord, steps[4][voice][0], steps[4].bass[0]]).toEqual(["i64", "G", "G"]);
  });

  test("all voices rest with the melody, but one voice may rest alone", async () => {
    expect((await set({ key: "C", soprano: "E4 r C4" })).score.voices.tenor.map((note) => note.pitch === null)).toEqual(
      [false, true, false],
    );
    expect((await set({ key: "C", soprano: "E5 D5 C5", alto: "* r *" })).steps[1]).toMatchObject({
      alto: null,
      tenor: expect.any(String),
    });
  });

  test("a pinned chord holds under the notes that it spans", async () => {
    const { steps } = await set({ soprano: "E4 D4 C4 D4 E4:4", chords: "I:4 vi:4" });
    expect(steps.map((step) => step.chord)).toEqual(["I", "I", "I", "I", "vi"]);
  });

  test("numerals follow a change of key", async () => {
    const tune = readText({ key: "C", soprano: "E4 F4 D4 C4 B4 C5 A4 G4" });
    const { steps } = await set({
      ...tune,
      bars: tune.bars.with(1, { ...tune.bars[1], key: keyWithSignature(1, "major"), signature: 1 }),
    });
    expect(steps.at(-1)).toMatchObject({ chord: "I", bass: expect.stringMatching(/^G\d/) });
  });
});

test.each([
  [{ soprano: "E5 E5 E5 E5 C5 D5", bass: "* * * * C3 D3" }, 2, 2, "parallel-octaves"],
  [{ soprano: "E4 C5 D5", chords: "* V *" }, 1, 2, "vocabulary"],
  [{ chords: "I V64 vi" }, 1, 3, "six-four"],
  [{ alto: "G4", tenor: "C5" }, 1, 1, "crossing"],
])("%j fails at bar %i, beat %i, on %s", async (pins, bar, beat, rule) => {
  const { conflict } = await harmonize(readText({ key: "C", ...pins }), { style: "textbook" });
  expect(conflict).toMatchObject({ bar, beat, rules: [rule] });
  expect(conflict.message).toContain(`bar ${bar}, beat ${beat}`);
});
