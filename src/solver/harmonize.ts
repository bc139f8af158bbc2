import { USUAL_DECORATION } from "../rules/ornaments.ts";
import type { Style } from "../rules/style.ts";
import { pinsOnly } from "../score/note-edits.ts";
import type { Score } from "../score/score.ts";
import { InputError } from "../theory/input-error.ts";
import { explain, type Conflict } from "./conflict.ts";
import { decorationProgram } from "./decoration.ts";
import { flowProgram } from "./flow-program.ts";
import { engineOf, type Layer } from "./graph.ts";
import { highsReady, solveProgram } from "./highs.ts";
import { lpFile } from "./lp-file.ts";
import { DEFAULT_TIME_LIMIT, settingsOf, styleFor, type HarmonizeOptions } from "./options.ts";
import { forwardPass, optimalArcs, sonorityAt } from "./presolve.ts";
import { averageMotion, named, realize, stepsOf, type Step } from "./realize.ts";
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

/** Fills in everything that is not pinned. */
export async function harmonize(score: Score, options: HarmonizeOptions = {}): Promise<HarmonizeResult> {
  const settings = settingsOf(score.settings, options);
  return harmonizeIn(styleFor(settings), score, settings);
}

/** Score → slots → voicing graph → MILP → HiGHS → keys → ornaments → score. */
export async function harmonizeIn(
  style: Style,
  score: Score,
  options: HarmonizeOptions = {},
): Promise<HarmonizeResult> {
  // Asking for the costs of no piece loads a style's weights, which is start-up and not solving.
  const [highs] = await Promise.all([highsReady(), style.costsFor([])]);
  const started = performance.now();
  const elapsed = (): number => Number((performance.now() - started).toFixed(1));
  const pins = pinsOnly(score);
  const slots = slotsFor(pins, style);
  const total = slots.length;
  const engine = engineOf(style, await style.costsFor(slots));
  const search = (): Layer[] =>
    forwardPass(slots, engine, (done) => options.onProgress?.({ stage: "search", done, total }));
  const infeasible = (layers: Layer[]): Infeasible => ({
    status: "infeasible",
    conflict: explain(pins, layers),
    ms: elapsed(),
  });

  // The x/y/z program is solved unaided; the graph is then searched only to say where it fails.
  const layers = options.formulation === "xyz" ? null : search();
  if (layers?.at(-1)?.groups.length === 0) return infeasible(layers);
  const chords = layers ? flowProgram(optimalArcs(layers), sonorityAt) : xyzProgram(slots, style, engine.costs);
  options.onProgress?.({ stage: "highs", done: 0, total });
  const limits = { presolve: !layers, seconds: options.timeLimit ?? DEFAULT_TIME_LIMIT };
  const voiced = solveProgram(highs, chords.program, limits);
  if (!voiced) return infeasible(search());

  const plain = named(
    chords.decode(voiced.values).map((sonority, i) => ({ slot: slots[i], sonority })),
    style.modulates,
  );
  const amount = options.decoration ?? USUAL_DECORATION;
  const ornaments =
    style.ornaments && amount > 0 ? decorationProgram(plain, style, await style.ornaments(), amount) : null;
  const decorated = ornaments && solveProgram(highs, ornaments.program, limits);
  const setting = decorated ? ornaments.decode(decorated.values).flat() : plain;

  const harmonized = realize(pins, setting);
  const steps = stepsOf(harmonized, setting);
  const programs = [chords.program, ...(ornaments ? [ornaments.program] : [])];
  return {
    status: voiced.proved && decorated?.proved !== false && !options.feasibilityOnly ? "optimal" : "feasible",
    score: harmonized,
    steps,
    objective: voiced.objective + (decorated?.objective ?? 0),
    averageMotion: averageMotion(setting, steps.length),
    model: {
      columns: programs.reduce((sum, { costs }) => sum + costs.length, 0),
      rows: programs.reduce((sum, { rowLower }) => sum + rowLower.length, 0),
    },
    ms: elapsed(),
  };
}

/** The article's x/y/z program for a score, as an LP file. */
export async function articleLpFile(score: Score, options: HarmonizeOptions = {}): Promise<string> {
  const style = styleFor({ ...settingsOf(score.settings, options), formulation: "xyz" });
  const slots = slotsFor(pinsOnly(score), style);
  return lpFile(xyzProgram(slots, style, await style.costsFor(slots)).program, [
    "Four-part harmony as an integer program, written by Partsong.",
    "x_step_voice_midi: a pitch. y_step_chord_doubled: a chord. z_step_voice: semitones to the next step.",
    `Divide the objective by ${4 * Math.max(slots.length - 1, 1)} for the average motion.`,
  ]);
}

function slotsFor(pins: Score, style: Style): Slot[] {
  const refusal = [...pins.bars, ...pins.keys].map(({ key }) => style.refuses(key)).find(Boolean);
  if (refusal) throw new InputError(refusal);
  const slots = slotsOf(pins, style.pace);
  if (slots.length === 0) throw new InputError("There is nothing to harmonize: the piece has only rests.");
  return slots;
}
