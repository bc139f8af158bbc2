import { hasMinorThird } from "../theory/key.ts";
import { LETTERS, mod, spell, staffStepOf, type Letter, type Pitch } from "../theory/pitch.ts";
import { pitchAsRead } from "./accidentals.ts";
import { indexAt, spanAt, type Score } from "./score.ts";
import { barAt } from "./timeline.ts";
import type { Voice } from "./voice.ts";

/** A voice's first note is the nearest to these: G4 for a soprano, D4 for an alto, A3 for a tenor, D3 for a bass. */
const HOME_STEP: Record<Voice, number> = {
  descant: 35,
  soprano: 32,
  soprano2: 31,
  alto: 29,
  alto2: 28,
  tenor: 26,
  tenor2: 25,
  baritone: 23,
  bass: 22,
};

/** The pitch meant by a typed letter: in the octave nearest to the note before, with the accidental that is in force. */
export function pitchForLetter(score: Score, voice: Voice, time: number, letter: Letter): Pitch {
  const notes = score.voices[voice];
  const last = indexAt(notes, time - 1);
  const near = notes.findLast((note, i) => i <= last && note.pitch)?.pitch ?? spanAt(notes, time)?.pitch;
  const from = near ? staffStepOf(near) : HOME_STEP[voice];
  return pitchAsRead(score, voice, time, from + mod(LETTERS.indexOf(letter) - from + 3, 7) - 3);
}

/** A piano key's likeliest name in the key: E♭ to G♯ in C major, and B♭ to D♯ in A minor. */
export function pitchForKey(score: Score, time: number, midi: number): Pitch {
  const { key, signature } = barAt(score, time);
  const flattest = signature - (hasMinorThird(key) ? 2 : 3);
  return spell(midi, flattest + mod(7 * midi - flattest, 12));
}
