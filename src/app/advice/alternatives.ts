import { create } from "zustand";
import type { Harmonized } from "../../harmonize/harmonize.ts";
import type { Score, Span } from "../../score/score.ts";
import { runJob } from "../services/solver/client.ts";
import { say, sayError } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { adopt } from "../state/solving.ts";

interface Alternatives {
  readonly running: AbortController | null;
  /** The score that they were found for. */
  readonly of: Score | null;
  /** Null for the whole piece. */
  readonly passage: Span | null;
  readonly found: readonly Harmonized[];
  readonly wanted: number;
}

const NONE = { running: null, of: null, passage: null, found: [], wanted: 0 };

export const useAlternatives = create<Alternatives>(() => NONE);

function forgetAlternatives(): void {
  useAlternatives.getState().running?.abort();
  useAlternatives.setState(NONE);
}

export function stopLooking(): void {
  useAlternatives.getState().running?.abort();
  useAlternatives.setState(({ found }) => ({ running: null, wanted: found.length }));
}

/** Lists them as they arrive. The first goes on the page at once, unless the page has a whole setting already. */
export async function findAlternatives(
  passage: Span | null,
  wanted: number,
  score = usePiece.getState().score,
): Promise<void> {
  const running = new AbortController();
  const known =
    useAlternatives.getState().of === score && useAlternatives.getState().passage === passage
      ? useAlternatives.getState().found
      : [];
  useAlternatives.getState().running?.abort();
  useAlternatives.setState({ running, of: score, passage, wanted, found: known });
  say(null);
  let arrived = 0;
  try {
    await runJob(
      "alternatives",
      { score, passage, count: wanted },
      {
        signal: running.signal,
        onNews(result) {
          if (result.status === "infeasible") return say({ kind: "error", text: result.conflict.message });
          if (++arrived <= known.length) return;
          useAlternatives.setState(({ found }) => ({ found: [...found, result] }));
          if (arrived === 1 && (passage || !usePiece.getState().solved)) adopt(result);
        },
      },
    );
    useAlternatives.setState({ running: null });
  } catch (error) {
    if (running.signal.aborted) return;
    forgetAlternatives();
    sayError(error);
  }
}

// The list lasts while the page shows one of its settings, or the score that they came from.
usePiece.subscribe(({ score }) => {
  const { of, found } = useAlternatives.getState();
  const shows = (other: Score): boolean => score.voices === other.voices && score.chords === other.chords;
  const unchanged = (["bars", "choir", "keptChords", "keys", "figures", "fermatas", "settings"] as const).every(
    (part) => score[part] === of?.[part],
  );
  if (of && !(unchanged && [of, ...found.map((result) => result.score)].some(shows))) forgetAlternatives();
});
