import { harmonyVoicesOf } from "../score/choir.ts";
import { endOf, spanAt, type Score } from "../score/score.ts";
import type { Texture } from "../score/settings.ts";
import { barAt } from "../score/timeline.ts";
import { asCadential } from "./cadential-names.ts";
import { harmoniesOfMark, type Harmony } from "./harmony.ts";
import { slotsOf, type Slot } from "./slots.ts";
import { withSymbolsPushed } from "./syncopation.ts";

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

/** `texture` is that of the style in which the score is read. */
export function verticalsOf(piece: Score, texture: Texture | null = null): Vertical[] {
  const score = withSymbolsPushed(piece);
  const written = { ...score, chords: score.chords.filter((chord) => chord.pinned), keptChords: undefined };
  return slotsOf(written, "note").map((slot) => {
    const mark = spanAt(score.chords, slot.start);
    const names = mark ? [asCadential(mark, spanAt(score.chords, endOf(mark))) ?? [], mark].flat() : [];
    return {
      slot: { ...slot, texture },
      pinned: harmonyVoicesOf(score).map((voice) => !!spanAt(score.voices[voice], slot.start)?.pinned),
      named: names.flatMap((name) => harmoniesOfMark(name, name.key ?? barAt(score, name.start).key)),
      namedUntil: mark ? endOf(mark) : 0,
    };
  });
}
