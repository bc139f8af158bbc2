import * as v from "valibot";
import { readPartsong } from "../../formats/partsong/read.ts";
import { writePartsong } from "../../formats/partsong/write.ts";
import type { Score } from "../../score/score.ts";
import { entry } from "../../theory/once.ts";
import { needsHarmonizing, usePiece, type Piece } from "./piece.ts";

// Undo outlasts a reload in the tab's own storage. It is written only as the page is left, so editing pays nothing.

const KEY = "partsong-history";
/** Steps are written until their files come to this many characters: some 300 of a hymn, or 30 of 200 bars. */
const BUDGET = { past: 8e6, future: 2e6 };
/** Steps have most of their bars, notes and chords in common, so each of those is stored once. */
const SEAM = "},{";

type Step = Partial<Piece>;

interface History {
  readonly pastStates: Step[];
  readonly futureStates: Step[];
}

const storedStep = v.object({ parts: v.array(v.number()), outdated: v.boolean() });
const storedHistory = v.object({
  id: v.string(),
  parts: v.array(v.string()),
  now: storedStep,
  past: v.array(storedStep),
  future: v.array(storedStep),
});
type StoredStep = v.InferOutput<typeof storedStep>;

/** The files of the steps that came from storage. They are read only when Undo reaches them. */
const files = new WeakMap<Step, () => string>();
let lastKept: Score | undefined;

export function keepHistory(id: string): void {
  const { pastStates, futureStates } = usePiece.temporal.getState();
  const piece = usePiece.getState();
  if (piece.score === lastKept) return;
  const numbers = new Map<string, number>();
  const stored = (steps: readonly Step[], budget: number): StoredStep[] => {
    const kept: StoredStep[] = [];
    for (let i = steps.length - 1; i >= 0 && budget > 0; i--) {
      const step = steps[i] as Piece;
      const text = files.get(step)?.() ?? writePartsong(step.score);
      budget -= text.length;
      const parts = text.split(SEAM).map((part) => entry(numbers, part, () => numbers.size));
      kept.unshift({ parts, outdated: needsHarmonizing(step) });
    }
    return kept;
  };
  try {
    sessionStorage.removeItem(KEY);
    if (pastStates.length + futureStates.length === 0) return;
    const [now] = stored([piece], 1);
    const [past, future] = [stored(pastStates, BUDGET.past), stored(futureStates, BUDGET.future)];
    sessionStorage.setItem(KEY, JSON.stringify({ id, parts: [...numbers.keys()], now, past, future }));
    lastKept = piece.score;
  } catch {
    // Undo then lasts as long as the page. The piece itself is saved elsewhere.
  }
}

/** The steps that this tab kept of a piece, if they lead to the score that it now has. Otherwise there are none. */
export function historyKeptFor(id: string, score: Score): History {
  const none = { pastStates: [], futureStates: [] };
  try {
    const kept = v.parse(storedHistory, JSON.parse(sessionStorage.getItem(KEY) ?? ""));
    const fileOf = ({ parts }: StoredStep): string => parts.map((number) => kept.parts[number]).join(SEAM);
    if (kept.id !== id || writePartsong(readPartsong(fileOf(kept.now))) !== writePartsong(score)) return none;
    const revived = (own: StoredStep): Step => {
      const step = {
        get score(): Score {
          return readPartsong(fileOf(own));
        },
        solved: null,
        outdated: own.outdated,
      };
      files.set(step, () => fileOf(own));
      return step;
    };
    return { pastStates: kept.past.map(revived), futureStates: kept.future.map(revived) };
  } catch {
    return none;
  }
}
