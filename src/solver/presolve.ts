import type { Sonority } from "../rules/sonority.ts";
import type { Arc } from "./flow-program.ts";
import { groupsOf, nodesOf, type Engine, type Group, type Layer } from "./graph.ts";
import { arcsInto, reachOf, withinReach } from "./reach.ts";
import type { Slot } from "./slots.ts";

/** How far above the least floor the search for a slot's best node first looks. It doubles until one is found. */
const FIRST_MARGIN = 48;
/** Every so many slots all nodes are settled, which bounds how far back, and so how deep, `reachOf` can recurse. */
const CHECKPOINT = 400;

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

function reachable(groups: readonly Group[]): Group[] {
  return groups.filter((group) => group.floor < Infinity).sort((a, b) => a.floor - b.floor);
}

/** Extends the forward pass by a slot, and finds the exact cost of the best path to it. */
export function nextLayer(before: Layer | undefined, slot: Slot, engine: Engine): Layer {
  const layer: Layer = { slot, before, engine, groups: [], floors: [] };
  let groups = before?.groups.length === 0 ? [] : reachable(groupsOf(layer));
  for (let margin = FIRST_MARGIN, found = false; !found && groups.length > 0; margin *= 2) {
    const first = groups[0].floor + margin;
    found = groups.reduce((limit, group) => settle(group, limit, (cost) => cost - 1), first) < first;
    groups = reachable(groups);
  }
  return Object.assign(layer, { groups, floors: groups.map((group) => group.floor) });
}

/** The forward pass. It stops at the first slot that no path reaches, which is then the last layer and is empty. */
export function forwardPass(slots: readonly Slot[], engine: Engine, onSlot: (done: number) => void): Layer[] {
  const layers: Layer[] = [];
  for (const slot of slots) {
    const layer = nextLayer(layers.at(-1), slot, engine);
    onSlot(layers.push(layer));
    if (layer.groups.length === 0) break;
    if (layers.length % CHECKPOINT > 0) continue;
    for (const group of layer.groups) settle(group, Number.MAX_SAFE_INTEGER, () => Number.MAX_SAFE_INTEGER);
  }
  return layers;
}

export interface Node {
  readonly group: Group;
  readonly voicing: number;
}

export function sonorityAt({ group, voicing }: Node): Sonority {
  return nodesOf(group).voicings.sonorities[voicing];
}

/** Any optimum will do, and without costs every path is one, so only this many tied nodes are kept in a slot. */
const TIES_KEPT = 8;

/** The backward pass: keeps an arc only if the best path through it is as good as the best path of all. */
export function optimalArcs(layers: readonly Layer[]): Arc<Node>[] {
  let nodes = bestNodes(layers[layers.length - 1]);
  const arcs: Arc<Node>[] = [];
  for (let slot = layers.length - 2; slot >= 0; slot--) {
    const sources: Node[] = [];
    for (const to of nodes) {
      const { reach, costs } = nodesOf(to.group);
      const limit = reach[to.voicing] - costs[to.voicing];
      arcsInto(to.group, to.voicing, limit, (group, voicing) => {
        let from = sources.find((node) => node.group === group && node.voicing === voicing);
        if (!from && sources.length < TIES_KEPT) sources.push((from = { group, voicing }));
        if (from) arcs.push({ from, to, cost: reach[to.voicing] - nodesOf(group).reach[voicing] });
        return sources.length < TIES_KEPT ? limit : -1;
      });
    }
    nodes = sources;
  }
  for (const to of nodes) arcs.push({ from: null, to, cost: nodesOf(to.group).costs[to.voicing] });
  return arcs.reverse();
}

function bestNodes({ groups, floors: [optimum] }: Layer): Node[] {
  const nodes: Node[] = [];
  for (const group of groups) {
    if (nodes.length === TIES_KEPT || !withinReach(group, optimum)) continue;
    for (let voicing = 0; voicing < nodesOf(group).costs.length && nodes.length < TIES_KEPT; voicing++) {
      if (reachOf(group, voicing, optimum) === optimum) nodes.push({ group, voicing });
    }
  }
  return nodes;
}
