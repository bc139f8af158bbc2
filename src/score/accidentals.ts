import { alterInSignature } from "../theory/key.ts";
import { pitchOnStep, staffStepOf, type Pitch } from "../theory/pitch.ts";
import { byStart, spanAt, startingIn, type Note, type Score } from "./score.ts";
import { barAt, type PlacedBar } from "./timeline.ts";
import type { Voice } from "./voice.ts";

/**
 * The notes of one staff in one bar that need an accidental. A sign holds on its line to the end of the bar,
 * but each singer reads one voice, so it is repeated when another voice of the staff takes the altered note.
 */
export function notesWithAccidentals(
  score: Pick<Score, "voices">,
  voices: readonly Voice[],
  bar: PlacedBar,
): Set<Note> {
  const notes = voices.flatMap((voice) =>
    startingIn(score.voices[voice], bar).map((note) => ({ ...note, note, voice })),
  );
  const lastOnLine = new Map<number, { alter: number | null; voice: Voice; start: number }>();
  const marked = new Set<Note>();
  for (const { note, voice, pitch, start } of notes.sort(byStart)) {
    if (!pitch) continue;
    const usual = alterInSignature(pitch.letter, bar.signature);
    const last = lastOnLine.get(staffStepOf(pitch));
    if (spanAt(score.voices[voice], start - 1)?.tie) {
      // A sign tied over the barline leaves the next note on that line in doubt.
      if (start === bar.start && pitch.alter !== usual)
        lastOnLine.set(staffStepOf(pitch), { alter: null, voice, start });
      continue;
    }
    const newToSinger = last && last.voice !== voice && last.start < start && pitch.alter !== usual;
    if (pitch.alter !== (last ? last.alter : usual) || newToSinger) marked.add(note);
    lastOnLine.set(staffStepOf(pitch), { alter: pitch.alter, voice, start });
  }
  return marked;
}

/** The pitch meant by a head on a line or space: by the signature, or by a pinned note earlier in the bar. */
export function pitchAsRead(score: Score, voice: Voice, time: number, step: number): Pitch {
  const bar = barAt(score, time);
  const earlier = startingIn(score.voices[voice], { start: bar.start, length: time - bar.start }).findLast(
    (note) => note.pinned && note.pitch && staffStepOf(note.pitch) === step,
  );
  return earlier?.pitch ?? pitchOnStep(step, alterInSignature(pitchOnStep(step, 0).letter, bar.signature));
}
