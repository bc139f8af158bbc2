import type { Weights } from "../../score/exercise.ts";
import type { Score } from "../../score/score.ts";
import { messageOf } from "../../theory/input-error.ts";
import type { Row } from "./class.ts";
import { mark } from "./mark.ts";

/** An answer, or why it cannot be read. */
export type Answer = { readonly file: string } & ({ readonly score: Score } | { readonly error: string });

/** Whatever is wrong with one answer stays in its own row. */
export function rowOf(answer: Answer, exercise?: Score, weights?: Partial<Weights>): Row {
  const { file } = answer;
  if ("error" in answer) return { file, error: answer.error };
  try {
    const student = answer.score.exercise?.student?.trim();
    return { file, ...(student && { student }), ...mark(answer.score, exercise, weights) };
  } catch (error) {
    return { file, error: messageOf(error) };
  }
}
