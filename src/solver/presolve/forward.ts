import type { Slot } from "../../analysis/slots.ts";
import { groupsOf, nodesOf, type Engine, type Group, type Layer } from "../graph/graph.ts";
import { pruneBefore } from "./prune.ts";
import { reachOf, withinReach } from "./reach.ts";

/** How far above the least floor the search for a slot's best node first looks. It doubles until one is found. */
const FIRST_MARGIN = 48;
/** Every so many slots all nodes are settled, which bounds how far back, and so how deep, `reachOf` can recurse. */
const CHECKPOINT = 400;
/** The best paths to one checkpoint have mostly run together this many slots before it. */
const OVERLAP = 50;
/** A whole graph takes some 30 KB a slot. A piece of more slots than this keeps only its best paths. */
const MOST_SLOTS_KEPT_WHOLE = 2400;

export function isPruned(slots: readonly unknown[]): boolean {
  return slots.length > MOST_SLOTS_KEPT_WHOLE;
}

/** Settles each node of a group against `limit`, which `narrow` may lower after a success. Gives the last limit. */
function settle(group: Group, limit: number, narrow: (cost: number) => number): number {
  if (!withinReach(group, limit)) return limit;
  const { reach } = nodesOf(group);
  let floor = Infinity;
  for (let node = 0; node < reach.length; node++) {
    const cost = reachOf(group, node, limit);
    if (cost <= limit) limit = narrow(cost);
    floor = Math.min(floor, cost);
  }
  group.floor = floor;
  return limit;
}

/** Costs are whole numbers. */
const better = (cost: number): number => cost - 1;

/** Drops the groups that no path reaches, and puts the rest in order. Few have moved since the last time, so each is inserted. */
function reachable(groups: readonly Group[]): Group[] {
  const sorted: Group[] = [];
  for (const group of groups) {
    const { floor } = group;
    if (floor === Infinity) continue;
    let place = sorted.length;
    for (; place > 0 && sorted[place - 1].floor > floor; place--) sorted[place] = sorted[place - 1];
    sorted[place] = group;
  }
  return sorted;
}

/** Extends the forward pass by a slot, and finds the exact cost of the best path to it. */
function nextLayer(before: Layer | undefined, slot: Slot, engine: Engine): Layer {
  const layer: Layer = { slot, before, engine, groups: [], floors: [] };
  let groups = before?.groups.length === 0 ? [] : reachable(groupsOf(layer));
  for (let margin = FIRST_MARGIN, found = false; !found && groups.length > 0; margin *= 2) {
    const first = groups[0].floor + margin;
    let limit = first;
    for (const group of groups) if (group.floor <= limit) limit = settle(group, limit, better);
    found = limit < first;
    groups = reachable(groups);
  }
  const floors: number[] = [];
  for (const { floor } of groups) floors.push(floor);
  return Object.assign(layer, { groups, floors });
}

/** The forward pass. It stops at the first slot that no path reaches, which is then the last layer and is empty. */
export function forwardPass(slots: readonly Slot[], engine: Engine, onSlot?: (done: number) => void): Layer[] {
  const layers: Layer[] = [];
  for (const slot of slots) {
    const layer = nextLayer(layers.at(-1), slot, engine);
    layers.push(layer);
    onSlot?.(layers.length);
    if (layer.groups.length === 0) break;
    if (layers.length % CHECKPOINT > 0) continue;
    for (const group of layer.groups) settle(group, Number.MAX_SAFE_INTEGER, () => Number.MAX_SAFE_INTEGER);
    if (!isPruned(slots)) continue;
    pruneBefore(layer, CHECKPOINT + OVERLAP);
    engine.voicer.forget();
  }
  return layers;
}

export function getsThrough(layers: readonly Layer[]): boolean {
  return layers[layers.length - 1].groups.length > 0;
}

/** The cost of the best path through all the layers. */
export function optimumOf(layers: readonly Layer[]): number {
  return layers[layers.length - 1].floors[0];
}
