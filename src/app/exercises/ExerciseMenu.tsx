import { GraduationCap } from "lucide-react";
import type { ReactElement } from "react";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import { showDialog } from "../state/view.ts";
import { openMarking } from "./marking.ts";
import { useExercise } from "./working.ts";

function useWays(): MenuItem[] {
  const inExercise = !!useExercise();
  return [
    { title: "Practise…", about: "Endless new exercises, with hints and marks", choose: () => showDialog("practise") },
    {
      title: "Set this piece as an exercise…",
      about: "Choose what is given, and which help is allowed",
      disabled: inExercise,
      choose: () => showDialog("set"),
    },
    { title: "Mark a class…", about: "A table of marks from files and links", choose: () => openMarking() },
  ];
}

export function ExerciseMenu(): ReactElement {
  return (
    <span className="exercise-menu">
      <Menu label="Exercises" icon={<GraduationCap />} items={useWays()} />
    </span>
  );
}

/** The same in a panel, where the toolbar has no room for the menu. */
export function ExerciseWays(): ReactElement {
  return (
    <section className="ways exercise-ways">
      <h2>Exercises</h2>
      {useWays()
        .filter(({ disabled }) => !disabled)
        .map(({ title, about, choose }) => (
          <button key={title} type="button" className="row" onClick={choose}>
            {title}
            <small>{about}</small>
          </button>
        ))}
    </section>
  );
}
