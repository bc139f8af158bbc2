import { GraduationCap, ListChecks, Music, Send, SlidersVertical, type LucideIcon } from "lucide-react";
import { usePiece } from "../state/piece.ts";
import { usePanes, type Task } from "../state/view.ts";

type Tasks = readonly { readonly task: Task; readonly name: string; readonly Icon: LucideIcon }[];

/** In the order in which a piece passes through them. */
const TASKS: Tasks = [
  { task: "piece", name: "Piece", Icon: Music },
  { task: "arrange", name: "Arrange", Icon: SlidersVertical },
  { task: "check", name: "Check", Icon: ListChecks },
  { task: "share", name: "Share", Icon: Send },
];

/** An exercise is set up and arranged already, and its help takes the place of the check. */
const IN_EXERCISE: Tasks = [
  { task: "check", name: "Exercise", Icon: GraduationCap },
  { task: "share", name: "Share", Icon: Send },
];

/** The tasks that the open piece has, and the one that is on show. */
export function useTasks(): { tasks: Tasks; chosen: Task } {
  const tasks = usePiece(({ score }) => (score.exercise ? IN_EXERCISE : TASKS));
  const wanted = usePanes((panes) => panes.task);
  return { tasks, chosen: tasks.some(({ task }) => task === wanted) ? wanted : tasks[0].task };
}

export function panelId(task: Task): string {
  return `${task}-panel`;
}
