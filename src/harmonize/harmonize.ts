import { differentPaths } from "../advice/alternatives.ts";
import { demandConflict, explain, type Conflict } from "../advice/conflict.ts";
import type { Sounding } from "../analysis/sonority.ts";
import type { Score } from "../score/score.ts";
import { solveXyz } from "../solver/article/unaided.ts";
import type { HarmonizeOptions } from "../solver/options.ts";
import { problemOf, type Problem } from "../solver/problem.ts";
import { solverFor } from "../solver/solve.ts";
import { finish, type Harmonized } from "./finish.ts";

export type { Harmonized };

export interface Infeasible {
  readonly status: "infeasible";
  readonly conflict: Conflict;
  readonly ms: number;
}

export type HarmonizeResult = Harmonized | Infeasible;

/** Fills in everything that is not pinned. */
export async function harmonize(score: Score, options: HarmonizeOptions = {}): Promise<HarmonizeResult> {
  const [best] = settingsFor(await problemOf(score, options));
  return best;
}

/** Solves, explains what could not be done, and arranges. Gives the best setting, and then clearly different ones. */
export function* settingsFor(problem: Problem, avoid: (readonly Sounding[])[] = []): Generator<HarmonizeResult> {
  const { score, slots, style, options, clock } = problem;

  // The x/y/z program is solved unaided; the graph is then searched only to say where it fails.
  const unaided = options.formulation === "xyz" && solveXyz(problem);
  if (unaided) return yield finish(problem, unaided, null);

  const { deadEnd, best } = solverFor(problem);
  const stuck = deadEnd && explain(score, slots, style, deadEnd);
  if (!best) return yield { status: "infeasible", conflict: stuck as Conflict, ms: clock.lap() };

  for (const found of differentPaths(best, style, avoid)) {
    const conflict = stuck ?? (found.unmet.length > 0 ? demandConflict(problem, found) : null);
    if (conflict && !style.relaxes) return yield { status: "infeasible", conflict, ms: clock.lap() };
    yield finish(problem, found, conflict);
  }
}
