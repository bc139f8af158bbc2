import type { Slot, Sounding } from "../analysis/slots.ts";
import { pinChord } from "../score/chord-edits.ts";
import type { Score } from "../score/score.ts";
import { positionLabel } from "../score/timeline.ts";
import { demandsOf } from "../solver/demands/demands.ts";
import { engineOf, withSurcharge, type Surcharge } from "../solver/graph/graph.ts";
import { cannotBeMet } from "../solver/milp/found.ts";
import { bestOrDeadEnd } from "../solver/milp/search.ts";
import { meets } from "../solver/milp/side-rows.ts";
import { bestPath } from "../solver/presolve/backward.ts";
import { forwardPass, getsThrough, optimumOf } from "../solver/presolve/forward.ts";
import { problemOf } from "../solver/problem.ts";
import type { Pitch } from "../theory/pitch.ts";
import { oracleOf, reasonOf, surroundings } from "./feasibility.ts";

/** Whether pinning a chord still leaves a complete setting. It is "untried" if time ran out before that was settled. */
export type ChordOption = { readonly numeral: string } & (
  | {
      readonly verdict: "fits";
      /** Lower is better. Only its order among the other options means anything. */
      readonly cost: number;
      /** The chord as it would be sung, between those on either side. */
      readonly sung: readonly (readonly (Pitch | null)[])[];
    }
  | { readonly verdict: "fails"; readonly reason: string }
  | { readonly verdict: "untried" }
);

interface Setting {
  readonly path: readonly Sounding[];
  readonly cost: number;
}

/** How many slots on either side are set again to join a chord to the best setting. */
const REACH = 4;
const SECONDS = 4;

/** Admits only the nodes of a path at both ends of a stretch, so that the stretch can be spliced into the path. */
function anchored(ends: readonly Sounding[]): Surcharge {
  const at = ({ start }: Slot): Sounding | undefined => ends.find(({ slot }) => slot.start === start);
  return {
    chord: (slot, harmony) => (at(slot) && at(slot)?.sonority.harmony !== harmony ? Infinity : 0),
    voicing: (slot, sonority) => (at(slot) && at(slot)?.sonority !== sonority ? Infinity : 0),
  };
}

/** Tries each numeral as a pin at `time`. Those that fit come first, best first. */
export async function chordOptions(piece: Score, time: number, numerals: readonly string[]): Promise<ChordOption[]> {
  // The slots do not depend on which chord is pinned, and the costs should not.
  const problem = await problemOf(pinChord(piece, time, "I"), { timeLimit: SECONDS });
  const { score, slots: cut, style, options, clock } = problem;
  const here = (slot: Slot): boolean => slot.pinnedChord?.start === time;
  const pinned = (numeral: string | null): Slot[] =>
    cut.map((slot) =>
      here(slot) && slot.pinnedChord
        ? { ...slot, pinnedChord: numeral ? { ...slot.pinnedChord, numeral } : null }
        : slot,
    );
  const [first, last] = [cut.findIndex(here), cut.findLastIndex(here)];
  if (first < 0) return numerals.map((numeral) => ({ numeral, verdict: "fails", reason: "The choir rests here." }));

  const open = pinned(null);
  const engine = engineOf(style, await style.costsFor(open));
  const demands = demandsOf(score, open, style, options);
  const oracle = oracleOf(style);

  function solve(slots: readonly Slot[]): Setting | { reason: string; sure: boolean } {
    const found = bestOrDeadEnd(slots, engine, demands, problem);
    if ("deadEnd" in found)
      return { reason: `No setting gets past ${positionLabel(score, found.deadEnd.start)}.`, sure: true };
    return found.unmet.length > 0
      ? { reason: `No setting with it can ${found.unmet[0].wish}.`, sure: cannotBeMet(found) }
      : { path: found.path, cost: found.objective };
  }

  const best = solve(open);
  let unpinnedCost: number | undefined;

  /** Sets only the slots nearby again, which is enough for most chords. */
  function splice(slots: readonly Slot[]): Setting | null {
    if (!("path" in best)) return null;
    const { path } = best;
    const from = path.findLastIndex(({ sonority }, i) => i <= first - REACH && !sonority.struck);
    const to = path.findIndex(({ sonority }, i) => i >= last + REACH && !sonority.struck);
    const [start, end] = [Math.max(from, 0), to < 0 ? path.length : to + 1];
    const local = withSurcharge(engine, anchored([path[from] ?? [], path[to] ?? []].flat()));
    const layers = forwardPass(slots.slice(start, end), local);
    if (!getsThrough(layers)) return null;
    const spliced = [...path.slice(0, start), ...bestPath(layers), ...path.slice(end)];
    if (!demands.every((demand) => meets(spliced, demand))) return null;
    unpinnedCost ??= optimumOf(forwardPass(open.slice(start, end), local));
    return { path: spliced, cost: best.cost + optimumOf(layers) - unpinnedCost };
  }

  const tried = numerals.map((numeral): ChordOption => {
    const slots = pinned(numeral);
    const near = surroundings(slots, first, last);
    if (!oracle.passable(near)) {
      const alone = oracle.passable([slots[first]]) ? near : [slots[first]];
      return { numeral, verdict: "fails", reason: reasonOf(score, oracle.obstacles(alone), time) };
    }
    const found = splice(slots) ?? (performance.now() < clock.deadline() ? solve(slots) : null);
    if (!found || ("sure" in found && !found.sure)) return { numeral, verdict: "untried" };
    if ("reason" in found) return { numeral, verdict: "fails", reason: found.reason };
    const heard = [found.path[first - 1], found.path[first], found.path[last + 1]].filter(Boolean);
    return {
      numeral,
      verdict: "fits",
      cost: found.cost,
      sung: heard.map(({ sonority }) => sonority.notes.map((note) => note && note.pitch)),
    };
  });
  const rank = (option: ChordOption): number => (option.verdict === "fits" ? option.cost : Number.MAX_SAFE_INTEGER);
  return tried.sort((a, b) => rank(a) - rank(b));
}
