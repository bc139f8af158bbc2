import { STAVES } from "../../score/accidentals.ts";
import { endOf, spanAt, type Note, type Score, type Span } from "../../score/score.ts";
import { perVoice, VOICES, type Voice } from "../../score/voice.ts";

export const PART_NAMES = perVoice((voice) => voice[0].toUpperCase() + voice.slice(1));
/** "Choir Aahs" in General MIDI, counted from 1. */
export const CHOIR_PROGRAM = 53;

export function voicesByStaff(openScore: boolean): readonly (readonly Voice[])[] {
  return openScore ? VOICES.map((voice) => [voice]) : STAVES;
}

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

/** A fermata is written once on a staff: for the outer voice, or for the inner one where the outer is empty. */
export function showsFermata(score: Score, voice: Voice, head: Span, openScore: boolean): boolean {
  const outer = voice === "alto" ? "soprano" : voice === "tenor" ? "bass" : undefined;
  const time = score.fermatas.find((at) => at >= head.start && at < endOf(head));
  return time !== undefined && (openScore || !outer || !spanAt(score.voices[outer], time));
}
