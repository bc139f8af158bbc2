import type { Slot } from "../analysis/slots.ts";
import { lenient } from "../styles/lenient.ts";
import type { Style } from "../styles/style.ts";
import { demandsOf } from "./demands/demands.ts";
import { engineOf, type Layer } from "./graph/graph.ts";
import type { Found } from "./milp/found.ts";
import { Search } from "./milp/search.ts";
import type { Demand } from "./milp/side-rows.ts";
import { forwardPass, getsThrough } from "./presolve/forward.ts";
import type { Problem } from "./problem.ts";

/** A piece's graph, searched once and ready for questions. */
export interface Solver {
  /** The first slot that no lawful setting reaches. Where there is one, the answers break as few rules as they can. */
  readonly deadEnd: Slot | null;
  /** The best path that meets the piece's demands and any further ones. Null if the style has no way through. */
  readonly best: ((further?: readonly Demand[], onDraft?: (draft: Found) => void) => Found) | null;
}

/** Slots → voicing graph → presolve → MILP → HiGHS. `realize/` writes the path that it finds into the score. */
export function solverFor({ score, slots, style, costs, options, highs, clock }: Problem): Solver {
  const total = slots.length;
  const presolve = (own: Style): Layer[] =>
    forwardPass(slots, engineOf(own, costs), (done) => options.onProgress?.({ stage: "search", done, total }));

  // The forward pass builds the graph as it goes, and learns what the best path costs.
  let layers = presolve(style);
  const deadEnd = getsThrough(layers) ? null : layers[layers.length - 1].slot;
  if (deadEnd && style.relaxes) layers = presolve(lenient(style));
  if (!getsThrough(layers)) return { deadEnd, best: null };

  // The arcs that can lie on a best path are the program's columns, and the demands on the whole piece its side rows.
  options.onProgress?.({ stage: "highs", done: 0, total });
  const search = new Search(layers, highs);
  const demands = demandsOf(score, slots, style, options);
  return { deadEnd, best: (further = [], onDraft) => search.best([...demands, ...further], clock.deadline(), onDraft) };
}
