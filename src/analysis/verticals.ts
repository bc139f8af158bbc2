import { harmonyVoicesOf } from "../score/choir.ts";
import { endOf, spanAt, type Score } from "../score/score.ts";
import { barAt } from "../score/timeline.ts";
import { harmoniesOfMark, type Harmony } from "./harmony.ts";
import { slotsOf, type Slot } from "./slots.ts";

/** A stretch in which no voice moves. Its slot takes every written note as given. */
export interface Vertical {
  readonly slot: Slot;
  /** Which notes are the user's. */
  readonly pinned: readonly boolean[];
  /** The chord that the score's own numeral names here, pinned or not. */
  readonly named: readonly Harmony[];
  /** When that numeral ends. */
  readonly namedUntil: number;
}

export function verticalsOf(score: Score): Vertical[] {
  const written = { ...score, chords: score.chords.filter((chord) => chord.pinned), keptChords: undefined };
  return slotsOf(written, "note").map((slot) => {
    const mark = spanAt(score.chords, slot.start);
    return {
      slot,
      pinned: harmonyVoicesOf(score).map((voice) => !!spanAt(score.voices[voice], slot.start)?.pinned),
      named: mark ? harmoniesOfMark(mark, mark.key ?? barAt(score, mark.start).key) : [],
      namedUntil: mark ? endOf(mark) : 0,
    };
  });
}
