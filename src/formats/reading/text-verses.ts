import { voicesOf } from "../../score/choir.ts";
import { MAX_VERSES } from "../../score/limits.ts";
import { lastVerse, withVerse } from "../../score/lyrics.ts";
import type { Score } from "../../score/score.ts";
import type { TextVerse } from "./file-music.ts";
import type { Notices } from "./notices.ts";

// Verses that are printed as text under the music.

const NUMBER = /^\s*(?:(?:verse|strophe|v\.)\s*(\d{1,2})[.):]?|(\d{1,2})(?:[.):](?!\d)|\s*$))\s*/i;

/** Parts a text at the numbers of its verses, or if it has none, at its blank lines. */
export function versesIn(text: string): TextVerse[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const numbered = lines.some((line) => NUMBER.test(line));
  const verses: { number?: number; lines: string[] }[] = [{ lines: [] }];
  for (const line of lines) {
    const [label = "", named, bare] = NUMBER.exec(line) ?? [];
    if (numbered ? label : line === "") verses.push({ number: Number(named ?? bare) || undefined, lines: [] });
    verses[verses.length - 1].lines.push(line.slice(label.length));
  }
  return verses
    .map(({ number, lines: own }) => ({ number, text: own.join("\n").trim() }))
    .filter((verse) => verse.text);
}

function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** Whether all the words of a text stand under the notes of some voice. */
export function isUnderNotes(score: Score, text: string): boolean {
  const letters = lettersOf(text);
  return voicesOf(score).some((voice) => {
    const sung: string[] = [];
    for (const { verse, text: syllable } of score.voices[voice].flatMap(({ lyrics }) => lyrics ?? [])) {
      sung[verse] = (sung[verse] ?? "") + syllable;
    }
    return sung.some((words) => lettersOf(words).includes(letters));
  });
}

/** Verses follow those under the notes, or in our own files keep their numbers. One that is sung already is not kept twice. */
export function withVersesOf(piece: Score, verses: readonly TextVerse[], ours: boolean, notices: Notices): Score {
  let score = piece;
  for (const { number = 0, text } of verses) {
    if (!ours && isUnderNotes(piece, text)) continue;
    const verse = ours && number > 0 ? number : lastVerse(score) + 1;
    if (verse > MAX_VERSES) {
      notices.add(`Verses beyond the limit of ${MAX_VERSES} were left out`);
      break;
    }
    score = withVerse(score, { verse, text });
  }
  return score;
}
