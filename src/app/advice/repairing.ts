import { create } from "zustand";
import type { Repair } from "../../advice/repair/repair.ts";
import type { Voice } from "../../score/voice.ts";
import { runJob } from "../services/solver/client.ts";
import { say, sayError } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";

interface Repairing {
  readonly running: AbortController | null;
  /** On the staff, but not yet in the piece. While the search is running, a better one may take its place. */
  readonly proposal: Repair | null;
}

export const useRepairing = create<Repairing>(() => ({ running: null, proposal: null }));

export function discardRepair(): void {
  useRepairing.getState().running?.abort();
  useRepairing.setState({ running: null, proposal: null });
}

export async function proposeRepair(keep: readonly Voice[]): Promise<void> {
  const running = new AbortController();
  useRepairing.setState({ running, proposal: null });
  const onNews = (draft: Repair): void => {
    if (draft.changes.length > 0) useRepairing.setState({ proposal: draft });
  };
  try {
    const proposal = await runJob(
      "repair",
      { score: usePiece.getState().score, keep },
      { signal: running.signal, onNews },
    );
    useRepairing.setState({ running: null, proposal });
  } catch (error) {
    if (running.signal.aborted) return;
    discardRepair();
    sayError(error);
  }
}

export function acceptRepair(): void {
  const { proposal } = useRepairing.getState();
  if (!proposal) return;
  const { voices, chords } = proposal.score;
  say(null);
  // The notes are now as the user wants them, so they are not outdated, and live harmony will not write over them.
  usePiece.setState(({ score }) => ({ score: { ...score, voices, chords }, solved: null, outdated: false }));
}

usePiece.subscribe((now, before) => now.score !== before.score && discardRepair());
