import type { Fault } from "../rules/faults.ts";
import { endOf, QUARTER, type Score } from "../score/score.ts";
import { positionAt, timeline } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { capital } from "../theory/prose.ts";
import { describe, voicesIn } from "./describe.ts";

/** A fault, for people. Times are in quarter notes. */
export interface Finding {
  readonly rule: string;
  /** A "warning" is a matter of taste, or something that the given line left no choice about. */
  readonly severity: "error" | "warning";
  /** Where the fault arrives. */
  readonly time: number;
  readonly bar: number;
  readonly beat: number;
  /** Where the move that makes it sets out: the same as `time` for a fault within one chord. */
  readonly since: number;
  readonly voices: readonly Voice[];
  /** Such as "Parallel fifths". */
  readonly title: string;
  readonly message: string;
}

export function findingOf(score: Score, fault: Fault): Finding {
  const { rule, error, voices, from, to } = fault;
  const jump = from !== to && from.slot.jumps.some((own) => own.to === to.slot.start);
  const ahead = jump && timeline(score).some((bar) => bar.start >= endOf(from.slot) && endOf(bar) <= to.slot.start);
  const how = !jump ? "" : ahead ? " on the jump into this ending" : " on the jump back at the repeat";
  const { name, what } = describe(score, fault);
  return {
    rule: rule.id,
    severity: error ? "error" : "warning",
    time: to.slot.start / QUARTER,
    ...positionAt(score, to.slot.start),
    since: from.slot.start / QUARTER,
    voices: voicesIn(score, voices).map(([, id]) => id),
    title: capital(name),
    message: `${capital(name)}${how}: ${what}. ${rule.explanation}`,
  };
}
