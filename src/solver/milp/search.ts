import type { Highs } from "highs";
import type { Slot } from "../../analysis/slots.ts";
import { oncePer } from "../../theory/once.ts";
import { withSurcharge, type Engine, type Layer } from "../graph/graph.ts";
import { arcsWithin, optimalArcs, sonorityAt, type Node } from "../presolve/backward.ts";
import { forwardPass, getsThrough, isPruned, optimumOf } from "../presolve/forward.ts";
import { thinned } from "../presolve/thin.ts";
import type { Problem } from "../problem.ts";
import { Drafts } from "./drafts.ts";
import type { Arc } from "./flow-program.ts";
import { cannotBeMet, type Found } from "./found.ts";
import { OutOfTime, solveProgram, type Options, type Solution } from "./highs.ts";
import { Pool, type PricedRow } from "./pool.ts";
import { boundOffset, marksBy, meets, surchargeOf, type Demand, type Multipliers, type SideRow } from "./side-rows.ts";

/** A lower bound, and the surcharged search that shows it. */
interface Bound {
  readonly value: number;
  readonly layers: readonly Layer[];
  readonly multipliers: Multipliers;
}

/** The best path among some arcs. */
interface Solved extends Omit<Found, "gap"> {
  readonly proved: boolean;
  readonly exceeded: readonly SideRow[];
}

const MOST_ROUNDS = 40;
const MOST_PUSHES = 20;
/** In grains: what is added to the price of a row that is exceeded, and how far the first stage of a proof looks. */
const PUSH = 15;
const FIRST_REACH = 4;
const MOST_ARCS_A_ROUND = 1500;
/** The most arcs that a proof may take. Past this, the result is given with its gap. */
const MOST_ARCS = 30_000;
const SECONDS_FOR_A_DRAFT = 0.2;
/** Even when time is up, HiGHS gets this long to pick a path from the arcs already found. */
export const LEAST_SECONDS = 5;

/** A small difference of cost: a semitone in the Article style, and a slightly worse voicing in the others. */
export function grainOf({ style }: Pick<Engine, "style">): number {
  return style.pace === "note" ? 1 : 20;
}

/** Finds best paths under demands on the whole piece. It keeps its arcs, so each further question starts ahead. */
export class Search {
  private readonly slots: readonly Slot[];
  private readonly engine: Engine;
  private readonly pool: Pool;
  private readonly plain: Bound;
  private readonly highs: Highs;

  /** `layers` is a forward pass that got through. */
  constructor(layers: readonly Layer[], highs: Highs) {
    this.slots = layers.map(({ slot }) => slot);
    this.engine = layers[0].engine;
    this.plain = { value: optimumOf(layers), layers, multipliers: new Map() };
    this.highs = highs;
    this.pool = new Pool(this.slots).add(optimalArcs(layers));
  }

  /**
   * The best path that meets the demands, or that falls short of them least. `deadline` is on the clock of
   * `performance`. `onDraft` hears of each path that meets them while the proof is still to come.
   */
  best(demands: readonly Demand[], deadline: number, onDraft?: (draft: Found) => void): Found {
    const drafts = new Drafts(onDraft);
    const bound = this.tightestBound(demands, deadline, drafts);
    let found = this.withGapClosed(
      this.meetingDemands(demands, bound, deadline, false),
      demands,
      bound,
      deadline,
      drafts,
    );
    if (found.gap > 0 && !cannotBeMet(found)) {
      const pushed = this.meetingDemands(demands, bound, deadline, true);
      if (pushed.objective < found.objective) found = this.withGapClosed(pushed, demands, bound, deadline, drafts);
    }
    return found;
  }

  /**
   * A better path could use only arcs that lie within the gap, under the surcharges of the bound. A wide gap is closed in
   * stages, since the better paths that turn up on the way narrow it.
   */
  private withGapClosed(
    solved: Solved,
    demands: readonly Demand[],
    bound: Bound,
    deadline: number,
    drafts: Drafts,
  ): Found {
    let found: Found = { ...solved, gap: solved.objective - bound.value };
    if (isPruned(this.slots)) return found;
    for (let reach = FIRST_REACH * grainOf(this.engine); found.gap > 0 && secondsTo(deadline) > 0; reach *= 2) {
      drafts.offer(found);
      reach = Math.min(reach, found.objective - bound.value - 1);
      const arcs = arcsWithin(bound.layers, reach, found.unmet.length > 0 ? MOST_ARCS_A_ROUND : MOST_ARCS);
      if (!arcs || secondsTo(deadline) <= 0) break;
      const within = this.distinctPaths(arcs, reach, demands, bound);
      try {
        const better = this.solved(within, demands, {
          seconds: Math.max(secondsTo(deadline), 0),
          below: found.objective,
        });
        const best = better ?? found;
        const proved = better?.proved ?? true;
        const floor = proved ? Math.min(bound.value + reach + 1, best.objective) : found.objective - found.gap;
        found = { ...best, gap: best.objective - floor };
      } catch (error) {
        if (!(error instanceof OutOfTime)) throw error;
      }
    }
    return found;
  }

  /** Of the paths within `reach` of the bound that the demands cannot tell apart, one will do. */
  private distinctPaths(arcs: readonly Arc<Node>[], reach: number, demands: readonly Demand[], bound: Bound): Pool {
    const { offered } = new Pool(this.slots).add(arcs);
    // The costs of the arcs include the bound's surcharges, which must be the same on paths that are compared.
    const mark = marksBy([...demands.flatMap(({ rows }) => rows(offered)), ...bound.multipliers.keys()]);
    const markOf = oncePer((node: Node) => mark(node.group.layer.slot, sonorityAt(node)));
    return new Pool(this.slots).add(thinned(arcs, reach, markOf));
  }

  /**
   * A mixture of the pool's paths may meet the demands where no single one does. Then searches are steered hard. Unless
   * it is `dogged`, it gives up when one brings no new arc.
   */
  private meetingDemands(demands: readonly Demand[], bound: Bound, deadline: number, dogged: boolean): Solved {
    const multipliers = new Map(bound.multipliers);
    const solve = (): Solved =>
      this.solved(this.pool, demands, { seconds: Math.max(secondsTo(deadline), LEAST_SECONDS) }) as Solved;
    let solved = solve();
    for (let round = 0; round < MOST_PUSHES && secondsTo(deadline) > 0; round++) {
      // Either every demand is met, or the bound shows that it cannot be.
      if (cannotBeMet({ unmet: solved.unmet, gap: solved.objective - bound.value })) break;
      for (const row of solved.exceeded)
        multipliers.set(row, 2 * (multipliers.get(row) ?? 0) + PUSH * grainOf(this.engine));
      const { size } = this.pool;
      this.extend(multipliers);
      if (this.pool.size > size) solved = solve();
      else if (!dogged) break;
    }
    return solved;
  }

  /** Searches under the multipliers, and takes the best arcs into the pool. */
  private extend(multipliers: Multipliers): readonly Layer[] {
    const layers = forwardPass(this.slots, withSurcharge(this.engine, surchargeOf(multipliers)));
    this.pool.add(arcsWithin(layers, grainOf(this.engine), MOST_ARCS_A_ROUND) ?? optimalArcs(layers));
    return layers;
  }

  /** Null only if no path costs less than `below`, since any row may be exceeded. */
  private solved(pool: Pool, demands: readonly Demand[], options: Options): Solved | null {
    const rows = rowsOf(demands, pool, Infinity);
    const { program, decode, excess } = pool.program(rows, (options.below ?? Infinity) - this.plain.value);
    const solution = solveProgram(this.highs, program, options);
    if (!solution) return null;
    const { values, objective, gap } = solution;
    const path = decode(values);
    const exceeded = rows.filter((_, i) => values[excess[i]] > 0.5).map(({ row }) => row);
    return {
      path,
      objective,
      proved: gap === 0,
      program,
      exceeded,
      unmet: demands.filter((demand) => !meets(path, demand)),
    };
  }

  /**
   * Column generation. The relaxation over the pool prices the side rows, and a search under those prices gives a lower
   * bound and new arcs. Prices are capped, and the cap raised by stages, since the first guesses are wild.
   */
  private tightestBound(demands: readonly Demand[], deadline: number, drafts: Drafts): Bound {
    const { pool, engine } = this;
    const grain = grainOf(engine);
    let best = this.plain;
    let cap = 4 * grain;
    let stalled = false;
    for (let round = 0; round < MOST_ROUNDS && secondsTo(deadline) > 0; round++) {
      const rows = rowsOf(demands, pool, cap);
      if (rows.length === 0) break;
      const { program, firstRow, excess } = pool.program(rows);
      const limits = { seconds: Math.max(secondsTo(deadline), LEAST_SECONDS), fractional: true };
      const { values, duals, objective } = solveProgram(this.highs, program, limits) as Solution;
      const capped = rows.some(({ price }, i) => price === cap && values[excess[i]] > 1e-6);
      if (stalled || objective <= best.value + (capped ? grain : grain / 4)) {
        if (!capped) break;
        [cap, stalled] = [4 * cap, false];
        continue;
      }
      const multipliers: Multipliers = new Map(
        rows.map(({ row }, i) => [row, Math.round(-duals[firstRow + i])] as const).filter(([, value]) => value > 0),
      );
      const size = pool.size;
      const layers = this.extend(multipliers);
      const value = optimumOf(layers) + boundOffset(multipliers);
      if (value > best.value) best = { value, layers, multipliers };
      stalled = pool.size === size;
      if (!stalled && drafts.overdue) this.draftFromPool(demands, best, drafts);
    }
    return best;
  }

  /** It leaves the pool as it is, so the result does not depend on whether there was time for it. */
  private draftFromPool(demands: readonly Demand[], bound: Bound, drafts: Drafts): void {
    const below = this.plain.value + Math.min(...demands.map(({ price }) => price));
    try {
      const solved = this.solved(this.pool, demands, { seconds: SECONDS_FOR_A_DRAFT, below, hasty: true });
      if (solved) drafts.offer({ ...solved, gap: Math.max(solved.objective - bound.value, 1) });
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }
}

/** The best path through some slots, or else the first slot that no path reaches. */
export function bestOrDeadEnd(
  slots: readonly Slot[],
  engine: Engine,
  demands: readonly Demand[],
  { highs, clock }: Pick<Problem, "highs" | "clock">,
): Found | { readonly deadEnd: Slot } {
  const layers = forwardPass(slots, engine);
  if (!getsThrough(layers)) return { deadEnd: layers[layers.length - 1].slot };
  return new Search(layers, highs).best(demands, clock.deadline());
}

function rowsOf(demands: readonly Demand[], pool: Pool, cap: number): PricedRow[] {
  return demands.flatMap(({ rows, price }) => rows(pool.offered).map((row) => ({ row, price: Math.min(price, cap) })));
}

function secondsTo(deadline: number): number {
  return (deadline - performance.now()) / 1000;
}
