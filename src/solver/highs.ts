import loadHighs, { type Highs, type VariableType } from "highs";
import { Program } from "./program.ts";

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
  solveProgram(highs, program, { presolve: false, seconds: 60 });
  return highs;
}

/** Loads the WASM module once. A bundler that has moved it passes its address on the first call. */
export function highsReady(wasmUrl?: string): Promise<Highs> {
  loading ??= loadHighs(wasmUrl ? { locateFile: () => wasmUrl } : undefined)
    .then(warmedUp)
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

export interface Solution {
  /** False when the time limit came before the proof that it is optimal. */
  readonly proved: boolean;
  readonly values: Float64Array;
  readonly objective: number;
}

const FEASIBLE_SOLUTION = 2;

/** Null if the program is infeasible. */
export function solveProgram(
  highs: Highs,
  program: Program,
  options: { presolve: boolean; seconds: number },
): Solution | null {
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
    integrality: program.costs.map((): VariableType => highs.constants.variableType.integer),
  });
  try {
    // The default gap would call a solution optimal when it is only within 0.01%.
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: options.seconds });
    if (!options.presolve) model.options.set({ presolve: "off", mip_heuristic_run_feasibility_jump: false });
    const { modelStatus } = model.run();
    const { optimal, infeasible, unboundedOrInfeasible, timeLimit } = highs.constants.modelStatus;
    if (modelStatus === infeasible || modelStatus === unboundedOrInfeasible) return null;
    if (modelStatus !== optimal && modelStatus !== timeLimit)
      throw new Error(`HiGHS stopped with status ${modelStatus}.`);
    if (model.info.get("primal_solution_status") !== FEASIBLE_SOLUTION) {
      throw new Error(`HiGHS found no setting within the time limit of ${options.seconds} s.`);
    }
    const proved = modelStatus === optimal;
    return { proved, values: model.getSolution().colValue, objective: Math.round(model.getObjectiveValue()) };
  } finally {
    model.dispose();
  }
}
