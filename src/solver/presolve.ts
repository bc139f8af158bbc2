import { arcsBetween } from "./arcs.ts";
import { groupsAt, type Engine, type Group, type Layer } from "./graph.ts";
import type { Slot } from "./slots.ts";

/** Extends the forward pass by a slot: the cost of the best path to each of its nodes. Groups out of reach are dropped. */
export function nextLayer(before: Layer | undefined, slot: Slot, engine: Engine): Layer {
  const groups = groupsAt(slot, before, engine);
  const arcsTo = before && arcsBetween(before, slot, engine);
  let best = 0;
  // Costs are whole numbers, so only a total that is at least 1 less is an improvement.
  const improve = (_from: Group, _node: number, total: number): number => (best = total) - 1;
  for (const group of groups) {
    const { reach, costs } = group;
    const arcsInto = arcsTo?.(group);
    const order: number[] = [];
    for (let node = 0; node < costs.length; node++) {
      best = arcsInto ? Infinity : 0;
      arcsInto?.(node, Infinity, improve);
      reach[node] = best + costs[node];
      if (best < Infinity) order.push(node);
    }
    group.order = order.sort((a, b) => reach[a] - reach[b]);
  }
  return { slot, groups: groups.filter((group) => group.order.length > 0) };
}

/** The forward pass. It stops at the first slot that no path reaches, which is then the last layer and is empty. */
export function forwardPass(slots: readonly Slot[], engine: Engine, onSlot: (done: number) => void): Layer[] {
  const layers: Layer[] = [];
  for (const slot of slots) {
    const layer = nextLayer(layers.at(-1), slot, engine);
    onSlot(layers.push(layer));
    if (layer.groups.length === 0) break;
  }
  return layers;
}

export interface Node {
  readonly slot: number;
  readonly group: Group;
  readonly voicing: number;
}

/** An arc out of the start has no `from`. Its cost includes that of the node it enters. */
export interface Arc {
  readonly from: Node | null;
  readonly to: Node;
  readonly cost: number;
}

/** Any optimum will do, and without costs every path is one, so only this many tied nodes are kept in a slot. */
const TIES_KEPT = 16;

/** The backward pass: keeps an arc only if the best path through it is as good as the best path of all. */
export function optimalArcs(layers: readonly Layer[], engine: Engine): Arc[] {
  const { groups } = layers[layers.length - 1];
  const optimum = Math.min(...groups.map(({ reach, order }) => reach[order[0]]));
  let nodes: Node[] = groups
    .flatMap((group) =>
      group.order
        .filter((i) => group.reach[i] === optimum)
        .map((voicing) => ({ slot: layers.length - 1, group, voicing })),
    )
    .slice(0, TIES_KEPT);

  const arcs: Arc[] = [];
  for (let slot = layers.length - 1; slot > 0; slot--) {
    const arcsTo = arcsBetween(layers[slot - 1], layers[slot].slot, engine);
    const sources: Node[] = [];
    for (const to of nodes) {
      const reach = to.group.reach[to.voicing];
      const limit = reach - to.group.costs[to.voicing];
      arcsTo(to.group)(to.voicing, limit, (group, voicing) => {
        let from = sources.find((node) => node.group === group && node.voicing === voicing);
        if (!from && sources.length < TIES_KEPT) sources.push((from = { slot: slot - 1, group, voicing }));
        if (from) arcs.push({ from, to, cost: reach - group.reach[voicing] });
        return limit;
      });
    }
    nodes = sources;
  }
  for (const to of nodes) arcs.push({ from: null, to, cost: to.group.costs[to.voicing] });
  return arcs.reverse();
}
