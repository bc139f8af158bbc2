import type { Exercise, Score } from "../score/score.ts";
import { FORBIDDEN } from "../rules/ruling.ts";
import { problemOf } from "../solver/problem.ts";
import { named, realize } from "../solver/realize/realize.ts";
import { solverFor } from "../solver/solve.ts";
import type { Style } from "../styles/style.ts";
import { oncePer } from "../theory/once.ts";
import { marksFor } from "./marks/mark.ts";

/** The solver lets pins excuse a fault, such as a leading tone that falls in the tune. A marker does not. */
const unforgiving = oncePer((style: Style): Style => ({
  ...style,
  relaxes: false,
  rules: style.rules.map((ruling) => (ruling.cost === FORBIDDEN ? { ...ruling, ifForced: FORBIDDEN } : ruling)),
}));

const forgiving = oncePer((style: Style): Style => ({ ...style, relaxes: false }));

async function solved(pins: Score, as: (style: Style) => Style): Promise<Score | null> {
  const problem = await problemOf(pins);
  const found = solverFor({ ...problem, style: as(problem.style) }).best?.();
  return found && found.unmet.length === 0 ? realize(problem.score, named(found.path, false)) : null;
}

/** What Harmonize would write around the pins, if it can keep the rules. */
export function bestSetting(pins: Score): Promise<Score | null> {
  return solved(pins, forgiving);
}

export function isFaultless(answer: Score, { sheet }: Pick<Exercise, "sheet">): boolean {
  const { deductions, remarks } = marksFor({ ...answer, chords: [] }, { sheet, instructions: "", help: [] });
  return deductions.length + remarks.length === 0;
}

/**
 * An answer that keeps every pin and gets full marks for its part-writing, or null if the solver has none. The marker
 * has the last word, so whatever this gives is a proof.
 */
export async function completion(pins: Score, exercise: Pick<Exercise, "sheet">): Promise<Score | null> {
  const best = await bestSetting(pins);
  if (!best || isFaultless(best, exercise)) return best;
  const strict = await solved(pins, unforgiving);
  return strict && isFaultless(strict, exercise) ? strict : null;
}
