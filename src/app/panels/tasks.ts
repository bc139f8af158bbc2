import { ListChecks, Music, Send, SlidersVertical, type LucideIcon } from "lucide-react";
import type { Task } from "../state/view.ts";

/** In the order in which a piece passes through them. */
export const TASKS: readonly { readonly task: Task; readonly name: string; readonly Icon: LucideIcon }[] = [
  { task: "piece", name: "Piece", Icon: Music },
  { task: "arrange", name: "Arrange", Icon: SlidersVertical },
  { task: "check", name: "Check", Icon: ListChecks },
  { task: "share", name: "Share", Icon: Send },
];

export function panelId(task: Task): string {
  return `${task}-panel`;
}
