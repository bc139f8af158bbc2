import { useEffect } from "react";
import { select, useEntry } from "./state/entry.ts";
import { deleteSelected, moveBySemitones, selectBeside, togglePin } from "./state/note-commands.ts";
import { redo, undo } from "./state/piece.ts";
import { togglePlay } from "./state/playback.ts";
import { harmonize } from "./state/solving.ts";

/** "mod" is Ctrl, or Cmd on a Mac. */
const ANYWHERE: Readonly<Record<string, () => unknown>> = {
  "mod z": undo,
  "mod shift z": redo,
  "mod y": redo,
  "mod enter": harmonize,
  " ": togglePlay,
  arrowleft: () => selectBeside(-1),
  arrowright: () => selectBeside(1),
};

const ON_SELECTION: typeof ANYWHERE = {
  arrowup: () => moveBySemitones(1),
  arrowdown: () => moveBySemitones(-1),
  "mod arrowup": () => moveBySemitones(12),
  "mod arrowdown": () => moveBySemitones(-12),
  delete: deleteSelected,
  backspace: deleteSelected,
  p: togglePin,
  escape: () => select(null),
};

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const typing = target.closest("input:not([type=radio], [type=checkbox]), select, dialog, [role=menu]");
  // Space presses the control that has the focus, and arrows move between radio buttons.
  const forControl =
    target.closest(event.key === " " ? "button, summary, input" : "input") && !event.ctrlKey && !event.metaKey;
  if (typing || forControl || event.altKey) return;
  const name = `${event.ctrlKey || event.metaKey ? "mod " : ""}${event.shiftKey ? "shift " : ""}${event.key.toLowerCase()}`;
  const action = ANYWHERE[name] ?? (useEntry.getState().selection ? ON_SELECTION[name] : undefined);
  if (!action) return;
  event.preventDefault();
  action();
}

export function useShortcuts(): void {
  useEffect(() => {
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);
}
