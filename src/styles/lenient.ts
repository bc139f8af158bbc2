import { foreignNote } from "../rules/catalog/foreign-note.ts";
import { FORBIDDEN, type Ruling } from "../rules/ruling.ts";
import type { Style } from "./style.ts";

/** The price of breaking a hard rule. It outweighs anything that taste could gain by it. */
export const BREAK = 100_000;
/** Of two settings with one fault each, the one without these is the better. */
const GRAVE = /^(parallel|contrary)-|^crossing$|^range$/;

function priced({ rule, cost, ifForced, underSymbols, ofCourse }: Ruling): Ruling {
  // A wrong note could stand in for any other fault, so it costs more.
  const price = rule === foreignNote ? 1.5 * BREAK : BREAK + (GRAVE.test(rule.id) ? 3000 : 0);
  return cost === FORBIDDEN
    ? { rule, cost: price, ifForced: ifForced === FORBIDDEN ? price : ifForced, underSymbols, ofCourse, each: true }
    : { rule, cost, ifForced };
}

/** The style with a price on each hard rule, so that the best setting is the one that breaks the fewest. */
export function lenient(style: Style): Style {
  return { ...style, lenient: true, rules: style.rules.map(priced) };
}

/** The style without its matters of taste, for asking only what is possible. */
export function hardRulesOf(style: Style): Style {
  const hard = style.rules.filter(({ cost }) => cost === FORBIDDEN);
  return {
    ...style,
    rules: hard.map((ruling) => ({
      ...ruling,
      ifForced: ruling.ifForced === FORBIDDEN ? FORBIDDEN : 0,
      underSymbols: ruling.underSymbols && 0,
    })),
  };
}
