import { useMemo } from "react";
import type { Analysis } from "../../rules/check/check.ts";
import { harmoniesOf } from "../../rules/harmony.ts";
import { chordMark } from "../../score/local-key.ts";
import { byStart, endOf, indexAt, spanAt, startingIn, type ChordMark, type Score } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { parseKey } from "../../theory/key.ts";
import { usePiece } from "../state/piece.ts";
import { ticksOf, useChecked } from "./analysis.ts";
import { useRepairing } from "./repairing.ts";

/** The checker's numerals go where the score has none, and in place of the solver's where the notes have since changed. */
function withAnalysis(score: Score, { chords }: Analysis): Score {
  const soundOf = (mark: ChordMark): string =>
    harmoniesOf(mark.numeral, mark.key ?? barAt(score, mark.start).key)[0].sound;
  const heard = chords
    .map(({ time, length, chord, key, pivot }) =>
      chordMark(score, { start: ticksOf(time), length: ticksOf(length) }, chord, parseKey(key), false, pivot),
    )
    .filter((mark) => endOf(mark) <= scoreLength(score));
  const kept = score.chords.filter((mark) => {
    const now = spanAt(heard, mark.start);
    return mark.pinned || !now || soundOf(now) === soundOf(mark);
  });
  const free = (mark: ChordMark): boolean =>
    indexAt(kept, mark.start) < 0 || endOf(kept[indexAt(kept, mark.start)]) <= mark.start;
  const added = heard
    .filter(free)
    .map((mark) => ({ ...mark, length: (startingIn(kept, mark)[0]?.start ?? endOf(mark)) - mark.start }));
  return added.length === 0 && kept.length === score.chords.length
    ? score
    : { ...score, chords: [...kept, ...added].sort(byStart) };
}

/** The score as the staff shows it: with a repair that is on offer, or else with the checker's numerals. */
export function useShownScore(): Score {
  const score = usePiece((piece) => piece.score);
  const solved = usePiece((piece) => piece.solved !== null);
  const analysis = useChecked((state) => (solved ? null : state.analysis));
  const proposal = useRepairing((state) => state.proposal);
  return useMemo(
    () =>
      proposal ? withAnalysis(proposal.score, proposal.analysis) : analysis ? withAnalysis(score, analysis) : score,
    [score, analysis, proposal],
  );
}
