import type { Slot } from "../analysis/slots.ts";
import { faultsIn, type Fault } from "../rules/faults.ts";
import type { Score } from "../score/score.ts";
import { positionLabel } from "../score/timeline.ts";
import { engineOf } from "../solver/graph/graph.ts";
import { bestPath } from "../solver/presolve/backward.ts";
import { forwardPass, getsThrough } from "../solver/presolve/forward.ts";
import { hardRulesOf, lenient } from "../styles/lenient.ts";
import { NO_COSTS, type Style } from "../styles/style.ts";
import { findingOf } from "./findings.ts";

/** Answers what is possible in a run of slots. With no costs to weigh, that is quick. */
export interface Oracle {
  readonly passable: (slots: readonly Slot[]) => boolean;
  /** The fewest rules that must be broken to get through. Null if even that cannot be done. */
  readonly obstacles: (slots: readonly Slot[]) => Fault[] | null;
}

export function oracleOf(style: Style): Oracle {
  const hard = hardRulesOf(style);
  const [strict, loose] = [hard, lenient(hard)].map((own) => engineOf(own, NO_COSTS));
  return {
    passable: (slots) => slots.length === 0 || getsThrough(forwardPass(slots, strict)),
    obstacles(slots) {
      const layers = forwardPass(
        slots.map((slot) => ({ ...slot, jumps: [] })),
        loose,
      );
      return getsThrough(layers) ? faultsIn(bestPath(layers), hard).filter(({ error }) => error) : null;
    },
  };
}

/** Some slots with their neighbours, from a place where a chord must be struck. What fails here fails in the whole. */
export function surroundings(slots: readonly Slot[], first: number, last: number): Slot[] {
  const start = slots.findLastIndex((slot, i) => i <= Math.max(first - 2, 0) && (slot.mustStrike || i === 0));
  return slots.slice(start, last + 3);
}

/** Why a pin at `time` cannot hold: the first sentence on the nearest fault. */
export function reasonOf(score: Score, faults: readonly Fault[] | null, time: number): string {
  const distance = ({ to }: Fault): number => Math.abs(to.slot.start - time);
  const fault = faults?.toSorted((a, b) => distance(a) - distance(b))[0];
  if (!fault) return "The style has no chord for it.";
  const { message } = findingOf(score, fault);
  const where = distance(fault) === 0 ? "" : `, at ${positionLabel(score, fault.to.slot.start)}`;
  return `${message.slice(0, message.indexOf(". "))}${where}.`;
}
