import { mapVoices, type Score } from "../score/score.ts";
import type { Labels } from "./labels.ts";

// A score as a choir gets it: every note alike, and no marks of what is pinned.

export function fairNotes(score: Score): Score {
  return {
    ...score,
    voices: mapVoices(score, (voice) => score.voices[voice].map((note) => ({ ...note, pinned: true }))),
  };
}

export function withoutBoxes<Column extends Labels>(column: Column): Column {
  const { chord, key, symbol, figures } = column;
  const plain = <Label>(label: Label): Label => label && { ...label, pinned: false };
  return {
    ...column,
    chord: plain(chord),
    key: plain(key),
    symbol: plain(symbol),
    figures: plain(figures),
  };
}
