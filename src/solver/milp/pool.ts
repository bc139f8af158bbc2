import type { Slot, Sounding } from "../../analysis/slots.ts";
import type { Sonority } from "../../analysis/sonority.ts";
import { sonorityAt, type Node } from "../presolve/backward.ts";
import { flowProgram, type Arc, type Formulation } from "./flow-program.ts";
import type { Term } from "./program.ts";
import { counts, type SideRow } from "./side-rows.ts";

interface PooledNode extends Sounding {
  /** The style's own cost of each arc in, by the node that it comes from. */
  readonly ways: Map<PooledNode | null, number>;
}

export interface PricedRow {
  readonly row: SideRow;
  /** What it costs to exceed the bound by one. */
  readonly price: number;
}

export interface SteeredProgram extends Formulation<Sounding> {
  /** The index of the first side row, and for each side row the column that takes up its excess. */
  readonly firstRow: number;
  readonly excess: readonly number[];
}

const MOST_EXCESS = 1e6;

/** The arcs that searches have found worth offering to HiGHS. Paths from different searches join where they meet. */
export class Pool {
  private readonly stages: Map<number, Map<Sonority, PooledNode>>;
  size = 0;

  constructor(slots: readonly Slot[]) {
    this.stages = new Map(slots.map(({ start }) => [start, new Map()]));
  }

  private nodeFor(node: Node): PooledNode {
    const [{ slot }, sonority] = [node.group.layer, sonorityAt(node)];
    const stage = this.stages.get(slot.start) as Map<Sonority, PooledNode>;
    if (!stage.has(sonority)) stage.set(sonority, { slot, sonority, ways: new Map() });
    return stage.get(sonority) as PooledNode;
  }

  /** Takes the arcs in without the surcharges under which they were found. */
  add(arcs: readonly Arc<Node>[]): this {
    for (const { from, to, cost } of arcs) {
      const { slot, sonority, ways } = this.nodeFor(to);
      const source = from && this.nodeFor(from);
      if (ways.has(source)) continue;
      const { surcharge } = to.group.layer.engine;
      const added = surcharge
        ? surcharge.chord(slot, sonority.harmony, !sonority.struck) + surcharge.voicing(slot, sonority)
        : 0;
      ways.set(source, cost - added);
      this.size++;
    }
    return this;
  }

  readonly offered = ({ start }: Slot): Sonority[] => [...(this.stages.get(start)?.keys() ?? [])];

  /** The flow program with side rows. Each row may be exceeded at its price, for at most `allowance`. */
  program(rows: readonly PricedRow[], allowance = Infinity): SteeredProgram {
    const arcs: Arc<PooledNode>[] = [];
    const columnsInto = new Map<PooledNode, number[]>();
    for (const to of [...this.stages.values()].flatMap((stage) => [...stage.values()]))
      columnsInto.set(
        to,
        [...to.ways].map(([from, cost]) => arcs.push({ from, to, cost }) - 1),
      );
    const { program, decode } = flowProgram(arcs, ({ slot, sonority }) => ({ slot, sonority }));
    const firstRow = program.rowLower.length;
    const helpers = new Map<object, number>();
    const excess = rows.map(({ row, price }) => {
      const terms = new Map<number, number>();
      for (const tally of row.tallies) {
        for (const [sonority, node] of this.stages.get(tally.slot.start) ?? []) {
          if (!counts(tally, sonority)) continue;
          for (const column of columnsInto.get(node) ?? []) terms.set(column, (terms.get(column) ?? 0) + tally.weight);
        }
      }
      for (const [helper, weight] of row.helpers ?? []) {
        if (!helpers.has(helper)) helpers.set(helper, program.variable("helper"));
        terms.set(helpers.get(helper) as number, weight);
      }
      const over: Term = [program.variable("excess", price, Math.min(Math.floor(allowance / price), MOST_EXCESS)), -1];
      program.constrain("side", [...terms, over], "<=", row.bound);
      return over[0];
    });
    return { program, decode, firstRow, excess };
  }
}
