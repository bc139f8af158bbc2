import type { Sonority } from "../rules/sonority.ts";
import { nodesOf } from "./graph.ts";
import type { Arc, Node } from "./presolve.ts";
import { Program, times, type Term } from "./program.ts";

/** A program, and how to read a sonority for each slot out of its solution. */
export interface Formulation {
  readonly program: Program;
  readonly decode: (values: Float64Array) => Sonority[];
}

/** One binary for each arc. One unit of flow leaves the start, and what enters a node leaves it. */
export function flowProgram(arcs: readonly Arc[], slotCount: number): Formulation {
  const program = new Program();
  const starts: number[] = [];
  const balance = new Map<Node, Term[]>();
  const add = (node: Node, term: Term): unknown => balance.set(node, [...(balance.get(node) ?? []), term]);
  for (const [i, { from, to, cost }] of arcs.entries()) {
    const column = program.variable(`arc_${i}`, cost);
    if (from) add(from, [column, -1]);
    else starts.push(column);
    if (to.slot < slotCount - 1) add(to, [column, 1]);
  }
  program.constrain("start", times(1, starts), "=", 1);
  for (const terms of balance.values()) program.constrain("flow", terms, "=", 0);

  const decode = (values: Float64Array): Sonority[] =>
    arcs.filter((_, column) => values[column] > 0.5).map(({ to }) => nodesOf(to.group).voicings.sonorities[to.voicing]);
  return { program, decode };
}
