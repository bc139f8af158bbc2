import { slotsOf, type Slot } from "../analysis/slots.ts";
import { choirOf, rangeOf, voiceLabel } from "../score/choir.ts";
import { deleteNote, pinsOnly, writeNote } from "../score/note-edits.ts";
import { endOf, indexAt, type Score, type Span } from "../score/score.ts";
import type { Voice } from "../score/voice.ts";
import { styleOf } from "../styles/tailor.ts";
import { midiOf, type Pitch } from "../theory/pitch.ts";
import { oracleOf, reasonOf, surroundings } from "./feasibility.ts";

/** What speaks against writing a pitch. One that is only out of range is still set, if it is pinned. */
export interface Objection {
  readonly impossible: boolean;
  readonly reason: string;
}

/** For each pitch, why a note of it cannot go into a voice here, or null if nothing nearby is against it. */
export function pitchObjections(
  piece: Score,
  voice: Voice,
  span: Span,
  pitches: readonly Pitch[],
): (Objection | null)[] {
  const style = styleOf(piece);
  const pins = pinsOnly(piece);
  if (pins.bars.some(({ key }) => style.refuses(key))) return pitches.map(() => null);
  const { passable, obstacles } = oracleOf(style);
  const near = (score: Score): Slot[] => {
    const slots = slotsOf(score, style.pace, style.texture);
    return surroundings(slots, indexAt(slots, span.start), indexAt(slots, endOf(span) - 1));
  };
  const [low, high] = rangeOf(piece, voice);
  // If the passage fails without the note too, the note is not to blame.
  const open = passable(near(deleteNote(writeNote(pins, voice, span, null), { voice, start: span.start })));
  return pitches.map((pitch) => {
    const slots = open ? near(writeNote(pins, voice, span, pitch)) : [];
    const outside = midiOf(pitch) < low || midiOf(pitch) > high;
    const range = `Too ${midiOf(pitch) < low ? "low" : "high"} for the ${voiceLabel(choirOf(piece), voice)}.`;
    if (!passable(slots))
      return { impossible: true, reason: outside ? range : reasonOf(pins, obstacles(slots), span.start) };
    return outside ? { impossible: false, reason: range } : null;
  });
}
