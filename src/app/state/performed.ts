import { create } from "zustand";
import type { Score } from "../../score/score.ts";
import { oncePer } from "../../theory/once.ts";
import { sayError } from "./message.ts";

// The pianist is loaded only for a piece that has an accompaniment.

const usePianist = create<{ readonly asPerformed: ((score: Score) => Score) | null }>(() => ({ asPerformed: null }));

const pieces = new WeakMap<Score, Score>();

/** Says that a score is a piece with other labels, so that its piano is the one that is heard. */
export function labelled(shown: Score, piece: Score): Score {
  if (shown !== piece) pieces.set(shown, piece);
  return shown;
}

const withPiano = oncePer((score: Score): Score => {
  const piece = pieces.get(score);
  const whole = usePianist.getState().asPerformed?.(piece ?? score) ?? score;
  return piece ? { ...whole, chords: [...whole.chords.filter(({ start }) => start < 0), ...score.chords] } : whole;
});

/** The score with its piano and introduction written out, for playing or export. */
export async function performed(score: Score): Promise<Score> {
  if (!score.accompaniment) return score;
  const { asPerformed } = await import("../../arranging/accompaniment/accompaniment.ts");
  usePianist.setState({ asPerformed });
  return withPiano(score);
}

let asked = false;

/** `performed` for those who cannot wait. Until the pianist has loaded, it gives the score as it is. */
export function performedNow(score: Score): Score {
  const { asPerformed } = usePianist.getState();
  if (!score.accompaniment) return score;
  if (asPerformed) return withPiano(score);
  if (!asked) performed(score).catch(sayError);
  asked = true;
  return score;
}

/** `performedNow`, which renders again when the pianist has loaded. */
export function usePerformed(score: Score): Score {
  usePianist((state) => state.asPerformed);
  return performedNow(score);
}
