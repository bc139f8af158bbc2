import type { Score } from "../score/score.ts";
import { differenceDemand, freePart, type Aspect } from "./demands/difference.ts";
import { demandsOf } from "./demands/demands.ts";
import { JUMP } from "./demands/jumps.ts";
import type { Sounding } from "../rules/faults.ts";
import type { Style } from "../rules/style.ts";
import { lenient } from "../rules/styles/lenient.ts";
import { solveXyz } from "./article/unaided.ts";
import { explain, unmetConflict, type Conflict } from "./conflict.ts";
import { finish, type Harmonized } from "./finish.ts";
import { engineOf, type Layer } from "./graph.ts";
import type { HarmonizeOptions } from "./options.ts";
import { forwardPass, getsThrough } from "./presolve.ts";
import { problemOf, type Problem } from "./problem.ts";
import { cannotBeMet, grainOf, Search, type Found } from "./search.ts";
import type { Demand } from "./side-rows.ts";

export type { Harmonized };

export interface Infeasible {
  readonly status: "infeasible";
  readonly conflict: Conflict;
  readonly ms: number;
}

export type HarmonizeResult = Harmonized | Infeasible;

/** In grains. A setting that must pay more than this for each changed chord is no alternative worth hearing. */
const DEAREST_DIFFERENCE = 100;

/** Fills in everything that is not pinned. */
export async function harmonize(score: Score, options: HarmonizeOptions = {}): Promise<HarmonizeResult> {
  const [best] = settingsFor(await problemOf(score, options));
  return best;
}

/**
 * Slots → voicing graph → MILP → HiGHS → keys → ornaments → score. Gives the best setting, and then for as long as
 * it is asked and able, the best that is clearly different from all before it, and from any in `avoid`.
 */
export function* settingsFor(problem: Problem, avoid: (readonly Sounding[])[] = []): Generator<HarmonizeResult> {
  const { score, slots, style, costs, options, highs, clock } = problem;
  const total = slots.length;
  const pass = (own: Style): Layer[] =>
    forwardPass(slots, engineOf(own, costs), (done) => options.onProgress?.({ stage: "search", done, total }));
  const demands = demandsOf(score, slots, style, options);

  // The x/y/z program is solved unaided; the graph is then searched only to say where it fails.
  const unaided = options.formulation === "xyz" && solveXyz(problem);
  if (unaided) return yield finish(problem, unaided, null);

  let layers = pass(style);
  const deadEnd = getsThrough(layers) ? null : explain(score, slots, style, layers[layers.length - 1].slot);
  if (deadEnd && style.relaxes) layers = pass(lenient(style));
  if (deadEnd && !getsThrough(layers)) return yield { status: "infeasible", conflict: deadEnd, ms: clock.lap() };

  options.onProgress?.({ stage: "highs", done: 0, total });
  const search = new Search(layers, highs);
  const price = DEAREST_DIFFERENCE * grainOf(layers[0].engine);
  const earlier = [...avoid];

  /** The best path that differs from all the earlier ones in an aspect. Null if the pins leave none. */
  function differing(aspect: Aspect): Found | null {
    if (freePart(earlier[0], aspect).length === 0) return null;
    const differences = earlier.map((path) => differenceDemand(path, aspect, price));
    const found = search.best([...demands, ...differences], clock.deadline());
    return found.unmet.some((demand) => differences.includes(demand)) ? null : found;
  }

  function* paths(): Generator<Found> {
    if (earlier.length === 0) yield search.best(demands, clock.deadline());
    // When the pins leave no other chords, another position of the same ones still makes a difference.
    const aspects: Aspect[] = freePart(earlier[0], "chord").length > 0 ? ["chord", "position"] : ["voicing"];
    for (const aspect of aspects) {
      const before = earlier.length;
      for (let found = differing(aspect); found; found = differing(aspect)) yield found;
      if (earlier.length > before) return;
    }
  }

  for (const found of paths()) {
    const conflict = deadEnd ?? (found.unmet.length > 0 ? demandConflict(problem, found) : null);
    if (conflict && !style.relaxes) return yield { status: "infeasible", conflict, ms: clock.lap() };
    earlier.push(found.path);
    yield finish(problem, found, conflict);
  }
}

/** Pins that clash across a repeat are named like any others. */
function demandConflict({ score, slots, style }: Problem, found: Found): Conflict {
  const across = ({ id, slot }: Demand): Conflict[] =>
    id === JUMP ? slot.jumps.flatMap((jump) => explain(score, slots, style, slot, jump) ?? []) : [];
  return found.unmet.flatMap(across)[0] ?? unmetConflict(score, found.unmet, cannotBeMet(found));
}
