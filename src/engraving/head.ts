import type { Written } from "../score/rhythm.ts";
import type { Span } from "../score/score.ts";
import type { Voice } from "../score/voice.ts";
import type { Pitch } from "../theory/pitch.ts";

/** Where a head and its signs stand, to the right of their column. */
export interface Placement {
  readonly shift: number;
  /** On the wrong side of its stem, as one of a second on a shared stem is. */
  readonly flipped: boolean;
  /** The left edge of its accidental, if it has one. */
  readonly accidentalShift: number;
  /** Of its first dot. */
  readonly dotShift: number;
  readonly dotStep: number;
}

/** A note head or rest, with every decision made that does not depend on where its bar falls. */
export interface Head extends Span, Placement, Pick<Written, "value" | "dots" | "tie" | "tuplet"> {
  readonly voice: Voice;
  /** From the top of the system. */
  readonly staff: number;
  readonly pitch: Pitch | null;
  /** Its line or space; for a rest, where it is drawn. */
  readonly step: number;
  readonly stemUp: boolean;
  readonly stemLength: number;
  /** The voice whose stem, flag and beam it has: its own, or one that it moves with. */
  readonly stemOf: Voice;
  readonly pinned: boolean;
  /** The start of the score's note that it belongs to. */
  readonly noteStart: number;
  readonly accidental: boolean;
  readonly tiedFrom: boolean;
  /** Under one slur with the next head, and with the one before. */
  readonly slur: boolean;
  readonly slurredFrom: boolean;
  readonly fermata: boolean;
  /** Heads of one voice and bar share a beam, or a tuplet bracket, when they share this number. */
  readonly beam: number | null;
  readonly bracket: number | null;
  /** A rest that another voice's rest stands for. */
  readonly hidden: boolean;
  readonly fillsBar: boolean;
}

/** A head that has still to make way for those beside it. It is changed in place, since copies would slow the layout. */
export type LooseHead = { -readonly [Field in keyof Head]: Head[Field] };
