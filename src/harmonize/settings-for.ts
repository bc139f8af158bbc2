import { differentPaths } from "../advice/alternatives.ts";
import { demandConflict, explain, type Conflict } from "../advice/conflict.ts";
import type { Sounding } from "../analysis/slots.ts";
import { choirOf, hasDescant } from "../score/choir.ts";
import { spanAt } from "../score/score.ts";
import { solveXyz } from "../solver/article/unaided.ts";
import type { Found } from "../solver/milp/found.ts";
import type { Problem } from "../solver/problem.ts";
import { solverFor } from "../solver/solve.ts";
import { finish, finishDescant, type Harmonized } from "./finish.ts";

export interface Infeasible {
  readonly status: "infeasible";
  readonly conflict: Conflict;
  readonly ms: number;
}

export type HarmonizeResult = Harmonized | Infeasible;

interface Wishes {
  /** Settings from which the results are to differ. */
  readonly avoid?: readonly (readonly Sounding[])[];
  /** Hears of a lawful setting that is in hand while a better one is still being ruled out. */
  readonly onDraft?: (draft: Harmonized) => void;
}

/** Solves, explains what could not be done, and arranges. Gives the best setting, and then clearly different ones. */
export function* settingsFor(problem: Problem, { avoid = [], onDraft }: Wishes = {}): Generator<HarmonizeResult> {
  const { score, slots, style, options, clock } = problem;

  // A published setting may bend the rules, and that is no reason to refuse it a descant.
  if (avoid.length === 0 && lacksOnlyDescant(problem)) return yield finishDescant(problem, score);

  // The x/y/z program is solved unaided; the graph is then searched only to say where it fails.
  const unaided = options.formulation === "xyz" && solveXyz(problem);
  if (unaided) return yield finish(problem, unaided, null);

  const { deadEnd, best } = solverFor(problem);
  const stuck = deadEnd && explain(score, slots, style, deadEnd);
  if (!best) return yield { status: "infeasible", conflict: stuck as Conflict, ms: clock.lap() };

  // A draft is not timed, since the clock of the real result runs on.
  const untimed = { ...problem, clock: { ...clock, lap: () => 0 } };
  const tell = onDraft && !stuck ? (draft: Found) => onDraft(finish(untimed, draft, null)) : undefined;
  for (const found of differentPaths((further) => best(further, tell), style, avoid)) {
    const conflict = stuck ?? (found.unmet.length > 0 ? demandConflict(problem, found) : null);
    if (conflict && !style.relaxes) return yield { status: "infeasible", conflict, ms: clock.lap() };
    yield finish(problem, found, conflict);
  }
}

function lacksOnlyDescant({ score, slots }: Problem): boolean {
  const written = slots.every(({ given }) => given.length > 1 && !given.includes(null));
  return written && hasDescant(choirOf(score)) && slots.some(({ start }) => !spanAt(score.voices.descant, start));
}
