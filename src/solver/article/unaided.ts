import type { Sounding } from "../../analysis/slots.ts";
import type { Score } from "../../score/score.ts";
import { solveProgram } from "../milp/highs.ts";
import type { Found } from "../milp/found.ts";
import type { SolveOptions } from "../options.ts";
import { pricedPiece, type Problem } from "../problem.ts";
import { lpFile } from "./lp-file.ts";
import { xyzProgram } from "./xyz-program.ts";

/** Gives HiGHS the article's own program, with no help from the graph. Null if it is infeasible. */
export function solveXyz({ slots, style, costs, options, highs, clock }: Problem): Found | null {
  options.onProgress?.({ stage: "highs", done: 0, total: slots.length });
  const { program, decode } = xyzProgram(slots, style, costs);
  const solution = solveProgram(highs, program, { unaided: true, seconds: clock.seconds });
  if (!solution) return null;
  const path = decode(solution.values).map((sonority, i): Sounding => ({ slot: slots[i], sonority }));
  return { path, program, objective: solution.objective, gap: solution.gap, unmet: [] };
}

/** The article's x/y/z program for a score, as an LP file. */
export async function articleLpFile(score: Score, options: SolveOptions = {}): Promise<string> {
  const { slots, style, costs } = await pricedPiece(score, { ...options, formulation: "xyz" });
  return lpFile(xyzProgram(slots, style, costs).program, [
    "Four-part harmony as an integer program, written by Partsong.",
    "x_step_voice_midi: a pitch. y_step_chord_doubled: a chord. z_step_voice: semitones to the next step.",
    `Divide the objective by ${4 * Math.max(slots.length - 1, 1)} for the average motion.`,
  ]);
}
