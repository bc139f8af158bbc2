import { create } from "zustand";
import type { DrawOptions } from "../../exercises/drawing/draw.ts";
import type { Hint } from "../../exercises/hints.ts";
import type { Marks } from "../../exercises/marks/mark.ts";
import { handOut, openVoices, placesOf } from "../../exercises/sheet.ts";
import { voicesOf } from "../../score/choir.ts";
import { HINTS, type HintStep } from "../../score/exercise.ts";
import { spanAt, type Exercise, type Score } from "../../score/score.ts";
import { runJob } from "../services/solver/client.ts";
import { whileBusy } from "../state/busy.ts";
import { placeCaret } from "../state/entry.ts";
import { addPiece } from "../state/library.ts";
import { say } from "../state/message.ts";
import { edit, sameMusic, usePiece } from "../state/piece.ts";
import { showTask } from "../state/view.ts";

/** The help that a student has had with the score as it stands. An edit takes it away. */
interface Helped {
  readonly hints: Partial<Readonly<Record<HintStep, Hint>>>;
  readonly marks: Marks | null;
  readonly waiting: boolean;
}

const NO_HELP: Helped = { hints: {}, marks: null, waiting: false };

export const useHelped = create<Helped>(() => NO_HELP);

usePiece.subscribe(({ score }, { score: before }) => {
  if (!sameMusic(before, score) && useHelped.getState() !== NO_HELP) useHelped.setState(NO_HELP, true);
});

export function useExercise(): Exercise | undefined {
  return usePiece(({ score }) => score.exercise);
}

/** An answer that comes after the score has changed is dropped. */
async function ask(text: string, work: (score: Score, signal: AbortSignal) => Promise<Partial<Helped>>): Promise<void> {
  if (useHelped.getState().waiting) return;
  const { score } = usePiece.getState();
  useHelped.setState({ waiting: true });
  await whileBusy(text, "", async (signal) => {
    const help = await work(score, signal);
    if (sameMusic(score, usePiece.getState().score)) useHelped.setState(help);
  });
  useHelped.setState({ waiting: false });
}

export function askHint(step: HintStep): Promise<void> {
  return ask("Looking for a hint…", async (score, signal) => ({
    hints: { ...useHelped.getState().hints, [step]: await runJob("hint", { score, step }, { signal }) },
  }));
}

/** The next step that the exercise allows. Where a step has no place to point to, there is no more to say. */
export function nextStep({ help }: Exercise, hints: Helped["hints"]): HintStep | undefined {
  const ended = Object.entries(hints).some(([step, hint]) => step !== "finish" && hint.time === undefined);
  return ended ? undefined : HINTS.find((step) => help.includes(step) && !hints[step]);
}

export function nextHint(): void {
  const { exercise } = usePiece.getState().score;
  const step = exercise && nextStep(exercise, useHelped.getState().hints);
  showTask("check");
  if (step) void askHint(step);
}

export function markMyWork(): Promise<void> {
  return ask("Marking…", async (score, signal) => {
    const [{ row }] = await runJob(
      "mark",
      { answers: [{ file: "", score }], exercise: score, weights: {} },
      { signal },
    );
    if ("error" in row) throw new Error(row.error);
    return { marks: row };
  });
}

/** Puts the caret at the first note that is still to be written, in the highest voice that has one. */
export function goToFirstGap(): void {
  const { score } = usePiece.getState();
  const sheet = score.exercise?.sheet;
  if (!sheet) return;
  const places = placesOf(sheet);
  for (const voice of voicesOf(score)) {
    const gap = places.find(
      ({ start }) => openVoices(sheet, start).includes(voice) && !spanAt(score.voices[voice], start),
    );
    if (gap) return placeCaret(voice, gap.start, false);
  }
}

export function startAgain(): void {
  edit((score) => {
    if (!score.exercise) return score;
    const { voices, chords, figures, keys } = handOut(score.exercise);
    return { ...score, voices, chords, figures, keys };
  });
  goToFirstGap();
}

export function drawNew(options: DrawOptions): Promise<void> {
  return whileBusy("Drawing an exercise…", "No exercise was drawn. ", async (signal) =>
    addPiece(await runJob("draw", options, { signal })),
  );
}

export function openModelAnswer(): Promise<void> {
  return whileBusy("Writing an answer…", "", async (signal) => {
    const { score } = usePiece.getState();
    addPiece({ ...(await runJob("modelAnswer", score, { signal })), title: `${score.title || "Exercise"}: an answer` });
    say({ kind: "info", text: "This is one of many right answers. Your own work is in the library." });
  });
}
