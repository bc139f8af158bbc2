import { packed } from "../../theory/packed.ts";
import { nodesOf, type Group, type Layer } from "../graph/graph.ts";
import { arcsInto } from "./reach.ts";

/** Some nodes of one layer. */
type Survivors = Map<Group, Set<number>>;

/** One best way into each of some settled nodes. */
function sourcesOf(survivors: Survivors): Survivors {
  const sources: Survivors = new Map();
  for (const [group, voicings] of survivors) {
    const { reach, costs } = nodesOf(group);
    for (const voicing of voicings) {
      arcsInto(group, voicing, reach[voicing] - costs[voicing], (from, source) => {
        sources.set(from, (sources.get(from) ?? new Set<number>()).add(source));
        return -Infinity;
      });
    }
  }
  return sources;
}

/**
 * Lets go of the chords in `count` layers before a settled one that no best path to it uses. Those paths soon run
 * together, so hardly more than one chord a slot is left. Every optimum stays, but the near misses are lost.
 */
export function pruneBefore(last: Layer, count: number): void {
  let survivors: Survivors = new Map();
  for (const group of last.groups) {
    const { reach = [] } = group.nodes ?? {};
    survivors.set(group, new Set([...reach.keys()].filter((voicing) => reach[voicing] < Infinity)));
  }
  for (let layer = last, left = count; layer.before && left > 0; layer = layer.before, left--) {
    const { before } = layer;
    survivors = sourcesOf(survivors);
    const stays = before.groups.map((group) => survivors.has(group));
    const staying = <Item>(list: readonly Item[]): Item[] => packed(list.filter((_, i) => stays[i]));
    for (const group of layer.groups) group.changes &&= staying(group.changes);
    before.groups = staying(before.groups);
    before.floors = staying(before.floors);
  }
}
