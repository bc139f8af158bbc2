import { useEffect } from "react";
import { onPaste } from "../state/clipboard.ts";
import { useEntry } from "../state/entry.ts";
import { focusScore, SCORE_ID } from "../state/navigation.ts";
import { COMMANDS } from "./commands.ts";
import { strokeName } from "./key-names.ts";

const BINDINGS = new Map(
  Object.values(COMMANDS)
    .flat()
    .flatMap(({ keys, needsSelection }) => Object.entries(keys).map(([name, run]) => [name, { run, needsSelection }])),
);

const TAKES_TEXT = "input:not([type=radio], [type=checkbox], [type=range]), textarea, select, dialog, [role=menu]";

/** After a click on one of its buttons, a dialog may be open without having the focus. */
function inDialog(): boolean {
  return !!document.querySelector("dialog[open]");
}

/** Whether the control that has the focus has a use of its own for a key. */
function isTaken(target: Element, name: string): boolean {
  if (inDialog()) return true;
  if (target.closest(TAKES_TEXT)) return name !== "Ctrl+S" && name !== "Ctrl+Enter";
  if (name === "Space") return !!target.closest("button, summary, input:not([type=range])");
  if (name === "Escape") return !!document.querySelector("[popover]:popover-open");
  if (name === "Ctrl+C") return !!getSelection()?.toString();
  return /^(←|→|↑|↓|Home|End)$/.test(name) && !!target.closest("input, [data-arrows]");
}

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const name = strokeName(event);
  const binding = BINDINGS.get(name);
  if (!binding || event.defaultPrevented || event.isComposing || isTaken(target, name)) return;
  if (binding.needsSelection && !useEntry.getState().selection && target.id !== SCORE_ID) return;
  event.preventDefault();
  // A field commits its text on losing the focus, and a screen reader follows the user into the score.
  if (target === document.body || target.closest(TAKES_TEXT) || /^((Shift\+)?[A-G]|[0←→])$/.test(name)) focusScore();
  binding.run();
}

function onPasteOutsideFields(event: ClipboardEvent): void {
  if (!inDialog() && !document.activeElement?.closest(TAKES_TEXT)) onPaste(event);
}

export function useShortcuts(): void {
  useEffect(() => {
    const done = new AbortController();
    window.addEventListener("keydown", onKeyDown, { signal: done.signal });
    window.addEventListener("paste", onPasteOutsideFields, { signal: done.signal, capture: true });
    return () => done.abort();
  }, []);
}
