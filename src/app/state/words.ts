import * as v from "valibot";
import { create } from "zustand";
import { withVerse } from "../../score/lyrics.ts";
import type { Score } from "../../score/score.ts";
import { sayError } from "./message.ts";
import { edit, usePiece } from "./piece.ts";

export type Words = typeof import("../../words/verses.ts");

/** The code and the lists that split words. They are fetched when a piece first needs them. */
export const useWords = create<{ words: Words | null }>(() => ({ words: null }));

let loading: Promise<void> | undefined;

export function loadWords(): Promise<void> {
  return (loading ??= import("../../words/verses.ts").then(
    (words) => useWords.setState({ words }),
    (error: unknown) => {
      loading = undefined;
      sayError(error, "The tools for words could not be loaded. ");
    },
  ));
}

usePiece.subscribe((now, before) => now.score.verses && now.score.verses !== before.score.verses && loadWords());

/** An edit of the notes, after which words that were waiting for them take their places. */
export function editNotes(change: (score: Score) => Score): boolean {
  return edit((score) => {
    const changed = change(score);
    return useWords.getState().words?.reflowed(score, changed) ?? changed;
  });
}

const waitingVerses = v.record(v.pipe(v.string(), v.regex(/^[1-9]\d?$/)), v.object({ text: v.string() }));

/** An earlier release kept the words that had no notes beside the piece. They are taken in until the piece has its own. */
export function withEarlierWords(score: Score, id: string): Score {
  try {
    const key = `partsong-words ${id}`;
    if (score.verses) localStorage.removeItem(key);
    const verses = Object.entries(v.parse(waitingVerses, JSON.parse(localStorage.getItem(key) ?? "{}")));
    return verses.reduce((more, [verse, { text }]) => withVerse(more, { verse: Number(verse), text }), score);
  } catch {
    return score;
  }
}
