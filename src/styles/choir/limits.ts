import { rolesOf } from "../../analysis/roles.ts";
import type { Limits } from "../../rules/rule.ts";
import { harmonyPartsOf, harmonyVoicesOf, hasDescant, rangeOf, type Choir } from "../../score/choir.ts";
import { middleOf, parseRange, WIDEST_RANGE } from "../../score/range.ts";
import type { Settings } from "../../score/settings.ts";
import { InputError } from "../../theory/input-error.ts";

const OCTAVE = 12;
/** Neighbours whose ranges lie far apart, as a soprano and a tenor do, may be this much further apart than those. */
const GAP_BEYOND_RANGES = 5;

function checkedLeap(leap: number | undefined): number | undefined {
  if (leap !== undefined && !(Number.isInteger(leap) && leap >= 0 && leap <= WIDEST_RANGE)) {
    throw new InputError(`The largest leap is a whole number of semitones from 0 to ${WIDEST_RANGE}.`);
  }
  return leap;
}

/** What a choir can sing, with the user's own ranges and leaps. */
export function limitsOf(choir: Choir, settings: Settings, maxLeap: number): Limits {
  const piece = { choir, settings };
  const voices = harmonyVoicesOf(piece);
  const middles = harmonyPartsOf(choir).map(({ range }) => middleOf(parseRange(range)));
  return {
    roles: rolesOf(choir),
    ranges: voices.map((voice) => rangeOf(piece, voice)),
    descantRange: hasDescant(choir) ? rangeOf(piece, "descant") : undefined,
    // The lowest voice may lie as far below the others as it likes.
    gaps: middles
      .slice(1)
      .map((middle, i) =>
        i + 2 === voices.length ? Infinity : Math.max(OCTAVE, Math.floor(middles[i] - middle) + GAP_BEYOND_RANGES),
      ),
    maxLeap: checkedLeap(settings.maxLeap) ?? maxLeap,
    leaps: voices.map((voice) => checkedLeap(settings.leaps?.[voice])),
  };
}
