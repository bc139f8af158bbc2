import { create } from "zustand";
import type { ChordChange, Richness } from "../../arranging/substitution/substitute.ts";
import type { Score, Span } from "../../score/score.ts";
import { runJob } from "../services/solver/client.ts";
import { say, sayError } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { sayConflict, summaryOf } from "../state/solving.ts";

interface OtherChords {
  readonly running: { readonly richness: Richness; readonly control: AbortController } | null;
  /** The chords that the last step left on the page, and how they differ from those before. */
  readonly chords: Score["chords"] | null;
  readonly changes: readonly ChordChange[];
}

const NONE = { running: null, chords: null, changes: [] };

export const useOtherChords = create<OtherChords>(() => NONE);

export function forgetOtherChords(): void {
  useOtherChords.getState().running?.control.abort();
  useOtherChords.setState(NONE);
}

/** Changes the chords of the piece, or of a passage, and sets it anew. That is one step of undo. */
export async function changeChords(richness: Richness, passage: Span | null): Promise<void> {
  const control = new AbortController();
  const { score } = usePiece.getState();
  useOtherChords.getState().running?.control.abort();
  useOtherChords.setState({ running: { richness, control } });
  say(null);
  try {
    const result = await runJob("otherChords", { score, richness, passage }, { signal: control.signal });
    useOtherChords.setState({ running: null });
    if (result.status === "infeasible") return say({ kind: "error", text: result.conflict.message });
    const { changes = [], notices, conflict } = result;
    if (changes.length === 0) return say({ kind: "info", text: notices[0] });
    const { voices, chords, figures } = result.score;
    usePiece.setState({ score: { ...score, voices, chords, figures }, solved: summaryOf(result) });
    useOtherChords.setState({ chords, changes });
    if (conflict) sayConflict(score, conflict, true);
    else if (notices.length > 0) say({ kind: "info", text: notices[0], details: notices.slice(1) });
  } catch (error) {
    if (control.signal.aborted) return;
    forgetOtherChords();
    sayError(error);
  }
}

// An answer is never put on a score that has changed since the question, and the list lasts as long as its chords.
usePiece.subscribe(({ score }, before) => {
  const { running, chords } = useOtherChords.getState();
  if (score !== before.score && (running || (chords && score.chords !== chords))) forgetOtherChords();
});
