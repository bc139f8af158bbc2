import { grouped } from "../../theory/lists.ts";
import { entry } from "../../theory/once.ts";
import type { Arc } from "../milp/flow-program.ts";

// Side rows tell paths apart only by the marks of their nodes, so of the paths with the same marks only the cheapest
// matters. Most arcs near the optimum are dearer voicings of the same chords, and go.

/** A node as some runs of marks reach it, with the last arc of the cheapest way for each. */
interface Arrival<Node> {
  /** Above that of the cheapest arrival of its front. */
  readonly extra: number;
  readonly ways: Way<Node>[];
}

interface Way<Node> {
  readonly arc: Arc<Node>;
  readonly from: Arrival<Node>;
  readonly cost: number;
}

/** Where some runs of marks can have come to. They share it if the extra costs are the same, as their futures then are. */
interface Front<Node> {
  least: number;
  readonly arrivals: ReadonlyMap<Node | null, Arrival<Node>>;
}

/** Fronts can multiply. With more of them than this in a stage, the arcs are left as they are. */
const MOST_FRONTS = 3000;

/**
 * The arcs of the cheapest path for each run of marks, where that costs at most `gap` more than the best of all. The
 * arcs come in order of their stages.
 */
export function thinned<Node>(arcs: readonly Arc<Node>[], gap: number, markOf: (node: Node) => string): Arc<Node>[] {
  const backwards = arcs.toReversed();
  const leaving = grouped(backwards, ({ from }) => from);
  const onward = new Map<Node | null, number>();
  const numbers = new Map<Node, number>();
  for (const arc of backwards) {
    onward.set(arc.from, Math.min(onward.get(arc.from) ?? Infinity, arc.cost + (onward.get(arc.to) ?? 0)));
    entry(numbers, arc.to, () => numbers.size);
  }
  const limit = (onward.get(null) ?? 0) + gap;

  /** For each mark, the cheapest way to each node that has it. */
  function waysFrom({ least, arrivals }: Front<Node>): Iterable<Map<Node, Way<Node>>> {
    const byMark = new Map<string, Map<Node, Way<Node>>>();
    for (const [node, from] of arrivals) {
      for (const arc of leaving.get(node) ?? []) {
        const cost = least + from.extra + arc.cost;
        if (cost + (onward.get(arc.to) ?? 0) > limit) continue;
        const ways = entry(byMark, markOf(arc.to), () => new Map<Node, Way<Node>>());
        if (cost < (ways.get(arc.to)?.cost ?? Infinity)) ways.set(arc.to, { arc, from, cost });
      }
    }
    return byMark.values();
  }

  function after(fronts: readonly Front<Node>[]): Front<Node>[] {
    const next = new Map<string, Front<Node>>();
    for (const ways of fronts.flatMap((front) => [...waysFrom(front)])) {
      const least = [...ways.values()].reduce((low, { cost }) => Math.min(low, cost), Infinity);
      const name = [...ways].map(([node, { cost }]) => `${numbers.get(node)} ${cost - least}`).sort();
      const front = entry(next, name.join(), (): Front<Node> => ({
        least,
        arrivals: new Map([...ways].map(([node, { cost }]) => [node, { extra: cost - least, ways: [] }])),
      }));
      front.least = Math.min(front.least, least);
      for (const [node, way] of ways) front.arrivals.get(node)?.ways.push(way);
    }
    return [...next.values()];
  }

  let fronts: Front<Node>[] = [{ least: 0, arrivals: new Map([[null, { extra: 0, ways: [] }]]) }];
  for (let next = after(fronts); next.length > 0; next = after(fronts)) {
    if (next.length > MOST_FRONTS) return [...arcs];
    fronts = next;
  }

  const kept = new Set<Arc<Node>>();
  const used = new Set(fronts.flatMap(({ arrivals }) => [...arrivals.values()].find(({ extra }) => extra === 0) ?? []));
  // A set's loop goes on through what is added to it.
  for (const { ways } of used) {
    for (const { arc, from } of ways) {
      kept.add(arc);
      used.add(from);
    }
  }
  return arcs.filter((arc) => kept.has(arc));
}
