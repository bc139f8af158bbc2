import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../advice/check.ts";
import { slotsOf } from "../../analysis/slots.ts";
import { EXAMPLES } from "../../app/state/examples.ts";
import { readText } from "../../formats/text.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { emptyScore } from "../../score/create.ts";
import { pinsOnly } from "../../score/note-edits.ts";
import { soundingNotes } from "../../score/notes.ts";
import { QUARTER } from "../../score/score.ts";
import { SATB_VOICES } from "../../score/voice.ts";
import { audit } from "../../testing/audit.ts";
import { numerals, set } from "../../testing/music.ts";
import { randomTunes } from "../../testing/tunes.ts";
import { typed } from "../../testing/typed.ts";
import { midiOf } from "../../theory/pitch.ts";
import { HYMN } from "../hymn/hymn.ts";
import { isSteady } from "./steady.ts";

const PSALM = EXAMPLES[0].make();
const TO_THE_DOMINANT = { key: "C", soprano: "E4 G4 C5 B4 A4 F#4 G4:2 G4 A4 G4 F4 E4 D4 C4:2" };
const offbeats = (score) =>
  ["alto", "tenor", "bass"].flatMap((voice) => score.voices[voice]).filter((note) => note.start % QUARTER !== 0);

test("Hymn is the default", async () => {
  expect((await harmonize(PSALM)).score).toEqual((await set(PSALM, { style: "hymn" })).score);
});

test.each(["hymn", "chorale"])("the weights of %s are within 300 KB gzipped", (style) => {
  expect(gzipSync(readFileSync(`src/styles/${style}/weights.json`)).length).toBeLessThan(300_000);
});

describe.each(["hymn", "chorale"])("%s", (style) => {
  test.each(EXAMPLES.filter((example) => !example.style))(
    "$title has no faults and ends on its tonic",
    async ({ make }) => {
      const result = await set(make(), { style });
      expect([result.status, audit(result.score)]).toEqual(["optimal", []]);
      expect(numerals(result).at(-1)).toMatch(/^(I|i)$/);
      expect(result.score.chords.at(-1).key).toBeUndefined();
      expect(pinsOnly(result.score)).toEqual(make());
    },
  );

  test("random tunes have no faults, however richly decorated", async () => {
    const options = { style, decoration: style === "chorale" ? 3 : 0 };
    const property = fc.asyncProperty(randomTunes, async (pins) => {
      expect(audit((await set(pins, options)).score)).toEqual([]);
    });
    await fc.assert(property, { seed: 6, numRuns: 30 });
  });

  test("a cadence on the dominant is read in the dominant", async () => {
    const { steps } = await set(TO_THE_DOMINANT, { style });
    expect(steps.find((step) => step.time === 6)).toMatchObject({ key: "G", chord: "I" });
    expect([steps[0].key, steps.at(-1).key]).toEqual(["C", "C"]);
  });

  test("a pinned key holds to the end of its phrase, and spells its chords", async () => {
    const { steps } = await set(
      { key: "C", soprano: "E4 G4 A4 C5 B4 B4 A4:2 G4 A4 G4 F4 E4 D4 C4:2", chords: "* * Am:*" },
      { style },
    );
    const pinned = steps.filter(({ time }) => time >= 2 && time < 8);
    expect(new Set(pinned.map((step) => step.key))).toEqual(new Set(["Am"]));
    expect(pinned.flatMap((step) => SATB_VOICES.map((voice) => step[voice])).join()).toContain("G#");
    expect(steps.at(-1).key).toBe("C");
  });

  test.each([
    { bass: "F3 E3 F3 Bb2 C3 D3 C3:2 A2 Bb2 G2 F2 Bb2 C3 F2:2" },
    { alto: "F4 E4 F4 F4 F4 D4 E4:2 F4 F4 E4 F4 F4 E4 C4:2" },
    { tenor: "A3 C4 C4 D4 C4 Bb3 G3:2 C4 Bb3 G3 A3 D4 Bb3 A3:2" },
    { chords: "I vi IV V I6 ii6 V7 I" },
    { soprano: "F4 G4 A4 * * * G4:2 * * * * * * F4:2" },
  ])("%j is completed without faults", async (pins) => {
    const result = await set({ key: "F", ...pins }, { style });
    expect([audit(result.score), numerals(result).at(-1)]).toEqual([[], "I"]);
  });

  test("an empty score gets a melody with a shape", async () => {
    const { score } = await set(emptyScore(), { style });
    const tune = soundingNotes(score.voices.soprano).map((note) => midiOf(note.pitch));
    expect(audit(score)).toEqual([]);
    expect(Math.max(...tune) - Math.min(...tune)).toBeGreaterThanOrEqual(9);
    expect(tune.filter((midi, i) => midi === tune[i - 1]).length).toBeLessThan(tune.length / 4);
    expect(tune.at(-1) % 12).toBe(0);
  });
});

test.each([
  ["a dominant that has just gone home", "G", "I I6 IV V7 I V/V V:2 I6 IV V V7 I:4"],
  ["modal chords with no dominant of their own", "Em", "i iv V i v III VII v VII v i V i:4"],
])("the key does not change for %s", async (_, key, chords) => {
  const { score } = await set({ key, chords }, { style: "hymn" });
  const read = check({ ...score, chords: [], fermatas: [6 * QUARTER] }).chords;
  expect(read.filter((chord) => /^(D|Bm)$/.test(chord.key))).toEqual([]);
});

test("a Dorian hymn keeps its major sixth", async () => {
  const soprano = "D4:2 D4 A4:2 A4 E4 F4 E4 D4:3 A4 C5 D5 C5 A4 B4 A4:3 A4 G4 F4 E4 C4:2 D4:2 A4 G4:2 F4 E4 D4 C4 D4:3";
  const { steps } = await set({ key: "D dorian", meter: "3/4", soprano }, { style: "hymn" });
  expect(steps.flatMap((step) => SATB_VOICES.map((voice) => step[voice])).join()).not.toContain("Bb");
});

test("a gospel song gets steadier harmony than a psalm tune", async () => {
  const bar = (notes) =>
    notes
      .split(" ")
      .map((note, i) => `${note}:${i % 2 ? 0.25 : 0.75}`)
      .join(" ");
  const strain = `${bar("G4 G4 G4 G4 G4 E4 G4 C5")} C5 G4 E4:2 ${bar("F4 F4 F4 F4 F4 D4 G4 F4")} E4 G4 C4:2`;
  const gospel = readText({ key: "C", soprano: `${strain} ${strain}` });
  const { signs } = (await HYMN.weights()).steady;
  const steady = (score) => isSteady(slotsOf(score, HYMN.pace), "hymn", signs);
  expect([gospel, PSALM, emptyScore()].map(steady)).toEqual([true, false, false]);

  const repeats = async (pins) => {
    const bass = soundingNotes((await set(pins, { style: "hymn" })).score.voices.bass).map((note) =>
      midiOf(note.pitch),
    );
    return bass.filter((midi, i) => midi === bass[i - 1]).length / bass.length;
  };
  expect(await repeats(gospel)).toBeGreaterThan(0.4);
  expect(await repeats(PSALM)).toBeLessThan(0.25);
});

test("a hymn moves with its tune", async () => {
  expect(offbeats((await set(PSALM, { style: "hymn" })).score)).toEqual([]);
});

test("decoration grows with its control, over the same chords", async () => {
  const results = [];
  for (const decoration of [0, 1, 2, 3]) results.push(await set(PSALM, { style: "chorale", decoration }));
  const counts = results.map(({ score }) => offbeats(score).length);
  expect(counts[0]).toBe(0);
  counts.slice(1).forEach((count, i) => expect(count).toBeGreaterThan(counts[i]));
  expect(new Set(results.map((result) => numerals(result).join())).size).toBe(1);
});

test("a 4-3 suspension is prepared, tied and resolved down by step", async () => {
  const { score } = await set(
    { key: "C", soprano: "E5 D5 C5:2", alto: "G4 G4 E4:2", bass: "C3 G2 C3:2", chords: "I V I" },
    { style: "chorale" },
  );
  expect(typed(score, "tenor")).toMatch(/^C\d:1.5 B\d:0.5 /);
});

test("a pinned voice is never ornamented", async () => {
  const pins = { key: "C", bass: "C3 A2 F2 G2 C3:4" };
  expect(typed((await set(pins, { style: "chorale", decoration: 3 })).score, "bass")).toBe(pins.bass);
  await expect(harmonize(readText(pins), { style: "hymn", decoration: 2 })).rejects.toThrow(
    "belongs to the Chorale style",
  );
});
