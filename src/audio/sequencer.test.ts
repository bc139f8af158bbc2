import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { QUARTER as Q } from "../score/score.ts";
import { cutTo, startingAt } from "./cut.ts";
import { perform } from "./performance.ts";
import { Sequencer } from "./sequencer.ts";

const TUNE = { ...readText({ meter: "2/4", soprano: "C4 D4 E4 F4", bass: "C3:4" }), tempo: 60 };
const midis = ({ sounds }) => sounds.map(({ midi }) => midi);

/** Runs the clock in steps of a quarter second, and gives each note as [midi, on, off]. */
function heard(steps) {
  const notes = [];
  const strike = ({ midi }, on) => {
    const note = [midi, on];
    notes.push(note);
    return (off) => note.push(off);
  };
  const sequencer = new Sequencer(0, strike, () => {});
  steps.forEach((step, i) =>
    sequencer.advance(i / 4, (i + 1) / 4, { performance: perform(TUNE), speed: 1, loop: false, ...step }),
  );
  sequencer.stop(steps.length / 4);
  return notes;
}

test("a change of tempo takes hold at once, in the notes that are sounding too", () => {
  expect(heard([...Array(8).fill({}), ...Array(8).fill({ speed: 2 })])).toEqual([
    [60, 0, 1],
    [48, 0, 3],
    [62, 1, 2],
    [64, 2, 2.5],
    [65, 2.5, 3],
  ]);
});

test("a loop comes round without a gap, and strikes the notes that were held into it", () => {
  const performance = cutTo(perform(TUNE), { start: Q, length: Q });
  expect(heard(Array(8).fill({ performance, loop: true }))).toEqual([
    [48, 0, 1],
    [62, 0, 1],
    [48, 1, 2],
    [62, 1, 2],
  ]);
});

test("a passage across a repeat sign is the pass that goes on, and a start inside it takes the repeat", () => {
  const repeated = perform({
    ...TUNE,
    voices: { ...TUNE.voices, bass: [] },
    bars: TUNE.bars.with(0, { ...TUNE.bars[0], repeatTimes: 2 }),
  });
  expect(midis(cutTo(repeated, { start: Q, length: 2 * Q }))).toEqual([62, 64]);
  expect(midis(startingAt(repeated, Q))).toEqual([62, 60, 62, 64, 65]);
});

test("whatever changes while it plays, every note is let go exactly once", () => {
  const whole = perform(TUNE);
  const step = fc.record({
    performance: fc.constantFrom(whole, startingAt(whole, 3 * Q), { sounds: [], cues: [], duration: 0 }, whole, whole),
    speed: fc.constantFrom(1 / 3, 1, 1.7, 5),
    loop: fc.constantFrom(true, true, false),
  });
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) =>
    heard(steps).every(([, on, ...offs]) => offs.length === 1 && offs[0] >= on),
  );
  fc.assert(property, { seed: 6, numRuns: 200 });
});
