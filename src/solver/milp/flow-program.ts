import { Program, times, type Term } from "./program.ts";

/** An arc between nodes of successive stages. One out of the start has no `from`. */
export interface Arc<Node> {
  readonly from: Node | null;
  readonly to: Node;
  readonly cost: number;
}

/** A program, and how to read a choice for each stage out of its solution. */
export interface Formulation<Choice> {
  readonly program: Program;
  readonly decode: (values: Float64Array) => Choice[];
}

/**
 * One binary for each arc. One unit of flow leaves the start, and what enters a node leaves it. The arcs come in order
 * of their stages, and each lies on a whole path, so a node with no way out is in the last stage.
 */
export function flowProgram<Node, Choice>(
  arcs: readonly Arc<Node>[],
  choiceAt: (node: Node) => Choice,
): Formulation<Choice> {
  const program = new Program();
  const starts: number[] = [];
  const balance = new Map<Node | null, Term[]>(arcs.flatMap(({ from }) => (from ? [[from, []]] : [])));
  for (const [i, { from, to, cost }] of arcs.entries()) {
    const column = program.variable(`arc_${i}`, cost);
    if (!from) starts.push(column);
    balance.get(from)?.push([column, -1]);
    balance.get(to)?.push([column, 1]);
  }
  program.constrain("start", times(1, starts), "=", 1);
  for (const terms of balance.values()) program.constrain("flow", terms, "=", 0);
  return {
    program,
    decode: (values) => arcs.filter((_, column) => values[column] > 0.5).map(({ to }) => choiceAt(to)),
  };
}
