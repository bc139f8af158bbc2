import { engineOf, groupsOf, nodesOf } from "../solver/graph/graph.ts";
import { problemOf } from "../solver/problem.ts";

/**
 * Scores every arc in full, with no bound and no HiGHS. Of the paths that end in one node and that `tell` does not
 * tell apart, it keeps the cheapest.
 */
export async function everySetting(score, options, tell = (path) => `${path.length}`) {
  const { slots, style, costs: prices } = await problemOf(score, options);
  const engine = engineOf(style, prices);
  let before;
  let nodes = [];
  for (const slot of slots) {
    const layer = { slot, before, engine, groups: [], floors: [0] };
    layer.groups = groupsOf(layer);
    nodes = layer.groups.flatMap((group) => {
      const { voicings, costs } = nodesOf(group);
      return voicings.sonorities.map((sonority, index) => {
        const arc = (from) => {
          if (group.holds) {
            const continues = from.group === group.holds && from.index === voicings.sources[index];
            return continues ? engine.judge.motion(from.sonority, sonority, false, Infinity) : Infinity;
          }
          if (from.group.unresolved) return Infinity;
          const moves = sonority.notes.map((note, v) =>
            prices.motion(v, note.midi - from.sonority.notes[v].midi, slot),
          );
          const rules =
            engine.judge.chords(from.group, group) +
            engine.judge.motion(from.sonority, sonority, slot.afterBreath, Infinity);
          return moves.reduce((a, b) => a + b) + rules + prices.progression(from.group, group);
        };
        const best = new Map();
        for (const from of before ? nodes : [{ ways: [{ cost: 0, path: [] }] }]) {
          const step = (before ? arc(from) : 0) + costs[index];
          for (const way of step < Infinity ? from.ways : []) {
            const path = [...way.path, { slot, sonority }];
            const name = tell(path);
            if (!(best.get(name)?.cost <= way.cost + step)) best.set(name, { cost: way.cost + step, path });
          }
        }
        return { group, index, sonority, ways: [...best.values()] };
      });
    });
    before = layer;
  }
  return nodes.flatMap(({ ways }) => ways);
}
