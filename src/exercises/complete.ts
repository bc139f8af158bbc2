import { forbid, FORBIDDEN, type Ruling } from "../rules/ruling.ts";
import type { Exercise, Score } from "../score/score.ts";
import { problemOf } from "../solver/problem.ts";
import { named, realize } from "../solver/realize/realize.ts";
import { solverFor } from "../solver/solve.ts";
import { checkerOf } from "../styles/standard.ts";
import type { Style } from "../styles/style.ts";
import { entry, oncePer } from "../theory/once.ts";
import { marksFor, type Deduction } from "./marks/mark.ts";

const strictStyles = new WeakMap<Style, Style>();

/** The solver only discourages some of a course's faults, and lets pins excuse others. A marker does neither. */
function unforgiving(style: Style, pins: Score): Style {
  const hard = (ruling: Ruling): Ruling => (ruling.cost === FORBIDDEN ? forbid(ruling.rule) : ruling);
  return entry(strictStyles, style, (): Style => ({
    ...style,
    relaxes: false,
    rules: checkerOf(pins).rules.map(hard),
  }));
}

const forgiving = oncePer((style: Style): Style => ({ ...style, relaxes: false }));

async function solved(pins: Score, as: (style: Style, pins: Score) => Style): Promise<Score | null> {
  const problem = await problemOf(pins);
  const found = solverFor({ ...problem, style: as(problem.style, pins) }).best?.();
  return found && found.unmet.length === 0 ? realize(problem.score, named(found.path, false)) : null;
}

/** What Harmonize would write around the pins, if it can keep the rules. */
export function bestSetting(pins: Score): Promise<Score | null> {
  return solved(pins, forgiving);
}

const isLawful = oncePer(async (sheet: Score) => (await bestSetting(sheet)) !== null);

function faultsOf(answer: Score, sheet: Score): Deduction[] {
  const { deductions, remarks } = marksFor({ ...answer, chords: [] }, { sheet, instructions: "", help: [] });
  return [...deductions, ...remarks];
}

export function isFaultless(answer: Score, { sheet }: Pick<Exercise, "sheet">): boolean {
  return faultsOf(answer, sheet).length === 0;
}

/**
 * An answer that keeps every pin and gets full marks for its part-writing, or null if the solver has none. The marker
 * has the last word, so whatever this gives is a proof.
 */
export async function completion(pins: Score, exercise: Pick<Exercise, "sheet">): Promise<Score | null> {
  const best = await bestSetting(pins);
  if (best && isFaultless(best, exercise)) return best;
  if (!best && (await isLawful(exercise.sheet))) return null;
  // Where the givens themselves break a rule, the solver must be let past them.
  const other = await solved(pins, best ? unforgiving : (style) => style);
  return other && isFaultless(other, exercise) ? other : null;
}

const MOST_NAMED = 3;

/** Why an exercise may have no faultless answer, for its teacher. Null if it is proved to have one. */
export async function obstacleIn({ sheet }: Pick<Exercise, "sheet">): Promise<string | null> {
  if (await completion(sheet, { sheet })) return null;
  const nearest = await solved(sheet, (style) => style);
  const faults = nearest && faultsOf(nearest, sheet);
  const named = (faults ?? []).map(({ title, bar, beat }) => `${title.toLowerCase()} at bar ${bar}, beat ${beat}`);
  const more = named.length > MOST_NAMED ? `; and ${named.length - MOST_NAMED} more` : "";
  return `Partsong finds no faultless answer.${faults ? ` Its best has: ${named.slice(0, MOST_NAMED).join("; ")}${more}.` : ""}`;
}
