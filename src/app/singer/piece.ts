import { asPerformed } from "../../arranging/accompaniment/accompaniment.ts";
import { phrasesOf } from "../../audio/phrasing.ts";
import { sungBars, versesOf } from "../../audio/verses.ts";
import { choirOf, type Part } from "../../score/choir.ts";
import { forSingers } from "../../score/for-singers.ts";
import { verseCount, wordsVoice } from "../../score/lyrics.ts";
import { withoutPiano } from "../../score/piano.ts";
import { mapVoices, startingIn, type Note, type Score, type Span, type Syllable } from "../../score/score.ts";
import { barAt, type PlacedBar } from "../../score/timeline.ts";
import { withWordsFor } from "../../score/underlay.ts";
import type { Voice } from "../../score/voice.ts";
import { InputError } from "../../theory/input-error.ts";
import { layVerse, shownVerse } from "../../words/verses.ts";

/** A piece, ready to be learnt. */
export interface Piece {
  /** As performed. */
  readonly score: Score;
  /** Those that have notes. */
  readonly parts: readonly Part[];
  readonly verses: readonly number[];
  readonly phrases: readonly Span[];
}

/** Lays the verses that stand only as text under the tune, where all their words find a note. */
function withAllVersesLaid(score: Score): Score {
  const waiting = (score.verses ?? []).filter(({ verse }) => verse > verseCount(score));
  let laid = score;
  for (const verse of waiting) {
    if (shownVerse(laid, verse.verse).fit.spare.length === 0) laid = layVerse(laid, verse);
  }
  // Where one verse takes two rows through a repeat, a further row is not a further verse.
  return versesOf(laid).length === versesOf(score).length ? laid : score;
}

export function pieceOf(source: Score): Piece {
  const score = asPerformed(withAllVersesLaid(forSingers(source)));
  const parts = choirOf(score).parts.filter(({ voice }) => score.voices[voice].some(({ pitch }) => pitch));
  if (parts.length === 0) throw new InputError("The piece has no notes yet.");
  return { score, parts, verses: versesOf(score), phrases: phrasesOf(score) };
}

/** The stored rows of words that a verse sings in each bar: one, or one for each time through a repeat. */
export function linesIn(score: Score, verse: number): (bar: PlacedBar) => readonly number[] {
  const lines = new Map<PlacedBar, number[]>();
  for (const { bar, line } of sungBars(score, [verse])) lines.set(bar, [...new Set([...(lines.get(bar) ?? []), line])]);
  return (bar) => lines.get(bar) ?? [verse];
}

/** So many syllables in a row with no other verse under them are a refrain, and not the notes of a verse's melisma. */
const SHORTEST_REFRAIN = 3;

/** The notes whose one syllable all verses sing. */
function refrainIn(score: Score, notes: readonly Note[]): Set<Note> {
  const runs: Note[][] = [[]];
  for (const note of notes) {
    if (note.lyrics?.length === 1) runs[runs.length - 1].push(note);
    else if (note.lyrics?.length) runs.push([]);
  }
  const isUnderEnding = (note: Note): unknown => barAt(score, note.start).ending;
  const isAmen = (run: readonly Note[]): boolean =>
    /^am[eé]n\P{L}*$/iu.test(run.map(({ lyrics }) => lyrics?.[0].text).join(""));
  return new Set(
    runs.flatMap((run) => (run.length >= SHORTEST_REFRAIN || isAmen(run) ? run : run.filter(isUnderEnding))),
  );
}

/** A verse that stands only as text, since it does not fit the notes. */
function textOnly(score: Score, verse: number): string | undefined {
  const { length } = versesOf(score);
  const rows = new Set(score.voices[wordsVoice(score)].flatMap(({ lyrics = [] }) => lyrics.map((own) => own.verse)));
  const last = Math.max(...rows, ...(score.verses ?? []).map((own) => own.verse));
  return score.verses?.find((own) => own.verse === last - (length - verse) && !rows.has(own.verse))?.text;
}

/** The score with only one verse's words, moved up to the first rows. */
function inVerse(score: Score, verse: number): Score {
  const linesOf = linesIn(score, verse);
  // With one verse under the notes there is no telling a refrain.
  const borrows = verseCount(score) > 1;
  const voices = mapVoices(score, (voice) => {
    const refrain = borrows ? refrainIn(score, score.voices[voice]) : new Set();
    return score.voices[voice].map((note): Note => {
      const all = note.lyrics ?? [];
      const own = linesOf(barAt(score, note.start)).flatMap((line, row): Syllable[] =>
        all.filter((syllable) => syllable.verse === line).map((syllable) => ({ ...syllable, verse: row + 1 })),
      );
      const lyrics = refrain.has(note) && own.length === 0 ? [{ ...all[0], verse: 1 }] : own;
      return { ...note, lyrics: lyrics.length > 0 ? lyrics : undefined };
    });
  });
  return { ...score, voices };
}

/** What is drawn: a staff for each part, or only for the singer's, whose notes are marked as a user's own are. */
export function shownScore({ score, parts }: Piece, own: Voice, verse: number, whole: boolean): Score {
  const worded = withWordsFor(inVerse(whole ? score : withoutPiano(score), verse), true);
  const shown = parts.filter(({ voice }) => whole || voice === own);
  const { name, melody } = choirOf(score);
  const choir = { name, parts: shown, melody: shown.some(({ voice }) => voice === melody) ? melody : own };
  return {
    ...worded,
    choir,
    voices: mapVoices({ choir }, (voice) => worded.voices[voice].map((note) => ({ ...note, pinned: voice === own }))),
    chords: worded.chords.map((chord) => ({ ...chord, pinned: false })),
    figures: undefined,
  };
}

/** The row in which a line of words is shown in a bar. A bar with one row has it sung each time through. */
export function rowOf(notes: readonly Note[], lines: readonly number[], line: number): number {
  const row = lines.indexOf(line) + 1;
  return notes.some(({ lyrics }) => lyrics?.some(({ verse }) => verse === row)) ? row : 1;
}

/** A verse's words as they are sung, with a line for each phrase. */
export function wordsOf({ score, phrases }: Piece, verse: number): string[] {
  const text = textOnly(score, verse);
  if (text) return text.split("\n");
  const [notes, linesOf] = [inVerse(score, verse).voices[wordsVoice(score)], linesIn(score, verse)];
  const starts = new Set(phrases.map(({ start }) => start));
  let [words, inWord] = ["", false];
  for (const { bar, line } of sungBars(score, [verse])) {
    for (const { start, lyrics = [] } of startingIn(notes, bar)) {
      const row = rowOf(startingIn(notes, bar), linesOf(bar), line);
      const syllable = lyrics.find((own) => own.verse === row);
      if (starts.has(start) && !inWord) words += "\n";
      if (syllable) words += syllable.text + ((inWord = syllable.hyphen) ? "" : " ");
    }
  }
  return words.split("\n").flatMap((line) => line.trim() || []);
}
