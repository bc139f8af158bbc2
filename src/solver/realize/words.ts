import { melodyFirst, voicesOf } from "../../score/choir.ts";
import { byStart, endOf, mapVoices, overlaps, spanAt, type Note, type Score } from "../../score/score.ts";
import { OO } from "../../score/underlay.ts";
import type { Voice } from "../../score/voice.ts";

// The words belong to the user even where the notes under them do not.

function sungFreely(piece: Score, voice: Voice): Note[] {
  const worded = piece.voices[voice].filter((note) => !note.pinned && note.lyrics);
  // An exported "oo" came with the texture, and goes with it.
  return worded.every(({ lyrics }) => lyrics?.[0]?.text === OO[0].text) ? [] : worded;
}

/** Makes the solver start a chord on each syllable of a line that it is to write again. */
export function withRoomForWords(pins: Score, piece: Score): Score {
  const syllables = melodyFirst(piece)
    .filter((voice) => voice !== "descant")
    .map((voice) => sungFreely(piece, voice))
    .find((notes) => notes.length > 0);
  if (!syllables) return pins;
  const others = pins.blanks.filter((blank) => !syllables.some((note) => overlaps(note, blank)));
  return { ...pins, blanks: [...others, ...syllables.map(({ start, length }) => ({ start, length }))].sort(byStart) };
}

/** Puts those words, and their slurs, on the new notes. A note is sung again where a syllable would fall within it. */
export function withWordsOf(piece: Score, harmonized: Score): Score {
  const syllables = voicesOf(piece).map((voice) => sungFreely(piece, voice));
  if (syllables.every((notes) => notes.length === 0)) return harmonized;
  const voices = mapVoices(piece, (voice, i) => {
    const starts = new Set(syllables[i].map(({ start }) => start));
    const notes = harmonized.voices[voice].flatMap((note) => {
      const cuts = note.pinned
        ? []
        : syllables[i].map(({ start }) => start).filter((time) => time > note.start && time < endOf(note));
      return [note.start, ...cuts].map((start, k) => ({ ...note, start, length: (cuts[k] ?? endOf(note)) - start }));
    });
    return notes.map((note): Note => {
      const old = spanAt(piece.voices[voice], note.start);
      if (note.pinned || !note.pitch || !old) return note;
      const { tie, ...untied } = note;
      const lyrics = old.start === note.start && old.lyrics;
      return {
        ...untied,
        ...(tie && !starts.has(endOf(note)) && { tie }),
        ...(old.slur && { slur: true }),
        ...(lyrics && { lyrics }),
      };
    });
  });
  return { ...harmonized, voices };
}
