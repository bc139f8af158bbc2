import { analyseInKeys, type InKeys } from "../analysis/in-keys.ts";
import { verticalsOf } from "../analysis/verticals.ts";
import { harmonyVoicesOf } from "../score/choir.ts";
import { withImpliedFigures } from "../score/implied-figures.ts";
import { spanAt, type Note, type Score } from "../score/score.ts";
import { checkersEar } from "../styles/ear.ts";
import type { Style } from "../styles/style.ts";

/** The analysis of a score on which a style bases its findings and its repairs. */
export function hear(score: Score, checker: Style): InKeys {
  // The solver is free over a bass note without figures, so only the user's own chords are held to root position.
  const realized = ({ start }: Note): boolean =>
    harmonyVoicesOf(score).every((voice) => spanAt(score.voices[voice], start)?.pinned);
  const figured = checker.standard?.readsFiguredBass && !score.chords.some(({ pinned }) => pinned);
  const read = figured ? withImpliedFigures(score, realized) : score;
  return analyseInKeys(verticalsOf(read, checker.texture), checkersEar(checker), checker.modulates);
}
