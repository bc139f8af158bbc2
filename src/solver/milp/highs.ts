import loadHighs, { type Highs, type VariableType } from "highs";
import { Program } from "./program.ts";

let location: { locateFile: () => string } | undefined;
let loading: Promise<Highs> | undefined;

/** WASM functions are compiled when first called, so a trivial solve makes that part of start-up. */
function warmedUp(highs: Highs): Highs {
  const program = new Program();
  program.constrain(
    "one",
    [
      [program.variable("a", 1), 1],
      [program.variable("b", 2), 1],
    ],
    "=",
    1,
  );
  solveProgram(highs, program, { seconds: 60 });
  return highs;
}

/** HiGHS aborts when its heap cannot grow, and its wrapper throws a RangeError. */
function isLackOfMemory(error: unknown): boolean {
  return error instanceof Error && /^Aborted\(\)|memory/i.test(error.message);
}

/** A module that has aborted is of no more use, so the next solve loads another. */
function outOfMemory(): Error {
  loading = undefined;
  return new Error("The solver ran out of memory. Try a shorter passage, or close other programs.");
}

/** For a bundler that has moved the WASM file. */
export function locateHighs(url: string): void {
  location = { locateFile: () => url };
}

/** Loads the WASM module once. */
export function highsReady(): Promise<Highs> {
  loading ??= loadHighs(location)
    .then(warmedUp)
    .catch((error: unknown) => {
      loading = undefined;
      throw isLackOfMemory(error) ? outOfMemory() : error;
    });
  return loading;
}

export interface Solution {
  /** How much better a solution might be: above 0 when the time limit came before the proof. */
  readonly gap: number;
  readonly values: Float64Array;
  /** For a relaxation: what each row's bound is worth. */
  readonly duals: Float64Array;
  readonly objective: number;
}

export class OutOfTime extends Error {}

const FEASIBLE_SOLUTION = 2;
/** A status of HiGHS for which its wrapper has no name. */
const MEMORY_LIMIT = 18;

export interface Options {
  readonly seconds: number;
  /** Asks for the relaxation. */
  readonly fractional?: boolean;
  /** It is no flow, and HiGHS is left to its own ways. */
  readonly unaided?: boolean;
  /** Only a solution that costs less than this is of interest. */
  readonly below?: number;
  /** The first solution that is found will do. */
  readonly hasty?: boolean;
}

/** A long path takes the simplex method a step for each row, where HiGHS's presolve takes it in at once. */
const ROWS_TO_PRESOLVE = 1000;
/** In a flow with a few side rows, plain branching is quicker than any heuristic, and than a pool of cuts. */
const PLAIN_BRANCHING = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_pool_soft_limit: 1,
  mip_lp_age_limit: 0,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 0,
};
const WHOLE_WITHIN = 1e-7;

/** Null if the program has no solution of interest. */
export function solveProgram(highs: Highs, program: Program, options: Options): Solution | null {
  if (options.fractional || options.unaided) return run(highs, program, options);
  // A flow's relaxation mostly comes out whole, which proves it, and spares HiGHS the setting up of a search.
  const relaxed = run(highs, program, { ...options, fractional: true });
  const whole = (value: number): boolean => Math.abs(value - Math.round(value)) < WHOLE_WITHIN;
  return !relaxed || (relaxed.gap === 0 && relaxed.values.every(whole)) ? relaxed : run(highs, program, options);
}

function run(highs: Highs, program: Program, options: Options): Solution | null {
  try {
    return solutionOf(highs, program, options);
  } catch (error) {
    throw isLackOfMemory(error) ? outOfMemory() : error;
  }
}

function solutionOf(highs: Highs, program: Program, options: Options): Solution | null {
  const [numCols, numRows] = [program.costs.length, program.rowLower.length];
  const model = highs.createModel({
    numCols,
    numRows,
    colCost: program.costs,
    colLower: new Float64Array(numCols),
    colUpper: program.upper,
    rowLower: program.rowLower,
    rowUpper: program.rowUpper,
    matrix: {
      format: "csr",
      numRows,
      numCols,
      starts: program.starts,
      indices: program.columns,
      values: program.coefficients,
    },
    ...(!options.fractional && {
      integrality: program.costs.map((): VariableType => highs.constants.variableType.integer),
    }),
  });
  try {
    // The default gap would call a solution optimal when it is only within 0.01%.
    model.options.set({ output_flag: false, mip_rel_gap: options.hasty ? 1 : 0, time_limit: options.seconds });
    if (!options.unaided) model.options.set(PLAIN_BRANCHING);
    // Costs are whole numbers.
    const bar = (options.below ?? Infinity) - 0.5;
    if (bar < Infinity && !options.fractional) model.options.set({ objective_bound: bar });
    if (options.fractional && numRows < ROWS_TO_PRESOLVE) model.options.set({ presolve: "off" });
    const { modelStatus } = model.run();
    const { optimal, infeasible, unboundedOrInfeasible, timeLimit } = highs.constants.modelStatus;
    if (modelStatus === infeasible || modelStatus === unboundedOrInfeasible) return null;
    if (Number(modelStatus) === MEMORY_LIMIT) throw outOfMemory();
    if (modelStatus !== optimal && modelStatus !== timeLimit)
      throw new Error(`HiGHS stopped with status ${modelStatus}.`);
    if (model.info.get("primal_solution_status") !== FEASIBLE_SOLUTION || model.getObjectiveValue() > bar) {
      if (modelStatus === optimal) return null;
      throw new OutOfTime(`HiGHS found no setting within the time limit of ${options.seconds} s.`);
    }
    const objective = Math.round(model.getObjectiveValue());
    const bound = Math.max(Math.ceil(Number(model.info.get("mip_dual_bound")) - 1e-6) || 0, 0);
    const { colValue: values, rowDual: duals } = model.getSolution();
    return { gap: modelStatus === optimal ? 0 : Math.max(objective - bound, 1), values, duals, objective };
  } finally {
    model.dispose();
  }
}
