import { largeLeap } from "../rules/catalog/leaps.ts";
import { range } from "../rules/catalog/range.ts";
import { discourage, FORBIDDEN, type Ruling } from "../rules/ruling.ts";
import type { Score } from "../score/score.ts";
import type { Settings } from "../score/settings.ts";
import type { Style } from "./style.ts";
import { settingsOf, styleOf } from "./tailor.ts";

/** A style as it judges written music. Whatever the user has set holds here as it does for the solver. */
export function checkerOf(score: Score, asked: Settings = {}): Style {
  const style = styleOf(score, asked);
  const { rules = {}, ranges = {}, leaps = {}, chords, counts = [] } = settingsOf(score, asked);
  const { tolerates = [], insistsOn = [], hearsKeys = false } = style.standard ?? {};
  const limited = [Object.keys(ranges).length > 0 && range, Object.keys(leaps).length > 0 && largeLeap];

  function judged(ruling: Ruling): Ruling {
    const { rule } = ruling;
    if (rules[rule.id] || limited.includes(rule)) return ruling;
    if (tolerates.some(({ id }) => id === rule.id)) return discourage(rule, 0);
    return insistsOn.includes(rule) ? { rule, cost: FORBIDDEN, ifForced: 0, underSymbols: 0, ofCourse: true } : ruling;
  }
  return { ...style, rules: style.rules.map(judged), modulates: hearsKeys && !chords && counts.length === 0 };
}
