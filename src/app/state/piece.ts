import { temporal } from "zundo";
import { create } from "zustand";
import { withinExercise } from "../../exercises/givens.ts";
import type { Harmonized } from "../../harmonize/harmonize.ts";
import { choirOf, voicesOf, type Choir } from "../../score/choir.ts";
import type { Score } from "../../score/score.ts";
import { firstPiece } from "./examples.ts";
import { say, sayError } from "./message.ts";

/** What undo and redo move through. */
export interface Piece {
  readonly score: Score;
  /** How the generated notes were found. Null before the first solve, and once an edit has outdated them. */
  readonly solved: Omit<Harmonized, "score" | "steps"> | null;
  /** The music has been edited. Until `solved` is set again, the generated notes may no longer fit it. */
  readonly outdated: boolean;
}

export const usePiece = create<Piece>()(
  temporal((): Piece => ({ score: firstPiece(), solved: null, outdated: false }), {
    limit: 500,
    equality: (a, b) => a.score === b.score,
  }),
);

export function useChoir(): Choir {
  return usePiece(({ score }) => choirOf(score));
}

export function needsHarmonizing({ outdated, solved }: Piece): boolean {
  return outdated && !solved;
}

interface EditOptions {
  /** Successive edits of one name, such as the moves of a slider, are one step of undo. */
  readonly merge?: string;
  readonly keepsHarmony?: (before: Score, after: Score) => boolean;
}

const MUSIC = [
  "bars",
  "choir",
  "voices",
  "chords",
  "keptChords",
  "keys",
  "figures",
  "fermatas",
  "breaths",
  "settings",
] as const;

export function sameMusic(before: Score, after: Score): boolean {
  return MUSIC.every((part) => before[part] === after[part]);
}

let lastStep: { readonly name?: string; readonly from: unknown } = { from: null };

/** Applies an edit as one step of undo. A refused edit leaves the score as it was, says why, and gives false. */
export function edit(change: (score: Score) => Score, { merge, keepsHarmony = sameMusic }: EditOptions = {}): boolean {
  const { score } = usePiece.getState();
  const { pastStates, futureStates, isTracking, pause, resume } = usePiece.temporal.getState();
  const merges = isTracking && !!merge && merge === lastStep.name && pastStates.at(-1) === lastStep.from;
  try {
    const next = withinExercise(score, change(score));
    if (next === score) return true;
    say(null);
    if (merges && futureStates.length === 0) pause();
    usePiece.setState({ score: next, ...(!keepsHarmony(score, next) && { solved: null, outdated: true }) });
    lastStep = { name: merge, from: usePiece.temporal.getState().pastStates.at(-1) };
    return true;
  } catch (error) {
    sayError(error);
    return false;
  } finally {
    if (merges) resume();
  }
}

export function hasNotes(score: Score, pinned: boolean): boolean {
  return voicesOf(score).some((voice) => score.voices[voice].some((note) => note.pinned === pinned));
}
