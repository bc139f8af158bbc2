import { choirOf, harmonyVoicesOf, melodyOf, stavesOf } from "../../score/choir.ts";
import type { Written } from "../../score/rhythm.ts";
import { endOf, spanAt, type Note, type Score, type Span } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";

/** The notes of a voice on which slurs begin and end. */
export function slurEnds(notes: readonly Note[]): Map<Note, "start" | "stop"> {
  const ends = new Map<Note, "start" | "stop">();
  let under: Note[] = [];
  for (const note of notes) {
    if (note.pitch) under.push(note);
    if (note.slur && note !== notes.at(-1)) continue;
    if (under.length > 1) ends.set(under[0], "start").set(under[under.length - 1], "stop");
    under = [];
  }
  return ends;
}

/** Whether a breath mark follows a head. */
export function breathesAfter({ breaths = [] }: Score, head: Written): boolean {
  return !!head.note?.pitch && breaths.includes(endOf(head));
}

/**
 * A fermata is written once on a staff: for the outer voice, or for an inner one where the outer is empty. The melody
 * always has it, since its phrases are read from there.
 */
export function showsFermata(score: Score, voice: Voice, head: Span, openScore: boolean): boolean {
  const time = score.fermatas.find((at) => at >= head.start && at < endOf(head));
  if (time === undefined) return false;
  if (voice === melodyOf(score)) return true;
  const staff = stavesOf(choirOf(score), openScore).find(({ voices }) => voices.includes(voice))?.voices ?? [];
  const outerFirst = staff.includes(harmonyVoicesOf(score)[0]) ? staff : staff.toReversed();
  return !outerFirst.slice(0, outerFirst.indexOf(voice)).some((outer) => spanAt(score.voices[outer], time));
}
