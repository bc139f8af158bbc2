import { expect, test } from "vitest";
import { EXAMPLES } from "../app/state/examples.ts";
import { readText } from "../formats/text.ts";
import { pinChord } from "../score/chord-edits.ts";
import { setVoicePinned } from "../score/note-edits.ts";
import { soundingNotes } from "../score/notes.ts";
import { QUARTER } from "../score/score.ts";
import { SATB_VOICES } from "../score/voice.ts";
import { errorsIn, numerals, set } from "../testing/music.ts";
import { midiOf } from "../theory/pitch.ts";
import { harmonize } from "./harmonize.ts";
import { reharmonizations } from "./reharmonize.ts";

const PSALM = EXAMPLES[0].make();
const midis = (score, voice) => soundingNotes(score.voices[voice]).map(({ pitch }) => midiOf(pitch));

test("a score's own ranges and leaps bind, and options take their place", async () => {
  const saved = { ...PSALM, settings: { ranges: { bass: ["G2", "G3"] }, leaps: { alto: 2 } } };
  const { score } = await set(saved, { style: "hymn" });
  const [bass, alto] = [midis(score, "bass"), midis(score, "alto")];
  expect([Math.min(...bass) >= 43, Math.max(...bass) <= 55]).toEqual([true, true]);
  expect(Math.max(...alto.slice(1).map((midi, i) => Math.abs(midi - alto[i])))).toBeLessThanOrEqual(2);
  expect(
    Math.min(...midis((await set(saved, { ranges: { bass: ["B2", "C4"] } })).score, "bass")),
  ).toBeGreaterThanOrEqual(47);
});

test("a rule can be eased or made hard", async () => {
  const octaves = { key: "C", soprano: "C5 D5", bass: "C3 D3" };
  expect((await harmonize(readText(octaves))).status).toBe("relaxed");
  const [discouraged, allowed] = [
    await set(octaves, { rules: { "parallel-octaves": "discouraged" } }),
    await set(octaves, { rules: { "parallel-octaves": "allowed" } }),
  ];
  expect(discouraged.objective).toBeGreaterThan(allowed.objective);
  const { steps } = await set(PSALM, { style: "hymn", rules: { unison: "forbidden" } });
  expect(steps.filter((step) => new Set(SATB_VOICES.map((voice) => step[voice])).size < 4)).toEqual([]);
  await expect(harmonize(PSALM, { rules: { parallels: "allowed" } })).rejects.toThrow('"parallels" is not a rule');
});

test.each(["textbook", "hymn", "chorale"])(
  "%s keeps to the chords that have been taught, in minor too",
  async (style) => {
    const chords = ["I", "I6", "IV", "V", "V6", "ii6", "vi"];
    expect(chords).toEqual(expect.arrayContaining(numerals(await set(PSALM, { style, chords }))));
    const minor = await set({ key: "Am", soprano: "A4 B4 C5 D5 C5 B4 A4:2" }, { style, chords });
    expect(["i", "i6", "iv", "V", "V6", "iio6", "VI"]).toEqual(expect.arrayContaining(numerals(minor)));
  },
);

test("a tune that needs a chord which is not on the list says so", async () => {
  const { conflict, findings } = await harmonize(readText({ key: "C", soprano: "C5:4 A4:4 C5:4" }), {
    chords: ["I", "V"],
  });
  expect([conflict.rules, findings.map(({ rule }) => rule)]).toEqual([["chord-not-allowed"], ["chord-not-allowed"]]);
});

test("chord symbols become numerals, and a sus4 resolves", async () => {
  const result = await set({ key: "G", chords: "G/B Em7 Am7 D F#m7b5 G Dsus4 D G" });
  expect(numerals(result)).toEqual(["I6", "vi7", "ii7", "V", "viiø7", "I", "Vsus4", "V", "I"]);
  const voice = SATB_VOICES.find((own) => result.steps[6][own].startsWith("G"));
  expect(result.steps[7][voice]).toMatch(/^F#/);
});

test("figured bass is realized, with its signs and a 4-3", async () => {
  const result = await set({ key: "Am", bass: "A2 B2 C3 D3 E3:2 A2:2", chords: "5 #6 6 6/5 4-# 5" });
  expect(numerals(result)).toEqual(["i", "viio6", "i6", "iiø65", "Vsus4", "V", "i"]);
  expect(errorsIn(result.score)).toEqual([]);
});

test("figures hold without a bass, and give way to a numeral", async () => {
  const score = pinChord(readText({ key: "C", soprano: "E4 F4 G4 C4" }), 2 * QUARTER, "6");
  expect(numerals(await set(score))[2]).toMatch(/^[ivIV]+6$/);
  expect(pinChord(score, 2 * QUARTER, "V").figures).toEqual([]);
});

test.each(["hymn", "chorale"])(
  "in %s, a passage is set anew while the rest stays and the joins are right",
  async (style) => {
    const { score } = await set(PSALM, { style });
    const span = { start: 9 * QUARTER, length: 7 * QUARTER };
    const outside = ({ voices }) =>
      SATB_VOICES.map((voice) => voices[voice].filter(({ start }) => start < span.start || start >= 16 * QUARTER));
    const [first, second] = await reharmonizations(score, span, { style });
    for (const result of [first, second]) {
      expect([result.status, errorsIn(result.score), outside(result.score)]).toEqual(["optimal", [], outside(score)]);
      expect(numerals(result)).not.toEqual(numerals({ score }));
      expect(result.score.chords.some(({ pinned }) => pinned)).toBe(false);
    }
  },
);

test("the words stay when their notes are written again", async () => {
  const words = (score) => score.voices.soprano.flatMap(({ start, lyrics }) => (lyrics ? [[start, lyrics]] : []));
  const { score } = await set(setVoicePinned(PSALM, "soprano", false));
  expect([words(score), words(PSALM).length > 20]).toEqual([words(PSALM), true]);
});
