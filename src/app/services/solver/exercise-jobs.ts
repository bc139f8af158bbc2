import { completion, obstacleIn } from "../../../exercises/complete.ts";
import { drawExercise } from "../../../exercises/drawing/draw.ts";
import { hintFor, workOn } from "../../../exercises/hints.ts";
import { checkExercise, markedScore } from "../../../exercises/marks/mark.ts";
import { rowOf } from "../../../exercises/marks/row.ts";
import { setExercise } from "../../../exercises/set.ts";
import type { Exercise, Score } from "../../../score/score.ts";
import { at, InputError } from "../../../theory/input-error.ts";
import type { Handlers, JobName, Request } from "./protocol.ts";

type ExerciseJob = "draw" | "set" | "hint" | "modelAnswer" | "mark";

function exerciseOf({ exercise }: Score): Exercise {
  if (!exercise) throw new InputError("This piece is not an exercise.");
  return exercise;
}

export const EXERCISE_JOBS: Pick<Handlers, ExerciseJob> = {
  draw: (options) => drawExercise(options),
  async set({ score, setup }) {
    const exercise = setExercise(score, setup);
    return { exercise, obstacle: await obstacleIn(exerciseOf(exercise)) };
  },
  hint: ({ score, step }) => hintFor(score, exerciseOf(score), step),
  async modelAnswer(score) {
    const exercise = exerciseOf(score);
    // One that keeps what the student has written teaches more.
    const answer =
      (await completion(workOn(score, exercise), exercise)) ?? (await completion(exercise.sheet, exercise));
    if (!answer) throw new InputError("Partsong finds no faultless answer to this exercise.");
    return answer;
  },
  mark({ answers, exercise, weights }) {
    if (exercise) at("Your exercise", () => checkExercise(exercise));
    return answers.map((answer) => {
      const row = rowOf(answer, exercise, weights);
      return "score" in answer && "points" in row ? { row, score: markedScore(answer.score, exercise) } : { row };
    });
  },
};

/** No other job works on an exercise, whichever button or key has asked for it: each would give the answer away. */
export function keepAnswerBack({ name, input }: Request<JobName>): void {
  const score = "score" in input ? input.score : input;
  if (!(name in EXERCISE_JOBS) && "exercise" in score && score.exercise)
    throw new InputError("In an exercise, the writing is yours. Ask for a hint.");
}
