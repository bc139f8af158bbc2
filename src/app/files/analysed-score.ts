import { useEffect } from "react";
import type { Score } from "../../score/score.ts";
import { useRepairing } from "../advice/repairing.ts";
import { useShownScore } from "../advice/shown-score.ts";
import { usePiece } from "../state/piece.ts";

let shown: Score | undefined;

/** Draws nothing. It follows what the staff shows, since a print must be laid out the moment that it is asked for. */
export function FollowShownScore(): null {
  const score = useShownScore();
  useEffect(() => {
    shown = score;
  }, [score]);
  return null;
}

/** The piece with the checker's numerals, but without a repair that the user has yet to accept. */
export function analysedScore(): Score {
  const { score } = usePiece.getState();
  return shown?.voices === score.voices && !useRepairing.getState().proposal
    ? { ...score, chords: shown.chords }
    : score;
}
