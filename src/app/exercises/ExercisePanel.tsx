import { ClipboardCheck, Lightbulb } from "lucide-react";
import type { ReactElement } from "react";
import { writePartsong } from "../../formats/partsong/write.ts";
import { HINTS, type HintStep } from "../../score/exercise.ts";
import type { Exercise } from "../../score/score.ts";
import { TextField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { download } from "../services/download.ts";
import { edit, usePiece } from "../state/piece.ts";
import { showDialog } from "../state/view.ts";
import { Deductions } from "./Deductions.tsx";
import { askHint, drawNew, markMyWork, nextStep, openModelAnswer, startAgain, useHelped } from "./working.ts";

const QUESTIONS: Readonly<Record<HintStep, string>> = {
  where: "Where should I look?",
  rule: "Which rule?",
  notes: "Which notes would work?",
  finish: "Can it still be finished?",
};

interface Props {
  readonly exercise: Exercise;
}

function Action({ label, run }: { readonly label: string; readonly run: () => unknown }): ReactElement {
  return (
    <Tool label={label} className="labelled outlined" onClick={() => void run()}>
      {label}
    </Tool>
  );
}

function Hints({ exercise }: Props): ReactElement {
  const { hints, waiting } = useHelped();
  const allowed = HINTS.filter((step) => exercise.help.includes(step));
  const next = nextStep(exercise, hints);
  // Whether it can be finished gives nothing away, so it need not wait its turn.
  const offered = allowed.filter((step) => !hints[step] && (step === next || (step === "finish" && next)));
  return (
    <section aria-label="Hints">
      <h2>Hints</h2>
      {allowed.length === 0 && <small>This exercise allows no hints.</small>}
      <div aria-live="polite" className="given-hints">
        {Object.entries(hints).map(([step, { text }]) => (
          <p key={step}>
            <small>{QUESTIONS[step as HintStep]}</small>
            {text}
          </p>
        ))}
      </div>
      {offered.map((step) => (
        <Tool
          key={step}
          label={QUESTIONS[step]}
          className="labelled outlined"
          disabled={waiting}
          onClick={() => void askHint(step)}
        >
          <Lightbulb />
          {QUESTIONS[step]}
        </Tool>
      ))}
    </section>
  );
}

function OwnMarks(): ReactElement {
  const { marks, waiting } = useHelped();
  return (
    <section aria-label="Marks">
      <h2>Marks</h2>
      <p className="total" aria-live="polite">
        {marks && `${marks.points} of ${marks.outOf}`}
      </p>
      {marks ? (
        <Deductions marks={marks} />
      ) : (
        <Tool label="Mark my work" className="labelled outlined" disabled={waiting} onClick={() => void markMyWork()}>
          <ClipboardCheck />
          Mark my work
        </Tool>
      )}
    </section>
  );
}

function saveAnswer(): void {
  const { score } = usePiece.getState();
  const name = [score.exercise?.student, score.title].filter(Boolean).join(" - ");
  download(writePartsong(score), name, "partsong", "application/x-partsong");
}

function sign(student: string): void {
  edit((score) =>
    score.exercise ? { ...score, exercise: { ...score.exercise, student: student.trim() || undefined } } : score,
  );
}

/** All that a student can ask of an exercise. */
export function ExercisePanel({ exercise }: Props): ReactElement {
  const { help, drawn, asksNumerals, student = "" } = exercise;
  return (
    <div className="exercise">
      <Hints exercise={exercise} />
      {help.includes("marks") && <OwnMarks />}
      <section aria-label="Hand in">
        <h2>Hand in</h2>
        <label className="field">
          Your name
          <TextField value={student} maxLength={100} autoComplete="name" commit={sign} />
        </label>
        <div className="buttons">
          <Action label="As a link…" run={() => showDialog("link")} />
          <Action label="As a file" run={saveAnswer} />
        </div>
      </section>
      <section aria-label="Go on">
        <h2>Go on</h2>
        <div className="buttons">
          {drawn && (
            <Action label="Another like this" run={() => drawNew({ ...drawn, seed: undefined, help, asksNumerals })} />
          )}
          <Action label="Start again" run={startAgain} />
          {help.includes("answer") && <Action label="Show an answer" run={openModelAnswer} />}
        </div>
      </section>
    </div>
  );
}
