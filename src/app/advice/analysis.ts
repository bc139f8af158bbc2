import { create } from "zustand";
import type { Analysis } from "../../advice/check.ts";
import type { Finding } from "../../advice/findings.ts";
import { cellAt } from "../../score/cells.ts";
import { voicesOf } from "../../score/choir.ts";
import { QUARTER, type Score } from "../../score/score.ts";
import { messageOf } from "../../theory/input-error.ts";
import { firstStaff, isDrawing } from "../score-view/draw-queue.ts";
import { askAdvice } from "../services/solver/client.ts";
import { selectRange } from "../state/entry.ts";
import { hasNotes, sameMusic, usePiece } from "../state/piece.ts";
import { audition } from "../state/playback.ts";
import { useSolving } from "../state/solving.ts";

interface Checked {
  /** Of the score as it was a moment ago: it stays until the next one arrives, so that nothing blinks. */
  readonly analysis: Analysis | null;
  readonly of: Score | null;
  readonly failure: string | null;
  /** The finding that the user has clicked. */
  readonly chosen: Finding | null;
  readonly showsTaste: boolean;
  /** Null until the user chooses. */
  readonly showsLabels: boolean | null;
}

export const useChecked = create<Checked>(() => ({
  analysis: null,
  of: null,
  failure: null,
  chosen: null,
  showsTaste: false,
  showsLabels: null,
}));

export function ticksOf(quarters: number): number {
  return Math.round(quarters * QUARTER);
}

/** Non-chord tones and cadences are marked at first in a setting of the user's own, and not in the solver's. */
export function useShowsLabels(): boolean {
  const own = usePiece(({ score }) => !hasNotes(score, false));
  return useChecked((state) => state.showsLabels) ?? own;
}

/** The faults that are marked on the staff, once the check has caught up with the music. */
export function useMarkedFindings(): readonly Finding[] {
  const { analysis, of, showsTaste } = useChecked();
  const current = usePiece(({ score }) => !!of && sameMusic(of, score));
  return (current && analysis?.findings.filter(({ severity }) => showsTaste || severity === "error")) || [];
}

// An exercise is checked only through its hints.
usePiece.subscribe(({ score }) => {
  if (score.exercise && useChecked.getState().of) useChecked.setState({ analysis: null, of: null, failure: null });
});

/** What a relaxed setting had to break is an error, though the style's checker would let a composer do it. */
function withBreaks(analysis: Analysis, breaks: readonly Finding[]): Analysis {
  const broken = ({ rule, time }: Finding): boolean => breaks.some((own) => own.rule === rule && own.time === time);
  const findings = analysis.findings.map((own): Finding => (broken(own) ? { ...own, severity: "error" } : own));
  return { ...analysis, findings };
}

async function checkNow(score: Score): Promise<void> {
  if (score.exercise) return;
  try {
    const breaks = usePiece.getState().solved?.findings ?? [];
    const analysis = await askAdvice("check", score);
    const { bars, choir, exercise } = usePiece.getState().score;
    if (analysis && !exercise && bars === score.bars && choir === score.choir)
      useChecked.setState({ analysis: withBreaks(analysis, breaks), of: score, failure: null, chosen: null });
  } catch (error) {
    useChecked.setState({ analysis: null, of: score, failure: messageOf(error) });
  }
}

/**
 * The check waits this long after an edit. It waits on while live harmony is about to change the score again, and while
 * the page draws, which on two cores it would slow.
 */
const DELAY_MS = 100;

/** Checks the piece now and after every edit, until the function that it gives is called. */
export function keepChecking(): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  void firstStaff.then(checkSoon);
  function checkSoon(): void {
    if (useSolving.getState().renewing || isDrawing()) timer = setTimeout(checkSoon, DELAY_MS);
    else void checkNow(usePiece.getState().score);
  }
  const unsubscribe = usePiece.subscribe(({ score }, { score: before }) => {
    if (sameMusic(before, score)) return;
    // With other bars, another choir or another piece, the old marks would stand in the wrong places.
    const alike =
      score.choir === before.choir &&
      (score.bars === before.bars ||
        voicesOf(score).some((voice) => score.voices[voice][0] === before.voices[voice][0] && score.voices[voice][0]));
    if (!alike) useChecked.setState({ analysis: null, of: null });
    clearTimeout(timer);
    timer = setTimeout(checkSoon, DELAY_MS);
  });
  return () => {
    unsubscribe();
    clearTimeout(timer);
  };
}

/** Selects the notes of a finding, and plays them. */
export function visit(finding: Finding): void {
  const { score } = usePiece.getState();
  const voices = finding.voices.length > 0 ? finding.voices : voicesOf(score);
  const time = ticksOf(finding.time);
  const { start: last, length } = cellAt(score, voices[0], time);
  // A jump back is shown from where it lands.
  const start = Math.min(ticksOf(finding.since), time);
  const span = { start, length: last + length - start };
  useChecked.setState({ chosen: finding });
  selectRange(span, voices);
  void audition(score, span);
}
