import { harmonyVoicesOf, melodyOf } from "../score/choir.ts";
import { beatLength, isCompound } from "../score/meter.ts";
import { soundingNotes } from "../score/notes.ts";
import { endOf, QUARTER, spanAt, type ChordMark, type Meter, type Score, type Span } from "../score/score.ts";
import { barAt } from "../score/timeline.ts";

/** One tap of the foot. Cut time is counted in quarters, since one song is printed in 2/2 here and in 4/4 there. */
export function pulseLength(meter: Meter): number {
  return isCompound(meter) ? beatLength(meter) : Math.min(beatLength(meter), QUARTER);
}

/** Whether a note comes just before a pulse and is held over it: a singer hears it as that pulse's note, taken early. */
export function anticipates(note: Span, pulse: Span): boolean {
  const early = pulse.start - note.start;
  return early > 0 && 2 * early <= pulse.length && endOf(note) - pulse.start >= early;
}

/**
 * A lead sheet writes a symbol on the beat where the singers take it early with the tune. This moves each such symbol
 * to the early note, unless another written voice waits for the beat.
 */
export function withSymbolsPushed(score: Score): Score {
  if (!score.chords.some(({ symbol }) => symbol)) return score;
  const tune = soundingNotes(score.voices[melodyOf(score)]);
  const lines = harmonyVoicesOf(score).map((voice) => soundingNotes(score.voices[voice]));
  const starts = score.chords.map(({ start, symbol }, i) => {
    const note = spanAt(tune, start);
    const { meter, downbeat } = barAt(score, start);
    const length = pulseLength(meter);
    if (!symbol || !note?.pitch || (start - downbeat) % length !== 0 || !anticipates(note, { start, length }))
      return start;
    const together = lines.every((line) => (spanAt(line, start) ?? note).start === note.start);
    return together && note.start > (score.chords[i - 1]?.start ?? -1) ? note.start : start;
  });
  const pushed = (chord: ChordMark, i: number): ChordMark => ({
    ...chord,
    start: starts[i],
    length: Math.min(endOf(chord), starts[i + 1] ?? Infinity) - starts[i],
  });
  return { ...score, chords: score.chords.map(pushed) };
}
