import { accentedConsecutives } from "../../rules/catalog/consecutives.ts";
import { collidingOrnaments, harshOrnament, lostThird } from "../../rules/catalog/ornament-rules.ts";
import { unison } from "../../rules/catalog/unison.ts";
import { judgeOf, type Judge } from "../../rules/judge.ts";
import { discourage, forbid, FORBIDDEN } from "../../rules/ruling.ts";
import { flowProgram, type Arc, type Formulation } from "../../solver/milp/flow-program.ts";
import type { Setting } from "../../solver/realize/realize.ts";
import type { OrnamentCosts } from "../../styles/decoration.ts";
import type { Style } from "../../styles/style.ts";
import { oncePer } from "../../theory/once.ts";
import { beatsOf, type Beat } from "./beats.ts";
import { NEVER_WORTH_IT, sungAs, variantsOf, type Variant } from "./variants.ts";

/** A variant in its place: two beats may share their variants. */
interface Choice {
  readonly beat: Beat;
  readonly variant: Variant;
  /** Its place among the variants of its beat, which settles ties. */
  readonly order: number;
  /** The cost of the best way up to and including it, and the arcs in that have that cost. */
  readonly reach: number;
  readonly arcs: readonly Omit<Arc<Choice>, "to">[];
}

const ornamentJudge = oncePer(({ rules, limits }: Style): Judge => {
  const hard = rules.filter(({ cost }) => cost === FORBIDDEN).map(({ rule }) => discourage(rule, NEVER_WORTH_IT));
  const own = [collidingOrnaments, harshOrnament, lostThird].map((rule) => forbid(rule));
  const soft = [discourage(accentedConsecutives, 150), discourage(unison, 25)];
  return judgeOf({ limits, rules: [...own, ...hard, ...soft] });
});

/** With the chords and voicings fixed, each beat takes one combination of ornaments. That is again a path problem. */
export function decorationProgram(
  plain: Setting,
  style: Style,
  costs: OrnamentCosts,
  amount: number,
): Formulation<Setting> {
  const judge = ornamentJudge(style);
  // Only the last beat's choices are held, so one that leads nowhere is let go at once.
  let choices: readonly Choice[] = [];
  for (const beat of beatsOf(plain))
    choices = choicesAfter(choices, beat, variantsOf(beat, judge, costs, amount), judge);
  return flowProgram(bestArcs(choices), ({ beat, variant }) => sungAs(beat, variant));
}

function joinCost(from: Variant, to: Variant, afterBreath: boolean, judge: Judge): number {
  let monotony = 0;
  for (let voice = 0; voice < to.ornaments.length; voice++) {
    const [last, next] = [from.ornaments[voice]?.kind, to.ornaments[voice]?.kind];
    // A suspension must still be sounding from the chord before.
    if (next === "suspension" && last && last !== "suspension") return FORBIDDEN;
    if (last && last === next && (last === "neighbour" || last === "skip")) monotony += 40;
  }
  return monotony + judge.motion(from.sonorities[from.sonorities.length - 1], to.sonorities[0], afterBreath, Infinity);
}

/** Takes the forward pass on by a beat. The plain variant comes first on both sides. */
function choicesAfter(sources: readonly Choice[], beat: Beat, variants: readonly Variant[], judge: Judge): Choice[] {
  if (sources.length === 0)
    return variants.map((variant, order) => ({
      beat,
      variant,
      order,
      reach: variant.cost,
      arcs: [{ from: null, cost: variant.cost }],
    }));
  const { afterBreath } = beat.plain[0].slot;
  // What the plain setting already pays between two beats is not the ornaments' doing.
  const unavoidable = joinCost(sources[0].variant, variants[0], afterBreath, judge);
  const join = (from: Choice, to: Variant): number => {
    if (from === sources[0] && to === variants[0]) return 0;
    const cost = joinCost(from.variant, to, afterBreath, judge);
    return cost === FORBIDDEN ? cost : Math.max(cost - unavoidable, 0);
  };
  const nearestFirst = sources.toSorted((a, b) => a.reach - b.reach);
  return variants.map((variant, order) => {
    let reach = Infinity;
    let arcs: { from: Choice; cost: number }[] = [];
    for (const from of nearestFirst) {
      // No join is negative, so the sources that are left can do no better.
      if (from.reach + variant.cost > reach) break;
      const cost = variant.cost + join(from, variant);
      if (from.reach + cost < reach) [reach, arcs] = [from.reach + cost, []];
      if (from.reach + cost === reach) arcs.push({ from, cost });
    }
    return { beat, variant, order, reach, arcs: arcs.sort((a, b) => a.from.order - b.from.order) };
  });
}

/** The backward pass, from the choices of the last beat: the arcs that lie on a best path. */
function bestArcs(last: readonly Choice[]): Arc<Choice>[] {
  const optimum = Math.min(...last.map(({ reach }) => reach));
  const stages: Arc<Choice>[][] = [];
  for (let onPath = last.filter(({ reach }) => reach === optimum); onPath.length > 0;) {
    const arcs = onPath.flatMap((to) => to.arcs.map(({ from, cost }) => ({ from, to, cost })));
    stages.push(arcs);
    onPath = [...new Set(arcs.flatMap(({ from }) => from ?? []))].sort((a, b) => a.order - b.order);
  }
  return stages.reverse().flat();
}
