import { hasFreeBass, rolesOf, type Roles } from "../../analysis/roles.ts";
import { descantClash, descantRange } from "../../rules/catalog/descant.ts";
import { handSpan } from "../../rules/catalog/hand-span.ts";
import { lowThird } from "../../rules/catalog/low-third.ts";
import { overlap } from "../../rules/catalog/overlap.ts";
import { SIX_FOUR_RULES, sixFour, sixFourChain } from "../../rules/catalog/six-four.ts";
import { unison } from "../../rules/catalog/unison.ts";
import { discourage, forbid, type Ruling } from "../../rules/ruling.ts";
import { harmonyPartsOf, hasDescant, type Choir } from "../../score/choir.ts";

/** What it costs to break a rule that only some choirs have, or that a choir with little room cannot always keep. */
const PRICES = {
  overlap: 45,
  overlapInOneHand: 5,
  unisonInOneHand: 150,
  unison: 25,
  lowThird: 90,
  sixFourChain: 200,
  descantClash: 400,
};

/** Every rule that some choir adds to its style's. */
export const CHOIR_RULES = [handSpan, lowThird, sixFourChain, descantClash, descantRange];

/** Three or four voices without a bass of their own take a six-four wherever their ranges call for one. */
export function takesSixFoursFreely(roles: Roles): boolean {
  return roles.count > 2 && !hasFreeBass(roles);
}

/** A style's rules as they hold for a choir. */
export function rulesFor(rules: readonly Ruling[], choir: Choir): Ruling[] {
  const roles = rolesOf(choir);
  const men = harmonyPartsOf(choir).every(({ clef }) => clef !== "treble");
  const adapted = rules.flatMap((ruling) => {
    const { rule } = ruling;
    if (rule.id === overlap.id && roles.close)
      return discourage(rule, choir.keyboard ? PRICES.overlapInOneHand : PRICES.overlap);
    if (rule === unison && roles.close)
      return discourage(rule, choir.keyboard ? PRICES.unisonInOneHand : PRICES.unison);
    // A duet only implies its chords, so it has no doubling, and no voice that must resolve a six-four.
    if (rule !== sixFour && SIX_FOUR_RULES.includes(rule.id) && roles.count < 3) return [];
    return SIX_FOUR_RULES.includes(rule.id) && takesSixFoursFreely(roles) ? [] : ruling;
  });
  return [
    ...(choir.keyboard ? [forbid(handSpan)] : []),
    ...adapted,
    ...(takesSixFoursFreely(roles) ? [discourage(sixFourChain, PRICES.sixFourChain)] : []),
    ...(men ? [discourage(lowThird, PRICES.lowThird)] : []),
    ...(hasDescant(choir) ? [discourage(descantClash, PRICES.descantClash), discourage(descantRange, 0)] : []),
  ];
}
