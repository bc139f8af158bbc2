import { check, type Analysis } from "../../advice/check.ts";
import type { Finding } from "../../advice/findings.ts";
import { choirOf, harmonyVoicesOf, voiceLabel } from "../../score/choir.ts";
import { QUARTER, spanAt, type Score, type Span } from "../../score/score.ts";
import { positionAt } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { listOf } from "../../theory/prose.ts";
import { isHarmonyGiven, isLocked, openVoices } from "../sheet.ts";
import { OF_CHORDS_ALONE, OF_NOTES_ALONE } from "./scheme.ts";

export const UNFINISHED = "unfinished";

export function ticksOf(quarters: number): number {
  return Math.round(quarters * QUARTER);
}

/** A fault at one place, which the checker has no rule for. */
export function faultAt(
  sheet: Score,
  start: number,
  rule: string,
  title: string,
  detail: string,
  voices: readonly Voice[] = [],
): Finding {
  const time = start / QUARTER;
  return {
    rule,
    severity: "error",
    time,
    ...positionAt(sheet, start),
    since: time,
    voices,
    title,
    message: `${title}: ${detail}`,
  };
}

/** A fault that lies wholly in what was given is the teacher's affair. */
function isGiven(sheet: Score, { rule, voices, since, time }: Finding): boolean {
  const ends = [since, time].map(ticksOf);
  const chords = ends.every((end) => isHarmonyGiven(sheet, end));
  const notes = ends.every((end) => voices.every((voice) => isLocked(sheet, voice, end)));
  if (ends.every((end) => openVoices(sheet, end).length === 0)) return true;
  return notes ? chords || OF_NOTES_ALONE.test(rule) : chords && OF_CHORDS_ALONE.test(rule) && voices.length > 1;
}

/** A rest counts as no note, since notation programs fill empty time with rests. */
function unfinishedAt(sheet: Score, work: Score, place: Span): Finding[] {
  const missing = openVoices(sheet, place.start).filter((voice) => !spanAt(work.voices[voice], place.start)?.pitch);
  if (missing.length === 0) return [];
  const names = listOf(missing.map((voice) => voiceLabel(choirOf(sheet), voice)));
  const detail = `the ${names} ${missing.length > 1 ? "have" : "has"} no note here.`;
  return [faultAt(sheet, place.start, UNFINISHED, "Unfinished chord", detail, missing)];
}

/** Who wrote what is on the sheet. A student's own numerals excuse nothing. */
export type Setter = "teacher" | "student";

export interface Judged {
  /** The errors that are the student's own, with each unfinished chord among them, in the order of singing. */
  readonly faults: readonly Finding[];
  readonly chords: Analysis["chords"];
}

/** `work` is an answer on its sheet. */
export function judge(sheet: Score, work: Score, places: readonly Span[], setter: Setter = "teacher"): Judged {
  const { findings, chords } = check(work);
  const errors = findings.filter(
    (finding) => finding.severity === "error" && !(setter === "teacher" && isGiven(sheet, finding)),
  );
  const unfinished = places.flatMap((place) => unfinishedAt(sheet, work, place));
  return { faults: [...unfinished, ...errors].sort((a, b) => a.time - b.time), chords };
}

export function isOuter(sheet: Score, voice: Voice): boolean {
  const voices = harmonyVoicesOf(sheet);
  return voice === voices[0] || voice === voices.at(-1);
}
