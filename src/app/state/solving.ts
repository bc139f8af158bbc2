import * as v from "valibot";
import { create } from "zustand";
import type { Conflict } from "../../advice/conflict.ts";
import type { Harmonized } from "../../harmonize/harmonize.ts";
import { barCount } from "../../score/bar-edits.ts";
import type { Choir } from "../../score/choir.ts";
import { endedWithTune, innerGaps, tuneEnd, withRoomToGoOn } from "../../score/gaps.ts";
import { endOf, QUARTER, type Score, type Span } from "../../score/score.ts";
import { positionLabel, scoreLength } from "../../score/timeline.ts";
import type { Progress } from "../../solver/options.ts";
import { runJob } from "../services/solver/client.ts";
import type { Draft } from "../services/solver/protocol.ts";
import { selectedPassage } from "./entry.ts";
import { say, sayError, type Message } from "./message.ts";
import { edit, hasNotes, needsHarmonizing, usePiece, type Piece } from "./piece.ts";
import { remembered } from "./remembered.ts";
import { goToTask } from "./view.ts";

interface Solving {
  readonly running: AbortController | null;
  /** Live harmony has an edit in hand. */
  readonly renewing: boolean;
  /** It may yet be done before the eye could notice, so its progress is not shown. */
  readonly quiet: boolean;
  readonly progress: Progress | null;
  /** What is on the staff while the search goes on, with the bars that it is to have. */
  readonly draft: Draft | null;
  /** The choir that the piece is being set for. That work outlasts an edit. */
  readonly choir: Choir | null;
  /** Harmonize was pressed during a change of choir, and waits for it. */
  readonly queued: boolean;
  /** A conflict that left no setting at all, and the score that has it. */
  readonly stuck: { readonly score: Score; readonly conflict: Conflict } | null;
}

const IDLE = { running: null, renewing: false, quiet: false, progress: null, draft: null, choir: null, queued: false };

export const useSolving = create<Solving>(() => ({ ...IDLE, stuck: null }));

/** Live harmony: harmonize again after each edit. */
export const useLive = remembered("live", v.object({ on: v.boolean() }), { on: false });

export const CONFLICT_ID = "conflict";
/** Stopping a solve means starting a new worker, so a live one that is younger than this is left to finish. */
const PATIENCE_MS = 3000;
const QUIET_MS = 400;
/** A piece of more bars than this waits for a pause in the typing, since the next key would outdate its answer. */
const LONG_PIECE = 48;
const PAUSE_MS = 300;

export function useConflict(): Conflict | null {
  const stuck = useSolving((state) => state.stuck);
  return usePiece(({ score, solved }) => solved?.conflict ?? (stuck?.score === score ? stuck.conflict : null));
}

const timers: ReturnType<typeof setTimeout>[] = [];

export function cancel(): void {
  useSolving.getState().running?.abort();
  timers.splice(0).forEach(clearTimeout);
  useSolving.setState(IDLE);
}

/** Gives whether there was a change of choir to call off. */
export function cancelChoirChange(): boolean {
  const changing = useSolving.getState().choir !== null;
  if (changing) cancel();
  return changing;
}

/** A solve is under way that the user should be told of. */
export function useWorking(): boolean {
  return useSolving(({ running, quiet }) => running !== null && !quiet);
}

/** The generated notes may not fit any more, and are not about to be renewed. */
export function useOutdated(): boolean {
  const renewing = useSolving((state) => state.renewing);
  return usePiece(needsHarmonizing) && !renewing;
}

/** How a setting was found, without the setting. */
export function summaryOf(result: Omit<Harmonized, "steps">): NonNullable<Piece["solved"]> {
  const { status, style, objective, gap, findings, conflict, notices, averageMotion, model, ms } = result;
  return { status, style, objective, gap, findings, conflict, notices, averageMotion, model, ms };
}

/** Puts a setting on the page. Only its music is taken, since the title or tempo may have changed meanwhile. */
export function adopt(result: Omit<Harmonized, "steps">, score = usePiece.getState().score): void {
  const { voices, chords } = result.score;
  usePiece.setState({ score: { ...score, voices, chords }, solved: summaryOf(result) });
}

/** Ends the search, and keeps the setting that it has so far. */
export function keepDraft(): void {
  const { draft } = useSolving.getState();
  cancel();
  if (draft) adopt(draft, draft.score);
}

export function sayConflict(score: Score, conflict: Conflict, relaxed: boolean): void {
  const where = positionLabel(score, Math.round(conflict.time * QUARTER));
  const lead = conflict.pins.length > 0 ? `The pins at ${where} cannot all hold.` : "Not all that you ask can hold.";
  say({
    kind: "error",
    text: relaxed ? `${lead} This setting breaks the rules least.` : conflict.message,
    action: { label: "Show fixes", run: () => goToTask("check", `#${CONFLICT_ID}`) },
  });
}

/** What Harmonize did about the time that the user left empty, with the command that would fill it. */
function remarkOnGaps(before: Score, after: Score): Omit<Message, "kind"> | undefined {
  const gaps = innerGaps(after);
  if (gaps.length > 0) {
    const place = positionLabel(after, gaps[0].start);
    const text =
      gaps.length === 1
        ? `The tune has a gap at ${place}, which is left silent.`
        : `The tune has ${gaps.length} gaps, which are left silent. The first is at ${place}.`;
    return { text, action: { label: "Fill this gap", run: () => fillGap(gaps[0]) } };
  }
  if (barCount(after) >= barCount(before)) return undefined;
  const text = `The piece now ends with your tune, in bar ${barCount(after)}.`;
  return { text, action: { label: "Continue my tune", run: continueTune } };
}

function sayNotices(notices: readonly string[], remark?: Omit<Message, "kind">): void {
  const [text, ...details] = remark ? [remark.text, ...notices] : notices;
  if (text) say({ kind: "info", ...remark, text, details });
}

/** The piece in the bars that it is to have, and any stretch in which Partsong is to write the melody. */
interface Plan {
  readonly score: Score;
  readonly span?: Span;
}

let live: { readonly since: number } | null = null;

/** With `joinsEdit`, one Undo takes back the last edit together with the harmony that followed it. */
async function solve(isLive: boolean, joinsEdit = isLive, wanted?: Plan): Promise<void> {
  if (usePiece.getState().score.exercise) return say({ kind: "info", text: "In an exercise, the writing is yours." });
  if (useSolving.getState().choir) return useSolving.setState({ queued: true });
  if (useSolving.getState().running) return;
  const running = new AbortController();
  const { score } = usePiece.getState();
  live = isLive ? { since: performance.now() } : null;
  useSolving.setState({ running });
  if (!isLive) say(null);
  try {
    const onNews = (news: Progress | Draft): void => {
      if (!("score" in news)) useSolving.setState({ progress: news });
      else if (usePiece.getState().score === score) useSolving.setState({ draft: news });
    };
    // Live harmony leaves the empty bars, since the user is still writing into them.
    const plan: Plan = wanted ?? { score: isLive ? score : endedWithTune(score) };
    const options = { signal: running.signal, onNews };
    const result = await (plan.span
      ? runJob("compose", { score: plan.score, span: plan.span }, options)
      : runJob("harmonize", plan.score, options));
    cancel();
    if (usePiece.getState().score !== score) return renew();
    if (result.status === "infeasible") useSolving.setState({ stuck: { score, conflict: result.conflict } });
    else {
      if (joinsEdit) usePiece.temporal.getState().pause();
      adopt(result, plan.score);
      if (joinsEdit) usePiece.temporal.getState().resume();
    }
    if (result.conflict) sayConflict(score, result.conflict, result.status === "relaxed");
    else if (!isLive && result.status !== "infeasible")
      sayNotices(result.notices, remarkOnGaps(score, usePiece.getState().score));
  } catch (error) {
    if (running.signal.aborted) return;
    cancel();
    sayError(error);
  }
}

export function harmonize(): Promise<void> {
  return solve(false);
}

function compose(plan: Required<Plan>): void {
  if (useSolving.getState().choir) return say({ kind: "info", text: "Try again when the choir has been changed." });
  cancel();
  void solve(false, false, plan);
}

/** Writes melody and harmony from the end of the tune to the end of the piece, which grows if it has no room. */
export function continueTune(): void {
  const { score } = usePiece.getState();
  try {
    const [longer, start] = [withRoomToGoOn(score), tuneEnd(score)];
    compose({ score: longer, span: { start, length: scoreLength(longer) - start } });
  } catch (error) {
    sayError(error);
  }
}

/** Writes melody and harmony in the gaps that a span touches, or else in the nearest one. */
export function fillGap(place: Span | null = selectedPassage()): void {
  const score = endedWithTune(usePiece.getState().score);
  const gaps = innerGaps(score);
  if (gaps.length === 0) return say({ kind: "info", text: "The tune has no gap. Erase some notes to make one." });
  const { start, length } = place ?? gaps[0];
  const distance = (gap: Span): number => Math.max(gap.start - start - length + 1, start - endOf(gap) + 1, 0);
  const least = Math.min(...gaps.map(distance));
  const chosen = gaps.filter((gap) => distance(gap) === least);
  compose({ score, span: { start: chosen[0].start, length: endOf(chosen[chosen.length - 1]) - chosen[0].start } });
}

/** Lets go of the earlier setting's chords, and harmonizes without them. */
export function chooseChordsFreely(): void {
  if (edit((score) => ({ ...score, keptChords: undefined }))) void solve(false, true);
}

/** Live harmony's answer to an edit. */
function renew(): void {
  const piece = usePiece.getState();
  const something = hasNotes(piece.score, true) || hasNotes(piece.score, false) || piece.score.chords.length > 0;
  const renewing = useLive.getState().on && needsHarmonizing(piece) && something && !piece.score.exercise;
  timers.splice(0).forEach(clearTimeout);
  useSolving.setState({ renewing, quiet: renewing });
  if (!renewing) return;
  timers.push(setTimeout(() => useSolving.setState({ quiet: false }), QUIET_MS));
  // A short piece starts at once, so that the worker solves while the page draws the edit.
  if (piece.score.bars.length <= LONG_PIECE) void solve(true);
  else timers.push(setTimeout(() => solve(true), PAUSE_MS));
}

export function setLive(on: boolean): void {
  useLive.setState({ on });
  if (on && !usePiece.getState().solved) void solve(false, false, { score: usePiece.getState().score });
}

// An answer is never put on a score that has changed since the question, undo included.
usePiece.subscribe((now, before) => {
  if (now.score === before.score || useSolving.getState().choir) return;
  if (!live || performance.now() - live.since > PATIENCE_MS) cancel();
  useSolving.setState({ draft: null });
  renew();
});
