import { create } from "zustand";
import { QUARTER } from "../../score/score.ts";
import type { Settings } from "../../score/settings.ts";
import type { Progress } from "../../solver/options.ts";
import { runJob } from "../worker/client.ts";
import { say, sayError } from "./message.ts";
import { edit, usePiece } from "./piece.ts";

interface Solving {
  readonly running: AbortController | null;
  readonly progress: Progress | null;
}

export const useSolving = create<Solving>(() => ({ running: null, progress: null }));

const NO_SETTINGS: Settings = {};

export function useSettings(): Settings {
  return usePiece(({ score }) => score.settings ?? NO_SETTINGS);
}

export function changeSettings(change: Settings): void {
  edit((score) => ({ ...score, settings: { ...score.settings, ...change } }));
}

export function cancel(): void {
  useSolving.getState().running?.abort();
  useSolving.setState({ running: null, progress: null });
}

export async function harmonize(): Promise<void> {
  if (useSolving.getState().running) return;
  const running = new AbortController();
  useSolving.setState({ running });
  say(null);
  try {
    const result = await runJob("harmonize", usePiece.getState().score, {
      signal: running.signal,
      onProgress: (progress) => useSolving.setState({ progress }),
    });
    if (result.status === "infeasible") {
      say({ kind: "error", text: result.conflict.message, time: Math.round(result.conflict.time * QUARTER) });
    } else {
      const { score, status, objective, gap, findings, conflict, averageMotion, model, ms } = result;
      usePiece.setState({ score, solved: { status, objective, gap, findings, conflict, averageMotion, model, ms } });
    }
  } catch (error) {
    if (!running.signal.aborted) sayError(error);
  }
  if (!running.signal.aborted) cancel();
}

// Any change to the score, undo included, ends the solve, so that its answer cannot overwrite the change.
usePiece.subscribe((now, before) => now.score !== before.score && cancel());
