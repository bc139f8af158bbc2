import type { Harmony } from "../../analysis/harmony.ts";
import type { Slot, Sounding } from "../../analysis/slots.ts";
import type { Sonority } from "../../analysis/sonority.ts";
import { grouped } from "../../theory/lists.ts";
import type { Surcharge } from "../graph/graph.ts";

/** Counts `weight` when the path has a certain chord in a slot, or a certain voicing. The latter's weight is positive. */
export type Tally = { readonly slot: Slot; readonly weight: number } & (
  | { readonly chord: (harmony: Harmony, struck: boolean) => boolean }
  | { readonly voicing: (sonority: Sonority) => boolean }
);

/** A row of the MILP that a path search cannot express: its tallies and helpers sum to at most `bound`. */
export interface SideRow {
  readonly tallies: readonly Tally[];
  /** Further binaries at no cost, each known by an object that the rows which use it share. */
  readonly helpers?: readonly (readonly [helper: object, weight: number])[];
  readonly bound: number;
}

/** Something asked of the whole piece. */
export interface Demand {
  readonly id: string;
  /** As in "use vi at least twice". */
  readonly wish: string;
  /** Where to point when it is not met. */
  readonly slot: Slot;
  /** What falling short by one costs. It is high enough that a demand is met if it can be. */
  readonly price: number;
  /** The rows that bind, given the nodes that are on offer in each slot. A row, once given, stays the same object. */
  readonly rows: (offered: (slot: Slot) => readonly Sonority[]) => readonly SideRow[];
}

export function counts(tally: Tally, sonority: Sonority): boolean {
  return "chord" in tally ? tally.chord(sonority.harmony, !sonority.struck) : tally.voicing(sonority);
}

/** Whether a path meets a demand. A helper is taken only where a row needs it. */
export function meets(path: readonly Sounding[], demand: Demand): boolean {
  const chosen = new Map(path.map(({ slot, sonority }) => [slot.start, sonority]));
  const at = (slot: Slot): Sonority => chosen.get(slot.start) as Sonority;
  const excess = demand
    .rows((slot) => [at(slot)])
    .map((row) => ({
      row,
      over: row.tallies.reduce((sum, tally) => sum + (counts(tally, at(tally.slot)) ? tally.weight : 0), -row.bound),
    }));
  const taken = new Set(
    excess
      .flatMap(({ row, over }) => (over > 0 ? (row.helpers ?? []).filter(([, weight]) => weight < 0) : []))
      .map(([helper]) => helper),
  );
  return excess.every(
    ({ row, over }) =>
      (row.helpers ?? []).reduce((sum, [helper, weight]) => sum + (taken.has(helper) ? weight : 0), over) <= 0,
  );
}

function inSlots(tallies: readonly Tally[]): Map<number, Tally[]> {
  return grouped(tallies, ({ slot }) => slot.start);
}

/** Gives the same mark to the nodes of a slot that some rows cannot tell apart. */
export function marksBy(rows: readonly SideRow[]): (slot: Slot, sonority: Sonority) => string {
  const bySlot = inSlots(rows.flatMap(({ tallies }) => tallies));
  return ({ start }, sonority) => (bySlot.get(start) ?? []).map((tally) => +counts(tally, sonority)).join("");
}

/** A Lagrangian multiplier for each row. They are whole numbers, as all costs are. */
export type Multipliers = ReadonlyMap<SideRow, number>;

/** Moves the rows into the costs of the nodes. */
export function surchargeOf(multipliers: Multipliers): Surcharge {
  const bySlot = inSlots(
    [...multipliers].flatMap(([{ tallies }, multiplier]) =>
      tallies.map((tally) => ({ ...tally, weight: tally.weight * multiplier })),
    ),
  );
  const sum = (slot: Slot, test: (tally: Tally) => boolean): number =>
    bySlot.get(slot.start)?.reduce((total, tally) => total + (test(tally) ? tally.weight : 0), 0) ?? 0;
  return {
    chord: (slot, harmony, struck) => sum(slot, (tally) => "chord" in tally && tally.chord(harmony, struck)),
    voicing: (slot, sonority) => sum(slot, (tally) => "voicing" in tally && tally.voicing(sonority)),
  };
}

/** What must be added to the cost of the best surcharged path to make it a lower bound on the whole problem. */
export function boundOffset(multipliers: Multipliers): number {
  const helpers = new Map<object, number>();
  let offset = 0;
  for (const [row, multiplier] of multipliers) {
    offset -= multiplier * row.bound;
    for (const [helper, weight] of row.helpers ?? [])
      helpers.set(helper, (helpers.get(helper) ?? 0) + multiplier * weight);
  }
  return [...helpers.values()].reduce((sum, cost) => sum + Math.min(cost, 0), offset);
}
