import { useEffect, type ReactElement } from "react";
import { briefOf } from "../../exercises/brief.ts";
import { useSaving } from "../state/autosave.ts";
import { goToFirstGap, useExercise } from "./working.ts";
import "./exercises.css";

/** The instructions, on the paper, with whatever else the marks depend on. */
export function ExerciseBrief(): ReactElement | null {
  const exercise = useExercise();
  const piece = useSaving((saving) => saving.id);
  useEffect(goToFirstGap, [piece]);
  const text = exercise && briefOf(exercise);
  return text ? <p className="brief">{text}</p> : null;
}
