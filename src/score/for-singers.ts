import type { Score } from "./score.ts";

/**
 * A piece without what only its arranger needs. Of an exercise there is only the sheet, so that neither an answer nor
 * what it was drawn from travels with it.
 */
export function forSingers(score: Score): Score {
  if (score.exercise) return forSingers({ ...score.exercise.sheet, accompaniment: undefined });
  // The style and the texture say which voices sing "oo".
  const { style, texture } = score.settings ?? {};
  return { ...score, keptChords: undefined, blanks: [], settings: texture && { style, texture } };
}
