import { create } from "zustand";
import type { SignKind } from "../../engraving/sign-boxes.ts";
import type { Span } from "../../score/score.ts";
import { selectedPassage } from "./entry.ts";
import { say } from "./message.ts";

export interface SignTarget {
  /** "changes" stands for key, meter and tempo together. */
  readonly kind: SignKind | "changes";
  readonly span: Span;
  readonly staff?: number;
  /** The sign that was clicked. */
  readonly anchor?: DOMRect;
}

/** The sign whose editor is open. */
export const useSignTarget = create<{ target: SignTarget | null }>(() => ({ target: null }));

export function editSign(target: SignTarget | null): void {
  if (target) say(null);
  useSignTarget.setState({ target });
}

function atSelection(kind: SignTarget["kind"]): () => void {
  return () => {
    const span = selectedPassage();
    if (span) editSign({ kind, span });
    else say({ kind: "info", text: "Select a note or a beat in the bar first." });
  };
}

/** The ways to a sign that is not on the page yet. */
export const SIGN_COMMANDS = [
  { title: "Section, D.C., D.S., coda, fine…", choose: atSelection("form") },
  { title: "Change of key, meter or tempo…", choose: atSelection("changes") },
  { title: "Dynamic or breath mark…", choose: atSelection("expression") },
] as const;
