import { alterInSignature } from "../theory/key.ts";
import { pitchOnStep, staffStepOf, type Pitch } from "../theory/pitch.ts";
import { byStart, spanAt, startingIn, type Hand, type Note, type Score, type Strike } from "./score.ts";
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

/** The same for a hand of the piano, which one player reads: the pitches of each strike that need a sign. */
export function pitchesWithAccidentals(hand: Hand, bar: PlacedBar): Map<Strike, Pitch[]> {
  const strikes = hand.flatMap((layer) =>
    startingIn(layer, bar).map((strike) => ({ ...strike, strike, tied: !!spanAt(layer, strike.start - 1)?.tie })),
  );
  const lastOnLine = new Map<number, number | null>();
  const marked = new Map<Strike, Pitch[]>();
  for (const { strike, pitches, tied, start } of strikes.sort(byStart)) {
    const signed = pitches.filter((pitch) => {
      const [step, usual] = [staffStepOf(pitch), alterInSignature(pitch.letter, bar.signature)];
      const before = lastOnLine.has(step) ? lastOnLine.get(step) : usual;
      if (!tied) lastOnLine.set(step, pitch.alter);
      else if (start === bar.start && pitch.alter !== usual) lastOnLine.set(step, null);
      return !tied && pitch.alter !== before;
    });
    marked.set(strike, signed);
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
