import { expect, test } from "vitest";
import { centsOff } from "../../scripts/sounds/tuning.ts";
import { instrumentIn } from "../cli/samples.ts";
import { readText } from "../formats/text.ts";
import { loudnessAt, samplesOf } from "../testing/wav.ts";
import { perform } from "./performance.ts";
import { rendered } from "./render.ts";
import { SAMPLED_NOTES } from "./samples.ts";
import { wavOf } from "./wav.ts";

const RATE = 32000;
const data = Float32Array.from({ length: 4 * RATE }, (_, i) => Math.sin((2 * Math.PI * 440 * i) / RATE));
const sine = { samples: [{ midi: 69, rate: RATE, data }], attack: 0, release: 0.3, lift: 0, gain: 1 };
const BAND = { voices: sine, accompaniment: sine };
const duet = perform({ ...readText({ soprano: "E5 G5", bass: "C3:2" }), tempo: 60 });

function held(instrument, midi, seconds) {
  const notes = [{ time: 0, duration: seconds + 1, midi, instrument, gains: [1] }];
  const sound = new Float32Array(seconds * RATE);
  let at = 0;
  for (const [block] of rendered({ notes, channels: 1, seconds }, RATE)) {
    sound.set(block, at);
    at += block.length;
  }
  return sound;
}

test("each note sounds at its pitch and time, without clipping, and dies away", () => {
  const wav = wavOf(duet, BAND);
  const heard = (seconds) => [76, 79, 48].map((midi) => loudnessAt(wav, midi, seconds) > 0.05);
  expect([heard(0.5), heard(1.8)]).toEqual([
    [true, false, true],
    [false, true, true],
  ]);
  const { samples } = samplesOf(wav);
  expect(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)))).toBeCloseTo(0.85, 2);
  expect(samples.at(-1)).toBe(0);
});

test("a recording has a limit", () => {
  expect(() => wavOf({ ...duet, duration: 901 }, BAND)).toThrow("limit of 15 minutes");
});

test.each(["choir", "organ"])("every note of the %s is in tune, and holds evenly with no click", async (name) => {
  const instrument = await instrumentIn("public", name);
  for (const midi of SAMPLED_NOTES[name]) {
    const sound = held(instrument, midi, 12);
    expect(Math.abs(centsOff(sound.subarray(0.2 * RATE, 1.7 * RATE), RATE, midi)), `${midi}`).toBeLessThan(6);
    const levels = Array.from({ length: 47 }, (_, i) =>
      Math.hypot(...sound.subarray(((i + 1) * RATE) / 4, ((i + 2) * RATE) / 4)),
    );
    expect(20 * Math.log10(Math.max(...levels) / Math.min(...levels)), `${midi}`).toBeLessThan(3);

    const { data: own, loopStart } = instrument.samples.find((sample) => sample.midi === midi);
    const bend = (before, at, after) => Math.abs(before - 2 * at + after);
    const inside = own.subarray(-2000).map((at, i, all) => bend(all[i - 1] ?? at, at, all[i + 1] ?? at));
    expect(bend(own.at(-2), own.at(-1), own[loopStart]), `${midi}`).toBeLessThan(Math.max(...inside.subarray(1, -1)));
  }
});

test.each(["choir", "organ"])("the %s parts a repeated note, and joins a step", async (name) => {
  const voices = await instrumentIn("public", name);
  const line = perform({ ...readText({ soprano: "G4 G4 A4" }), tempo: 60 });
  const { rate, samples } = samplesOf(wavOf(line, { voices, accompaniment: voices }));
  const level = (at) => Math.hypot(...samples.subarray((at + 0.23) * rate, (at + 0.25) * rate));
  expect(level(1) / level(0.5)).toBeLessThan(0.25);
  expect(level(2) / level(1.5)).toBeGreaterThan(0.5);
});
