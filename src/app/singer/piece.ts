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
  /** How many rows of words stood under the notes before the verses in text were laid there. */
  readonly writtenRows: number;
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
  const written = forSingers(source);
  const score = asPerformed(withAllVersesLaid(written));
  const parts = choirOf(score).parts.filter(({ voice }) => score.voices[voice].some(({ pitch }) => pitch));
  if (parts.length === 0) throw new InputError("The piece has no notes yet.");
  return { score, parts, verses: versesOf(score), writtenRows: verseCount(written), phrases: phrasesOf(score) };
}

/** The stored rows of words that a verse sings in each bar: one, or one for each time through a repeat. */
export function linesIn(score: Score, verse: number): (bar: PlacedBar) => readonly number[] {
  const lines = new Map<PlacedBar, number[]>();
  for (const { bar, line } of sungBars(score, [verse])) lines.set(bar, [...new Set([...(lines.get(bar) ?? []), line])]);
  return (bar) => lines.get(bar) ?? [verse];
}

/** So many syllables in a row with no other verse under them are a refrain, and not the notes of a verse's melisma. */
const SHORTEST_REFRAIN = 3;

/** The notes on which a verse has no words of its own, and sings those that are written once for all. */
function refrainIn({ score, writtenRows }: Piece, notes: readonly Note[], hasOwn: (note: Note) => boolean): Set<Note> {
  const runs: Note[][] = [[]];
  for (const note of notes.some(hasOwn) ? notes : []) {
    const written = note.lyrics?.filter(({ verse }) => verse <= writtenRows).length ?? 0;
    if (hasOwn(note) || written > 1) runs.push([]);
    else if (written === 1) runs[runs.length - 1].push(note);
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
function inVerse(piece: Piece, verse: number): Score {
  const { score } = piece;
  const linesOf = linesIn(score, verse);
  const ownOf = ({ start, lyrics = [] }: Note): Syllable[] =>
    linesOf(barAt(score, start)).flatMap((line, row) =>
      lyrics.filter((syllable) => syllable.verse === line).map((syllable) => ({ ...syllable, verse: row + 1 })),
    );
  const voices = mapVoices(score, (voice) => {
    const refrain = refrainIn(piece, score.voices[voice], (note) => ownOf(note).length > 0);
    return score.voices[voice].map((note): Note => {
      const lyrics = note.lyrics && refrain.has(note) ? [{ ...note.lyrics[0], verse: 1 }] : ownOf(note);
      return { ...note, lyrics: lyrics.length > 0 ? lyrics : undefined };
    });
  });
  return { ...score, voices };
}

/** What is drawn: a staff for each part, or only for the singer's, whose notes are marked as a user's own are. */
export function shownScore(piece: Piece, own: Voice, verse: number, whole: boolean): Score {
  const { score, parts } = piece;
  const sung = inVerse(piece, verse);
  const worded = withWordsFor(whole ? sung : withoutPiano(sung), true);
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
export function wordsOf(piece: Piece, verse: number): string[] {
  const { score, phrases } = piece;
  const text = textOnly(score, verse);
  if (text) return text.split("\n");
  const [notes, linesOf] = [inVerse(piece, verse).voices[wordsVoice(score)], linesIn(score, verse)];
  const starts = new Set(phrases.map(({ start }) => start));
  let [words, inWord] = ["", false];
  for (const { bar, line } of sungBars(score, [verse])) {
    for (const { start, lyrics = [] } of startingIn(notes, bar)) {
      const row = rowOf(startingIn(notes, bar), linesOf(bar), line);
      const syllable = lyrics.find((own) => own.verse === row);
      if (starts.has(start) && !inWord) words += "\n";
      if (!syllable) continue;
      inWord = syllable.hyphen;
      words += syllable.text + (inWord ? "" : " ");
    }
  }
  return words.split("\n").flatMap((line) => line.trim() || []);
}
