import { harmoniesOfMark } from "../../src/analysis/harmony.ts";
import { slotsOf } from "../../src/analysis/slots.ts";
import { spanAt, type Score } from "../../src/score/score.ts";
import { classOf, featuresOf, PITCH_ROWS } from "../../src/styles/lead-sheet/features.ts";
import { pulsesOf, type Pulse } from "../../src/styles/lead-sheet/pulses.ts";
import { MODES } from "../../src/theory/key.ts";
import type { Tune } from "./tunes.ts";

function rounded(values: readonly number[]): number[] {
  return values.map((value) => Number(value.toFixed(3)));
}

function writtenOn(pulse: Pulse, sheet: Score): number | null {
  const mark = spanAt(sheet.chords, pulse.start);
  const chord = mark && harmoniesOfMark(mark, pulse.key)[0];
  return chord?.tones.length ? classOf(pulse, chord) : null;
}

/** What train.py reads: each lead sheet's tune as the product will describe it, and the class of its chord on each pulse. */
export function examplesOf(tunes: readonly Tune[]): string {
  const described = tunes.flatMap(({ style, score, sheet, fold }) => {
    if (!sheet) return [];
    const pulses = pulsesOf(slotsOf(score, "beat", "words"));
    return {
      style,
      fold,
      features: featuresOf(pulses).map(rounded),
      chords: pulses.map((pulse) => writtenOn(pulse, sheet)),
    };
  });
  return JSON.stringify({ pitchRows: PITCH_ROWS, modes: MODES.length, tunes: described });
}
