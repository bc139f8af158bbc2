import { X } from "lucide-react";
import { useEffect, useRef, type ReactElement } from "react";
import { AlternativesPanel } from "../advice/AlternativesPanel.tsx";
import { CheckPanel } from "../advice/CheckPanel.tsx";
import { ConflictPanel } from "../advice/ConflictPanel.tsx";
import { CourseSettings } from "../advice/CourseSettings.tsx";
import { DemandSettings } from "../advice/DemandSettings.tsx";
import { OtherChordsPanel } from "../advice/OtherChordsPanel.tsx";
import { RuleSettings } from "../advice/RuleSettings.tsx";
import { ChoirPanel } from "../choir/ChoirPanel.tsx";
import { RangeSettings } from "../choir/RangeSettings.tsx";
import { Guard } from "../controls/Guard.tsx";
import { Tool } from "../controls/Tool.tsx";
import { useHeightAs } from "../controls/use-height.ts";
import { ExerciseWays } from "../exercises/ExerciseMenu.tsx";
import { ExercisePanel } from "../exercises/ExercisePanel.tsx";
import { useExercise } from "../exercises/working.ts";
import { focusScore } from "../state/navigation.ts";
import { closeSheet, usePanes, type Task } from "../state/view.ts";
import { AccompanimentPanel } from "./AccompanimentPanel.tsx";
import { useKeepingClear } from "./keep-clear.ts";
import { PiecePanel } from "./PiecePanel.tsx";
import { SharePanel } from "./SharePanel.tsx";
import { SolverDetails } from "./SolverDetails.tsx";
import { StylePanel } from "./StylePanel.tsx";
import { panelId, useTasks } from "./tasks.ts";
import { TaskTabs } from "./TaskTabs.tsx";
import "../advice/advice.css";

function Checking(): ReactElement {
  const exercise = useExercise();
  return (
    <>
      {exercise ? (
        <ExercisePanel exercise={exercise} />
      ) : (
        <>
          <CheckPanel />
          <div className="folded">
            <RuleSettings />
          </div>
        </>
      )}
      <ExerciseWays />
    </>
  );
}

const PANELS: Readonly<Record<Task, ReactElement>> = {
  piece: <PiecePanel />,
  arrange: (
    <>
      <ChoirPanel />
      <StylePanel />
      <AlternativesPanel />
      <OtherChordsPanel />
      <div className="folded">
        <AccompanimentPanel />
        <RangeSettings />
        <CourseSettings />
        <DemandSettings />
        <SolverDetails />
      </div>
    </>
  ),
  check: <Checking />,
  share: <SharePanel />,
};

function close(): void {
  closeSheet();
  focusScore();
}

/** One panel for each task: beside the score, or on a small screen in a sheet over its foot. */
export function SidePanel(): ReactElement {
  const { tasks, chosen } = useTasks();
  const sheet = usePanes((panes) => panes.sheet);
  const measure = useHeightAs("--panel-height");
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => void scroller.current?.scrollTo(0, 0), [chosen]);
  // What is chosen under Arrange or Check shows in the music, and not in the title.
  useKeepingClear(sheet && chosen, chosen === "arrange" || chosen === "check" ? ".system" : undefined);
  return (
    <aside
      ref={measure}
      aria-label="Settings"
      className={sheet ? "open" : undefined}
      onKeyDown={({ key }) => key === "Escape" && !document.querySelector(":popover-open") && close()}
    >
      <TaskTabs />
      <Tool label="Close the panel" className="close" onClick={close}>
        <X />
      </Tool>
      <div ref={scroller} className="panels">
        <Guard what="The advice">
          <ConflictPanel />
        </Guard>
        {/* All stay mounted, so the check runs and nothing that is unfolded folds up again. */}
        {tasks.map(({ task, name }) => (
          <div key={task} id={panelId(task)} role="tabpanel" aria-label={name} hidden={task !== chosen}>
            <Guard what="This panel">{PANELS[task]}</Guard>
          </div>
        ))}
      </div>
    </aside>
  );
}
