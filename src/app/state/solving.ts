import { create } from "zustand";
import { USUAL_DECORATION } from "../../rules/ornaments.ts";
import { DEFAULT_STYLE, type StyleId } from "../../rules/styles/styles.ts";
import { QUARTER } from "../../score/score.ts";
import type { Progress } from "../../solver/options.ts";
import { runJob } from "../worker/client.ts";
import type { Settings } from "../worker/protocol.ts";
import { say, sayError } from "./message.ts";
import { usePiece } from "./piece.ts";

interface Solving {
  readonly style: StyleId;
  /** Kept while another style is chosen. */
  readonly article: Omit<Settings, "style">;
  readonly decoration: number;
  readonly running: AbortController | null;
  readonly progress: Progress | null;
}

export const useSolving = create<Solving>(() => ({
  style: DEFAULT_STYLE,
  article: {},
  decoration: USUAL_DECORATION,
  running: null,
  progress: null,
}));

export function currentSettings(): Settings {
  const { style, article, decoration } = useSolving.getState();
  return style === "article" ? { ...article, style } : style === "chorale" ? { style, decoration } : { style };
}

export function cancel(): void {
  useSolving.getState().running?.abort();
  useSolving.setState({ running: null, progress: null });
}

export function changeSettings(change: Partial<Pick<Solving, "style" | "article" | "decoration">>): void {
  cancel();
  useSolving.setState(change);
  usePiece.setState({ solved: null });
  say(null);
}

export async function harmonize(): Promise<void> {
  if (useSolving.getState().running) return;
  const running = new AbortController();
  useSolving.setState({ running });
  say(null);
  try {
    const input = { score: usePiece.getState().score, settings: currentSettings() };
    const result = await runJob("harmonize", input, {
      signal: running.signal,
      onProgress: (progress) => useSolving.setState({ progress }),
    });
    if (result.status === "infeasible") {
      say({ kind: "error", text: result.conflict.message, time: Math.round(result.conflict.time * QUARTER) });
    } else {
      const { score, status, objective, averageMotion, model, ms } = result;
      usePiece.setState({ score, solved: { status, objective, averageMotion, model, ms } });
    }
  } catch (error) {
    if (!running.signal.aborted) sayError(error);
  }
  if (!running.signal.aborted) cancel();
}

// Any change to the score, undo included, ends the solve, so that its answer cannot overwrite the change.
usePiece.subscribe((now, before) => now.score !== before.score && cancel());
