import type { Score } from "../../score/score.ts";
import { usePiece } from "../state/piece.ts";

/** The score as the staff shows it. */
export function useShownScore(): Score {
  return usePiece((piece) => piece.score);
}
