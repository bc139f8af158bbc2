import { InputError } from "../theory/input-error.ts";
import { samePitch, type Pitch } from "../theory/pitch.ts";
import { growTo } from "./bar-edits.ts";
import { voicesOf } from "./choir.ts";
import { fitToBars, notesWithout, tiedChain, withTie } from "./notes.ts";
import { endOf, mapVoices, overlaps, sortedTimes, spanAt, type Note, type Score, type Span } from "./score.ts";
import type { Voice } from "./voice.ts";

/** Points at the note of a voice that sounds at a time. */
export interface NoteRef {
  readonly voice: Voice;
  readonly start: number;
}

export function noteAt(score: Score, { voice, start }: NoteRef): Note | undefined {
  return spanAt(score.voices[voice], start);
}

export function withNotes(score: Score, voice: Voice, notes: readonly Note[]): Score {
  return { ...score, voices: { ...score.voices, [voice]: fitToBars(notes, score) } };
}

function changeChain(score: Score, ref: NoteRef, change: Partial<Note>): Score {
  const notes = score.voices[ref.voice];
  const chain = tiedChain(notes, ref.start);
  const changed = notes.map((note) => (chain.includes(note) ? { ...note, ...change } : note));
  return withNotes(score, ref.voice, changed);
}

/** Pins a note, or a rest, over whatever the voice had there. Words and slurs stay, and the score grows if it must. */
export function writeNote(score: Score, voice: Voice, span: Span, pitch: Pitch | null): Score {
  const grown = growTo(score, endOf(span));
  const notes = grown.voices[voice];
  const old = pitch ? notes.find((note) => note.start === span.start) : undefined;
  const slurredFrom = old && spanAt(notes, span.start - 1)?.slur;
  const kept = notesWithout(notes, span).map((note) =>
    slurredFrom && endOf(note) === span.start ? { ...note, slur: true } : note,
  );
  const slur = old && spanAt(notes, endOf(span) - 1)?.slur;
  const note = { start: span.start, length: span.length, pitch, pinned: true, slur, lyrics: old?.lyrics };
  const blanks = grown.blanks.filter((blank) => !overlaps(blank, span));
  return withNotes({ ...grown, blanks }, voice, [...kept, note]);
}

/** Gives a note, with all that is tied on after it, another length. Time that it gives up is left empty. */
export function setLength(score: Score, ref: NoteRef, length: number): Score {
  const note = noteAt(score, ref);
  if (!note) return score;
  const { voice } = ref;
  const chain = tiedChain(score.voices[voice], note.start);
  const spare = { start: note.start + length, length: endOf(chain[chain.length - 1]) - note.start - length };
  const written = writeNote(score, voice, { start: note.start, length }, note.pitch);
  const cut = spare.length > 0 ? withNotes(written, voice, notesWithout(written.voices[voice], spare)) : written;
  return chain[0] === note ? cut : toggleTie(cut, { voice, start: note.start - 1 });
}

/** Moves a note and the notes tied to it. A note that the user has moved is the user's. */
export function setPitch(score: Score, ref: NoteRef, pitch: Pitch): Score {
  return changeChain(score, ref, { pitch, pinned: true });
}

export function setNotePinned(score: Score, ref: NoteRef, pinned: boolean): Score {
  return changeChain(score, ref, { pinned });
}

export function setVoicePinned(score: Score, voice: Voice, pinned: boolean): Score {
  const notes = score.voices[voice].map((note) => ({ ...note, pinned }));
  return withNotes(score, voice, notes);
}

/** Leaves the note's time empty, for the solver to fill. */
export function deleteNote(score: Score, ref: NoteRef): Score {
  const note = noteAt(score, ref);
  return note ? withNotes(score, ref.voice, notesWithout(score.voices[ref.voice], note)) : score;
}

export function toggleTie(score: Score, ref: NoteRef): Score {
  const note = noteAt(score, ref);
  if (!note) return score;
  const next = noteAt(score, { voice: ref.voice, start: endOf(note) });
  if (!next || !samePitch(note.pitch, next.pitch)) {
    throw new InputError("A tie needs a note of the same pitch straight after this one.");
  }
  const pinned = setNotePinned(setNotePinned(score, ref, true), { voice: ref.voice, start: next.start }, true);
  const notes = pinned.voices[ref.voice].map((other) =>
    other.start === note.start ? withTie(other, !note.tie) : other,
  );
  return withNotes(pinned, ref.voice, notes);
}

export function hasFermata(score: Pick<Score, "fermatas">, span: Span): boolean {
  return score.fermatas.some((time) => time >= span.start && time < endOf(span));
}

export function toggleFermata(score: Score, span: Span): Score {
  const others = score.fermatas.filter((time) => time < span.start || time >= endOf(span));
  return { ...score, fermatas: hasFermata(score, span) ? others : sortedTimes([...others, span.start]) };
}

/** The user's part of the score: pinned chords, and the pinned notes of the voices to keep. */
export function pinsOnly(score: Score, keep: readonly Voice[] = voicesOf(score)): Score {
  const voices = mapVoices(score, (voice) => score.voices[voice].filter((note) => note.pinned && keep.includes(voice)));
  return { ...score, voices, chords: score.chords.filter((chord) => chord.pinned) };
}
