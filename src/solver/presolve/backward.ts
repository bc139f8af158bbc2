import type { Sounding } from "../../analysis/slots.ts";
import type { Sonority } from "../../analysis/sonority.ts";
import { nodesOf, type Group, type Layer } from "../graph/graph.ts";
import type { Arc } from "../milp/flow-program.ts";
import { arcsInto, reachOf, withinReach } from "./reach.ts";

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
export function optimalArcs(layers: readonly Layer[], ties = TIES_KEPT): Arc<Node>[] {
  let nodes = lastNodes(layers[layers.length - 1], 0, ties);
  const arcs: Arc<Node>[] = [];
  for (let slot = layers.length - 2; slot >= 0; slot--) {
    const sources: Node[] = [];
    for (const to of nodes) {
      const { reach, costs } = nodesOf(to.group);
      const limit = reach[to.voicing] - costs[to.voicing];
      arcsInto(to.group, to.voicing, limit, (group, voicing) => {
        let from = sources.find((node) => node.group === group && node.voicing === voicing);
        if (!from && sources.length < ties) sources.push((from = { group, voicing }));
        if (from) arcs.push({ from, to, cost: reach[to.voicing] - nodesOf(group).reach[voicing] });
        return sources.length < ties ? limit : -1;
      });
    }
    nodes = sources;
  }
  for (const to of nodes) arcs.push({ from: null, to, cost: nodesOf(to.group).costs[to.voicing] });
  return arcs.reverse();
}

function lastNodes({ groups, floors }: Layer, gap: number, most: number): Node[] {
  const limit = floors[0] + gap;
  const nodes: Node[] = [];
  for (const group of groups) {
    if (nodes.length === most || !withinReach(group, limit)) continue;
    for (let voicing = 0; voicing < nodesOf(group).costs.length && nodes.length < most; voicing++) {
      if (reachOf(group, voicing, limit) <= limit) nodes.push({ group, voicing });
    }
  }
  return nodes;
}

/** One best path, for questions that need an answer and no proof. */
export function bestPath(layers: readonly Layer[]): Sounding[] {
  return optimalArcs(layers, 1).map(({ to }) => ({ slot: to.group.layer.slot, sonority: sonorityAt(to) }));
}

/** Every arc on a path that costs at most `gap` more than the best. Null if there are more than `most`. */
export function arcsWithin(layers: readonly Layer[], gap: number, most: number): Arc<Node>[] | null {
  const last = layers[layers.length - 1];
  const limit = last.floors[0] + gap;
  // The cost of the best way on from each node to the end.
  let onward = new Map(lastNodes(last, gap, most + 1).map((node) => [node, 0]));
  const arcs: Arc<Node>[] = [];
  for (let slot = layers.length - 2; slot >= 0; slot--) {
    const sources = new Map<Sonority, Node>();
    const before = new Map<Node, number>();
    for (const [to, rest] of onward) {
      const own = nodesOf(to.group).costs[to.voicing];
      arcsInto(to.group, to.voicing, limit - rest - own, (group, voicing, total) => {
        const from = sources.get(sonorityAt({ group, voicing })) ?? { group, voicing };
        const cost = total - nodesOf(group).reach[voicing] + own;
        sources.set(sonorityAt(from), from);
        before.set(from, Math.min(before.get(from) ?? Infinity, rest + cost));
        arcs.push({ from, to, cost });
        return limit - rest - own;
      });
      if (arcs.length > most) return null;
    }
    onward = before;
  }
  for (const to of onward.keys()) arcs.push({ from: null, to, cost: nodesOf(to.group).costs[to.voicing] });
  return arcs.reverse();
}
