import type { Analysis } from "../../advice/check.ts";
import type { Repair } from "../../advice/repair/repair.ts";
import { harmoniesOf } from "../../analysis/harmony.ts";
import { asPrinted } from "../../exercises/sheet.ts";
import { chordMark } from "../../score/local-key.ts";
import { byStart, endOf, indexAt, spanAt, startingIn, type ChordMark, type Score } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { parseKey } from "../../theory/key.ts";
import { labelled } from "../state/performed.ts";
import { usePiece } from "../state/piece.ts";
import { useSolving } from "../state/solving.ts";
import { ticksOf, useChecked } from "./analysis.ts";
import { useRepairing } from "./repairing.ts";

/** The checker's numerals go where the score has none, and in place of the solver's where the notes have since changed. */
function withAnalysis(score: Score, { chords }: Analysis): Score {
  const soundOf = (mark: ChordMark): string =>
    harmoniesOf(mark.numeral, mark.key ?? barAt(score, mark.start).key)[0].sound;
  const heard = chords
    .filter(({ chord }) => chord !== "")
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

let last: { readonly score: Score; readonly analysis: Analysis; readonly shown: Score } | undefined;

/** With a repair that is on offer, or else with the checker's numerals. */
function shownScore(own: Score, analysis: Analysis | null, proposal: Repair | null): Score {
  if (own.exercise) return asPrinted(own);
  const [score, heard] = proposal ? [proposal.score, proposal.analysis] : [own, analysis];
  if (!heard) return score;
  if (last?.score !== score || last.analysis !== heard)
    last = { score, analysis: heard, shown: labelled(withAnalysis(score, heard), score) };
  return last.shown;
}

/** The score as the staff shows it. The checker's numerals give way to the solver's, and do not come between two of them. */
export function useShownScore(): Score {
  const score = usePiece((piece) => piece.score);
  const solved = usePiece((piece) => piece.solved !== null);
  const renewing = useSolving((state) => state.renewing);
  const analysis = useChecked((state) => (solved || renewing ? null : state.analysis));
  const proposal = useRepairing((state) => state.proposal);
  const draft = useSolving((state) => state.draft);
  return draft?.score ?? shownScore(score, analysis, proposal);
}

/** The piece with the checker's numerals, but without a repair that the user has yet to accept. */
export function analysedScore(): Score {
  const { score, solved } = usePiece.getState();
  return shownScore(score, solved ? null : useChecked.getState().analysis, null);
}
