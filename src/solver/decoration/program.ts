import { accentedConsecutives } from "../../rules/catalog/consecutives.ts";
import { collidingOrnaments, harshOrnament, lostThird } from "../../rules/catalog/ornament-rules.ts";
import { unison } from "../../rules/catalog/unison.ts";
import { judgeOf, type Judge } from "../../rules/judge.ts";
import type { OrnamentCosts } from "../../rules/ornaments.ts";
import { ALTO, BASS } from "../../rules/sonority.ts";
import { discourage, forbid, FORBIDDEN, type Style } from "../../rules/style.ts";
import { flowProgram, type Arc, type Formulation } from "../flow-program.ts";
import type { Setting } from "../realize.ts";
import { beatsOf, NEVER_WORTH_IT, variantsOf, type Variant } from "./variants.ts";

/** With the chords and voicings fixed, each beat takes one combination of ornaments. That is again a path problem. */
export function decorationProgram(
  plain: Setting,
  style: Style,
  costs: OrnamentCosts,
  amount: number,
): Formulation<Setting> {
  const hard = style.rules.filter(({ cost }) => cost === FORBIDDEN).map(({ rule }) => discourage(rule, NEVER_WORTH_IT));
  const own = [collidingOrnaments, harshOrnament, lostThird].map((rule) => forbid(rule));
  const soft = [discourage(accentedConsecutives, 150), discourage(unison, 25)];
  const judge = judgeOf({ limits: style.limits, rules: [...own, ...hard, ...soft] });
  const beats = beatsOf(plain);
  const stages = beats.map((_, i) => variantsOf(beats, i, judge, costs, amount));
  return flowProgram(bestArcs(stages, judge), (variant) => variant.setting);
}

function joinCost(from: Variant, to: Variant, judge: Judge): number {
  let monotony = 0;
  for (let voice = ALTO; voice <= BASS; voice++) {
    const [last, next] = [from.ornaments[voice]?.kind, to.ornaments[voice]?.kind];
    // A suspension must still be sounding from the chord before.
    if (next === "suspension" && last && last !== "suspension") return FORBIDDEN;
    if (last && last === next && (last === "neighbour" || last === "skip")) monotony += 40;
  }
  const [{ slot, sonority }] = to.setting;
  return monotony + judge.motion(from.setting[from.setting.length - 1].sonority, sonority, slot.afterBreath, Infinity);
}

/** A forward pass, and then backwards the arcs that lie on a best path. */
function bestArcs(stages: readonly Variant[][], judge: Judge): Arc<Variant>[] {
  const reach = new Map<Variant | null, number>([[null, 0]]);
  const reached = (from: Variant | null): number => reach.get(from) ?? 0;
  const total = ({ from, cost }: Arc<Variant>): number => reached(from) + cost;
  const tight = stages.map((variants, i) => {
    // What the plain setting already pays between two beats is not the ornaments' doing.
    const unavoidable = i > 0 ? joinCost(stages[i - 1][0], variants[0], judge) : 0;
    const join = (from: Variant | null, to: Variant): number => {
      if (!from || (from === stages[i - 1][0] && to === variants[0])) return 0;
      const cost = joinCost(from, to, judge);
      return cost === FORBIDDEN ? cost : Math.max(cost - unavoidable, 0);
    };
    const sources = stages[i - 1] ?? [null];
    const nearestFirst = sources.toSorted((a, b) => reached(a) - reached(b));
    return variants.flatMap((to) => {
      const arcs: Arc<Variant>[] = [];
      let best = Infinity;
      for (const from of nearestFirst) {
        // No join is negative, so the sources that are left can do no better.
        if (reached(from) + to.cost > best) break;
        arcs.push({ from, to, cost: to.cost + join(from, to) });
        best = Math.min(best, total(arcs[arcs.length - 1]));
      }
      reach.set(to, best);
      const place = ({ from }: Arc<Variant>): number => (from ? sources.indexOf(from) : 0);
      return arcs.filter((arc) => total(arc) === best).sort((a, b) => place(a) - place(b));
    });
  });
  const optimum = Math.min(...stages[stages.length - 1].map((variant) => reach.get(variant) ?? Infinity));
  const onPath = new Set<Variant | null>(stages[stages.length - 1].filter((variant) => reach.get(variant) === optimum));
  const kept = tight
    .flat()
    .reverse()
    .filter(({ from, to }) => onPath.has(to) && onPath.add(from));
  return kept.reverse();
}
