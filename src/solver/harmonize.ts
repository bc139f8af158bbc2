import type { Score } from "../score/score.ts";
import { differenceDemand, freePart, type Aspect } from "./demands/difference.ts";
import { demandsOf } from "./demands/demands.ts";
import { JUMP } from "./demands/jumps.ts";
import type { Sounding } from "../rules/faults.ts";
import type { Style } from "../rules/style.ts";
import { lenient } from "../rules/styles/lenient.ts";
import { explain, unmetConflict, type Conflict } from "./conflict.ts";
import { finish, type Harmonized } from "./finish.ts";
import { engineOf, type Layer } from "./graph.ts";
import { solveProgram } from "./highs.ts";
import { lpFile } from "./lp-file.ts";
import type { HarmonizeOptions } from "./options.ts";
import { forwardPass, getsThrough } from "./presolve.ts";
import { problemOf, type Problem } from "./problem.ts";
import { grainOf, Search, type Found } from "./search.ts";
import type { Demand } from "./side-rows.ts";
import { xyzProgram } from "./xyz-program.ts";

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
  const aspects: Aspect[] = ["chord", "position"];
  const price = DEAREST_DIFFERENCE * grainOf(layers[0].engine);
  for (const earlier = [...avoid]; aspects.length > 0;) {
    const aspect = earlier.length > 0 && freePart(earlier[0], "chord").length === 0 ? "voicing" : aspects[0];
    const differences = earlier.map((path) => differenceDemand(path, aspect, price));
    if (earlier.length > 0 && freePart(earlier[0], aspect).length === 0) return;
    const found = search.best([...demands, ...differences], clock.deadline());
    // When the pins leave no other chords, another position of the same ones still makes a difference.
    if (found.unmet.some((demand) => differences.includes(demand))) {
      aspects.splice(0, aspect === "voicing" ? Infinity : 1);
      continue;
    }
    if (differences.length > 0) aspects.length = 1;
    const conflict = deadEnd ?? (found.unmet.length > 0 ? demandConflict(problem, found) : null);
    if (conflict && !style.relaxes) return yield { status: "infeasible", conflict, ms: clock.lap() };
    yield finish(problem, found, conflict);
    earlier.push(found.path);
  }
}

/** Pins that clash across a repeat are named like any others. */
function demandConflict({ score, slots, style }: Problem, { unmet, gap }: Found): Conflict {
  const across = ({ id, slot }: Demand): Conflict[] =>
    id === JUMP ? slot.jumps.flatMap((jump) => explain(score, slots, style, slot, jump) ?? []) : [];
  return unmet.flatMap(across)[0] ?? unmetConflict(score, unmet, gap < unmet[0].price / 2);
}

function solveXyz({ slots, style, costs, options, highs, clock }: Problem): Found | null {
  options.onProgress?.({ stage: "highs", done: 0, total: slots.length });
  const { program, decode } = xyzProgram(slots, style, costs);
  const solution = solveProgram(highs, program, { presolve: true, seconds: clock.seconds });
  if (!solution) return null;
  const path = decode(solution.values).map((sonority, i): Sounding => ({ slot: slots[i], sonority }));
  return { path, program, objective: solution.objective, gap: solution.gap, unmet: [] };
}

/** The article's x/y/z program for a score, as an LP file. */
export async function articleLpFile(score: Score, options: HarmonizeOptions = {}): Promise<string> {
  const { slots, style, costs } = await problemOf(score, { ...options, formulation: "xyz" });
  return lpFile(xyzProgram(slots, style, costs).program, [
    "Four-part harmony as an integer program, written by Partsong.",
    "x_step_voice_midi: a pitch. y_step_chord_doubled: a chord. z_step_voice: semitones to the next step.",
    `Divide the objective by ${4 * Math.max(slots.length - 1, 1)} for the average motion.`,
  ]);
}
