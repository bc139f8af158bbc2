import { InputError } from "../theory/input-error.ts";
import { melodyFirst, melodyOf, voicesOf } from "./choir.ts";
import { MAX_VERSES } from "./limits.ts";
import { hasFermata, withNotes, type NoteRef } from "./note-edits.ts";
import { tiedChain } from "./notes.ts";
import { mapVoices, type Note, type Score, type Verse } from "./score.ts";
import { readVerse, writeVerse, type Token } from "./verse-text.ts";
import type { Voice } from "./voice.ts";

/** The voice that the words are written under: the melody or the highest that has any, or else one that the user has written. */
export function wordsVoice(score: Score): Voice {
  const highest = (test: (note: Note) => unknown): Voice | undefined =>
    melodyFirst(score).find((voice) => score.voices[voice].some(test));
  return highest((note) => note.lyrics) ?? highest((note) => note.pinned && note.pitch) ?? melodyOf(score);
}

export function verseCount(score: Score): number {
  const syllables = voicesOf(score).flatMap((voice) => score.voices[voice].flatMap((note) => note.lyrics ?? []));
  return syllables.reduce((most, { verse }) => Math.max(most, verse), 0);
}

/** The notes that words count: not rests, and a tied note only once. */
export function singableNotes(notes: readonly Note[]): Note[] {
  return notes.filter((note, i) => note.pitch && (!notes[i - 1]?.tie || note.lyrics));
}

/** Notes under a slur hold the syllable before, unless they have words already. */
export function heldNotes(notes: readonly Note[]): Set<Note> {
  return new Set(notes.filter((note, i) => notes[i - 1]?.slur && !note.lyrics));
}

export function syllableOf(note: Note | undefined, verse: number): Token {
  const syllable = note?.lyrics?.find((it) => it.verse === verse);
  return syllable ? { text: syllable.text, hyphen: syllable.hyphen } : null;
}

function checkVerse(verse: number): void {
  if (verse > MAX_VERSES) throw new InputError(`There are more verses than the limit of ${MAX_VERSES}.`);
}

/** Sets or takes away syllables. A note that is given one becomes the user's, so that Harmonize keeps it. */
export function withSyllables(score: Score, voice: Voice, verse: number, tokens: ReadonlyMap<Note, Token>): Score {
  checkVerse(verse);
  const notes = score.voices[voice];
  const claimed = new Set(
    [...tokens].flatMap(([note, token]) => (token && !note.pinned ? tiedChain(notes, note.start) : [])),
  );
  const changed = notes.map((note): Note => {
    const [old, token] = [syllableOf(note, verse), tokens.get(note)];
    const same = token === undefined || (old?.text === token?.text && old?.hyphen === token?.hyphen);
    if (same) return claimed.has(note) ? { ...note, pinned: true } : note;
    const others = (note.lyrics ?? []).filter((syllable) => syllable.verse !== verse);
    const lyrics = [...others, ...(token ? [{ verse, ...token }] : [])].sort((a, b) => a.verse - b.verse);
    return { ...note, pinned: note.pinned || claimed.has(note), lyrics: lyrics.length > 0 ? lyrics : undefined };
  });
  return changed.every((note, i) => note === notes[i]) ? score : withNotes(score, voice, changed);
}

export function setSyllable(score: Score, { voice, start }: NoteRef, verse: number, token: Token): Score {
  const note = score.voices[voice].find((note) => note.start === start && note.pitch);
  return note ? withSyllables(score, voice, verse, new Map([[note, token]])) : score;
}

export interface Underlaid {
  readonly score: Score;
  /** The syllables for which there was no note. */
  readonly spare: readonly Token[];
  /** How many notes are left without a syllable at the end. */
  readonly wordless: number;
}

/** Lays a typed verse under a voice from its first note, in place of what the verse had there. */
export function setVerse(score: Score, voice: Voice, verse: number, text: string): Underlaid {
  const tokens = readVerse(text);
  const held = heldNotes(score.voices[voice]);
  let [next, wordless] = [0, 0];
  const placed = singableNotes(score.voices[voice]).map((note): [Note, Token] => {
    // A slur holds a syllable by itself, so a "_" there may be typed or left out.
    if (held.has(note) && tokens[next] !== null) return [note, null];
    if (next >= tokens.length) wordless++;
    return [note, tokens[next++] ?? null];
  });
  return { score: withSyllables(score, voice, verse, new Map(placed)), spare: tokens.slice(next), wordless };
}

/** A verse as it would be typed, with a new line after each fermata. */
export function verseText(score: Score, voice: Voice, verse: number): string {
  const notes = singableNotes(score.voices[voice]);
  const tokens = notes.map((note) => syllableOf(note, verse));
  return writeVerse(tokens, new Set(notes.flatMap((note, i) => (hasFermata(score, note) ? i : []))));
}

/** Takes a verse out of every voice. Later verses move up. */
export function deleteVerse(score: Score, verse: number): Score {
  const voices = mapVoices(score, (voice) =>
    score.voices[voice].map(({ lyrics = [], ...note }): Note => {
      const kept = lyrics.flatMap((it) =>
        it.verse === verse ? [] : { ...it, verse: it.verse - Number(it.verse > verse) },
      );
      return kept.length > 0 ? { ...note, lyrics: kept } : note;
    }),
  );
  const verses = score.verses?.flatMap((it) =>
    it.verse === verse ? [] : { ...it, verse: it.verse - Number(it.verse > verse) },
  );
  return { ...score, voices, ...(verses && { verses }) };
}

/** The number of the last verse, be it under the notes or only text. */
export function lastVerse(score: Score): number {
  return Math.max(verseCount(score), ...(score.verses ?? []).map(({ verse }) => verse));
}

/** Keeps a verse as text, in place of the text that had its number. No syllable under a note changes. */
export function withVerse(score: Score, kept: Verse): Score {
  checkVerse(kept.verse);
  const others = (score.verses ?? []).filter(({ verse }) => verse !== kept.verse);
  const verses = [...others, ...(kept.text || kept.language ? [kept] : [])].sort((a, b) => a.verse - b.verse);
  return verses.length > 0 || score.verses ? { ...score, verses } : score;
}

/** Adds verses that a file gives as text under the music. They follow its other verses, and wait to be laid under the notes. */
export function withTextVerses(score: Score, texts: readonly string[]): Score {
  return texts.reduce((more, text) => withVerse(more, { verse: lastVerse(more) + 1, text }), score);
}
