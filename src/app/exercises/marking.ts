import { create } from "zustand";
import type { MarkedAnswer } from "../services/solver/protocol.ts";
import type { HandedIn } from "../../formats/handed-in.ts";
import { checkFileSize } from "../../formats/limits.ts";
import type { Weights } from "../../score/exercise.ts";
import type { Score } from "../../score/score.ts";
import { InputError, messageOf } from "../../theory/input-error.ts";
import { runFileJob } from "../services/files/client.ts";
import { runJob } from "../services/solver/client.ts";
import { usePiece } from "../state/piece.ts";
import { showDialog } from "../state/view.ts";

/** A class that is being marked. It lasts as long as the page, so the dialog can be closed and opened again. */
interface Marking {
  /** The teacher's own. Without one, each answer is marked against its own numerals or figures. */
  readonly exercise: { readonly name: string; readonly score: Score } | null;
  readonly answers: readonly HandedIn[];
  readonly weights: Partial<Weights>;
  /** One for each answer, or none until all are marked. */
  readonly marked: readonly MarkedAnswer[];
  /** Jobs under way. */
  readonly busy: number;
  readonly trouble: string | null;
}

export const useMarking = create<Marking>(() => ({
  exercise: null,
  answers: [],
  weights: {},
  marked: [],
  busy: 0,
  trouble: null,
}));

async function working(work: () => Promise<void>): Promise<void> {
  useMarking.setState(({ busy }) => ({ busy: busy + 1, trouble: null }));
  await work().catch((error: unknown) => useMarking.setState({ trouble: messageOf(error) }));
  useMarking.setState(({ busy }) => ({ busy: busy - 1 }));
}

let latest = 0;

/** Every change marks the whole class again. */
export function remark(change: Partial<Pick<Marking, "exercise" | "answers" | "weights">>): Promise<void> {
  const turn = ++latest;
  useMarking.setState({ ...change, marked: [] });
  const { exercise, answers, weights } = useMarking.getState();
  return working(async () => {
    const marked = await runJob("mark", { answers, exercise: exercise?.score, weights });
    if (turn === latest) useMarking.setState({ marked });
  });
}

async function read(file: File): Promise<HandedIn[]> {
  try {
    checkFileSize(file.size);
    const contents = await file.arrayBuffer().catch(() => {
      throw new InputError("It cannot be read. It may be a folder, or have been moved.");
    });
    return await runFileJob(
      "handedIn",
      { name: file.name, bytes: new Uint8Array(contents) },
      new AbortController().signal,
    );
  } catch (error) {
    return [{ file: file.name, error: messageOf(error) }];
  }
}

/** Students often give their files one name, so a name that is taken gets a number. */
function withOwnName(answers: readonly HandedIn[], answer: HandedIn): HandedIn[] {
  let { file } = answer;
  for (let copy = 2; answers.some((own) => own.file === file); copy++) file = `${answer.file} (${copy})`;
  return [...answers, { ...answer, file }];
}

export function addAnswers(files: readonly File[]): Promise<void> {
  return working(async () => {
    const added: HandedIn[] = [];
    for (const file of files) added.push(...(await read(file)));
    await remark({ answers: added.reduce(withOwnName, [...useMarking.getState().answers]) });
  });
}

export function chooseExercise(file: File): Promise<void> {
  return working(async () => {
    const [piece] = await read(file);
    if ("error" in piece) throw new InputError(`${file.name} was not opened. ${piece.error}`);
    await remark({ exercise: { name: file.name, score: piece.score }, weights: {} });
  });
}

export function markAgainstOpenPiece(): Promise<void> {
  const { score } = usePiece.getState();
  return remark({ exercise: { name: score.title || "Untitled", score }, weights: {} });
}

/** A new class is marked against the open exercise, unless a student has signed that. */
export function openMarking(files: readonly File[] = []): void {
  const { exercise } = usePiece.getState().score;
  if (exercise && !exercise.student && useMarking.getState().answers.length === 0) void markAgainstOpenPiece();
  showDialog("marking");
  if (files.length > 0) void addAnswers(files);
}
