import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { loudnessAt, samplesOf } from "../testing/wav.ts";
import { perform } from "./performance.ts";
import { renderRehearsal, renderWhole, SAMPLE_RATE } from "./render.ts";

const A440 = {
  midi: 69,
  data: Float32Array.from({ length: 4 * SAMPLE_RATE }, (_, i) => Math.sin((2 * Math.PI * 440 * i) / SAMPLE_RATE)),
};
const duet = perform({ ...readText({ soprano: "E5 G5", bass: "C3:2" }), tempo: 60 });

test("each note sounds at its pitch and time, without clipping, and dies away", () => {
  const wav = renderWhole(duet, [A440]);
  const heard = (seconds) => [76, 79, 48].map((midi) => loudnessAt(wav, midi, seconds) > 0.05);
  expect([heard(0.5), heard(1.8)]).toEqual([
    [true, false, true],
    [false, true, true],
  ]);
  const { samples } = samplesOf(wav);
  expect(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)))).toBeCloseTo(0.89, 2);
  expect(samples.at(-1)).toBe(0);
});

test("a rehearsal track has its voice 14 dB in front", () => {
  const wav = renderRehearsal(duet, [A440], "bass");
  expect(20 * Math.log10(loudnessAt(wav, 48) / loudnessAt(wav, 76))).toBeCloseTo(14, 0);
});

test("a recording has a limit", () => {
  expect(() => renderWhole({ ...duet, duration: 901 }, [A440])).toThrow("limit of 15 minutes");
});
