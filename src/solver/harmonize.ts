import type { Style } from "../rules/style.ts";
import { pinsOnly } from "../score/note-edits.ts";
import type { Score } from "../score/score.ts";
import { InputError } from "../theory/input-error.ts";
import { explain, type Conflict } from "./conflict.ts";
import { flowProgram } from "./flow-program.ts";
import { engineOf } from "./graph.ts";
import { highsReady, solveProgram } from "./highs.ts";
import { lpFile } from "./lp-file.ts";
import { DEFAULT_TIME_LIMIT, styleFor, type HarmonizeOptions } from "./options.ts";
import { forwardPass, optimalArcs } from "./presolve.ts";
import { averageMotion, realize, stepsOf, type Step } from "./realize.ts";
import { slotsOf, type Slot } from "./slots.ts";
import { xyzProgram } from "./xyz-program.ts";

export interface Harmonized {
  /** "optimal" when proved; "feasible" when the time limit came first, or only feasibility was asked for. */
  readonly status: "optimal" | "feasible";
  readonly score: Score;
  readonly steps: readonly Step[];
  /** The style's total cost. In the Article style, semitones moved. */
  readonly objective: number;
  readonly averageMotion: number;
  /** The size of the program that HiGHS solved. */
  readonly model: { readonly columns: number; readonly rows: number };
  readonly ms: number;
}

export interface Infeasible {
  readonly status: "infeasible";
  readonly conflict: Conflict;
  readonly ms: number;
}

export type HarmonizeResult = Harmonized | Infeasible;

/** Fills in everything that is not pinned: score → slots → voicing graph → MILP → HiGHS → score. */
export async function harmonize(score: Score, options: HarmonizeOptions = {}): Promise<HarmonizeResult> {
  const highs = await highsReady();
  const started = performance.now();
  const elapsed = (): number => Number((performance.now() - started).toFixed(1));
  const style = styleFor(options);
  const pins = pinsOnly(score);
  const slots = slotsFor(pins, style);
  const total = slots.length;

  // The x/y/z program is solved unaided; the graph is then searched only to say where it fails.
  const engine = engineOf(style);
  const search = (): ReturnType<typeof forwardPass> =>
    forwardPass(slots, engine, (done) => options.onProgress?.({ stage: "search", done, total }));
  const layers = options.formulation === "xyz" ? null : search();
  if (layers?.at(-1)?.groups.length === 0)
    return { status: "infeasible", conflict: explain(pins, layers, style), ms: elapsed() };
  const { program, decode } = layers ? flowProgram(optimalArcs(layers), total) : xyzProgram(slots, style);

  options.onProgress?.({ stage: "highs", done: 0, total });
  const seconds = options.timeLimit ?? DEFAULT_TIME_LIMIT;
  const answer = solveProgram(highs, program, { presolve: !layers, seconds });
  if (!("values" in answer)) {
    if (answer.status === "timeout") throw new Error(`HiGHS found no setting within the time limit of ${seconds} s.`);
    return { status: "infeasible", conflict: explain(pins, search(), style), ms: elapsed() };
  }

  const setting = decode(answer.values).map((sonority, i) => ({ slot: slots[i], sonority }));
  const harmonized = realize(pins, setting);
  const steps = stepsOf(harmonized, setting);
  return {
    status: options.feasibilityOnly ? "feasible" : answer.status,
    score: harmonized,
    steps,
    objective: answer.objective,
    averageMotion: averageMotion(setting, steps.length),
    model: { columns: program.costs.length, rows: program.rowLower.length },
    ms: elapsed(),
  };
}

/** The article's x/y/z program for a score, as an LP file. */
export function articleLpFile(score: Score, options: HarmonizeOptions): string {
  const style = styleFor({ ...options, formulation: "xyz" });
  const slots = slotsFor(pinsOnly(score), style);
  return lpFile(xyzProgram(slots, style).program, [
    "Four-part harmony as an integer program, written by Partsong.",
    "x_step_voice_midi: a pitch. y_step_chord_doubled: a chord. z_step_voice: semitones to the next step.",
    `Divide the objective by ${4 * Math.max(slots.length - 1, 1)} for the average motion.`,
  ]);
}

function slotsFor(pins: Score, style: Style): Slot[] {
  const refusal = pins.bars.map((bar) => style.refuses(bar.key)).find(Boolean);
  if (refusal) throw new InputError(refusal);
  const slots = slotsOf(pins, style.chordPerNote);
  if (slots.length === 0) throw new InputError("There is nothing to harmonize: the piece has only rests.");
  return slots;
}
