import { temporal } from "zundo";
import { create } from "zustand";
import { VOICES, type Score } from "../../score/score.ts";
import type { Harmonized } from "../../solver/harmonize.ts";
import { EXAMPLES } from "../examples.ts";
import { say, sayError } from "./message.ts";

/** What undo and redo move through. */
export interface Piece {
  readonly score: Score;
  /** How the generated notes were found. Null before the first solve, and once an edit has outdated them. */
  readonly solved: Omit<Harmonized, "score" | "steps"> | null;
  /** The user has made changes that are in no exported file. */
  readonly unsaved: boolean;
}

export const usePiece = create<Piece>()(
  temporal((): Piece => ({ score: EXAMPLES[0].make(), solved: null, unsaved: false }), {
    limit: 500,
    equality: (a, b) => a.score === b.score,
  }),
);

/** Applies an edit as one step of undo. A refused edit leaves the score as it was, and says why. */
export function edit(change: (score: Score) => Score): void {
  const { score, solved } = usePiece.getState();
  try {
    const next = change(score);
    if (next === score) return;
    const sameMusic = (["bars", "voices", "chords", "keys", "figures", "fermatas", "settings"] as const).every(
      (part) => next[part] === score[part],
    );
    usePiece.setState({ score: next, solved: sameMusic ? solved : null, unsaved: true });
    say(null);
  } catch (error) {
    sayError(error);
  }
}

export function undo(): void {
  usePiece.temporal.getState().undo();
  say(null);
}

export function redo(): void {
  usePiece.temporal.getState().redo();
  say(null);
}

export function hasNotes(score: Score, pinned: boolean): boolean {
  return VOICES.some((voice) => score.voices[voice].some((note) => note.pinned === pinned));
}
