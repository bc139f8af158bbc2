import { dynamicAt } from "./expression.ts";
import { byStart, endOf, type Score } from "./score.ts";
import { scoreLength } from "./timeline.ts";

// A dynamic and a chord symbol last until the next, and an edit must not cut them short.

/** Writes the dynamic that held at `was` in `old` again at `start`, if that music has been parted from its mark. */
export function withDynamicResumed(score: Score, start: number, old: Score, was: number): Score {
  const mark = dynamicAt(old, was);
  if (!mark || mark === dynamicAt(score, start) || start >= scoreLength(score)) return score;
  return { ...score, dynamics: [...(score.dynamics ?? []), { start, mark }].sort(byStart) };
}

/**
 * Lets a symbol that ends at `from` go on to `to`, over new bars. What follows there joins it, if that is only its own
 * remainder and was not `written` in its own right.
 */
export function withSymbolLasting(score: Score, from: number, to: number, written = true): Score {
  const before = score.chords.find((chord) => chord.symbol && endOf(chord) === from);
  if (!before) return score;
  const rest = written ? undefined : score.chords.find(({ start, symbol }) => start === to && symbol === before.symbol);
  const longer = { ...before, length: (rest ? endOf(rest) : to) - before.start };
  return {
    ...score,
    chords: score.chords.flatMap((chord) => (chord === rest ? [] : chord === before ? longer : chord)),
  };
}
