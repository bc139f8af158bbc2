import { create } from "zustand";
import { messageOf } from "../../theory/input-error.ts";

export interface Message {
  readonly kind: "error" | "info";
  readonly text: string;
  readonly details?: readonly string[];
  /** The place in the score that it is about. */
  readonly time?: number;
  /** A button in the notice. */
  readonly action?: { readonly label: string; readonly run: () => void };
}

export const useMessage = create<{ message: Message | null }>(() => ({ message: null }));

export function say(message: Message | null): void {
  useMessage.setState({ message });
}

export function sayError(error: unknown, lead = ""): void {
  say({ kind: "error", text: lead + messageOf(error) });
}
