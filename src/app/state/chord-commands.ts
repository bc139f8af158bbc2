import { pinChart } from "../../formats/chart.ts";
import { growTo } from "../../score/bar-edits.ts";
import { pinChord, unpinChord } from "../../score/chord-edits.ts";
import { endSymbolAt, nextFreeSymbol, swapChord } from "../../score/chord-lane.ts";
import { endOf, spanAt, type Score } from "../../score/score.ts";
import { barAt, positionLabel, scoreLength } from "../../score/timeline.ts";
import { symbolLabel } from "../../theory/symbol.ts";
import { say } from "./message.ts";
import { edit, usePiece } from "./piece.ts";
import { shownView } from "./symbols.ts";

// Each throws on a mistake, and leaves the score as it was.

function withChord(score: Score, time: number, typed: string): Score {
  if (typed === "*") return endSymbolAt(score, time);
  if (typed !== "") return pinChord(growTo(score, time + 1), time, typed);
  return [...score.chords, ...(score.figures ?? [])].some(({ start }) => start === time)
    ? unpinChord(score, time)
    : score;
}

/** An empty text frees the beat, and a star ends the symbol before. */
export function typeChord(time: number, typed: string): void {
  const next = withChord(usePiece.getState().score, time, typed);
  edit(() => next);
}

/** `typeChord`, with a way back if the symbol has taken the place of a row of Partsong's that was on show. */
export function typeLastChord(time: number, typed: string): void {
  const before = usePiece.getState().score;
  const end = shownView().symbols ? nextFreeSymbol(before, time) : undefined;
  typeChord(time, typed);
  const { score } = usePiece.getState();
  const chord = spanAt(score.chords, time);
  if (end === undefined || !chord?.symbol) return;
  const reach = endOf(chord) < scoreLength(score) ? positionLabel(score, endOf(chord)) : "the end";
  say({
    kind: "info",
    text: `${symbolLabel(chord.symbol)} lasts to ${reach}, since a symbol holds until your next one.`,
    action: {
      label: `End it at ${positionLabel(score, end)}`,
      run: () => edit((now) => (now === score ? swapChord(before, time, typed) : endSymbolAt(now, end))),
    },
  });
}

/** A chord from a list takes the place of just one. */
export function chooseChord(time: number, text: string): void {
  const next = swapChord(usePiece.getState().score, time, text);
  edit(() => next);
}

export function pasteChart(time: number, text: string): void {
  const { score, span, notices } = pinChart(growTo(usePiece.getState().score, time + 1), time, text);
  edit(() => score);
  const [first, last] = [span.start, endOf(span) - 1].map((at) => barAt(score, at).number);
  const bars = first === last ? `bar ${first}` : `bars ${first} to ${last}`;
  say({ kind: "info", text: `The chart’s chords are pinned in ${bars}.`, details: notices });
}
