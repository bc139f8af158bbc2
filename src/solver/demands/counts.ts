import { harmoniesOf, type Harmony } from "../../analysis/harmony.ts";
import type { Slot } from "../../analysis/slots.ts";
import type { ChordCount } from "../../score/settings.ts";
import { BREAK } from "../../styles/lenient.ts";
import type { Demand, Tally } from "../milp/side-rows.ts";

function uses(slots: readonly Slot[], numeral: string, weight: number): Tally[] {
  return slots.map((slot) => {
    const [wanted] = harmoniesOf(numeral, slot.key);
    const is = ({ sound }: Harmony): boolean =>
      wanted.numeral.inversion === 0 ? sound.startsWith(`${wanted.tones}/`) : sound === wanted.sound;
    return { slot, weight, chord: (harmony, struck) => struck && is(harmony) };
  });
}

function times(count: number): string {
  return count === 1 ? "once" : count === 2 ? "twice" : `${count} times`;
}

export function wishOf({ chord, atLeast, atMost }: ChordCount): string {
  if (atMost === 0) return `avoid ${chord}`;
  const limits = [
    ...(atLeast === undefined ? [] : [`at least ${times(atLeast)}`]),
    ...(atMost ? [`at most ${times(atMost)}`] : []),
  ];
  return `use ${chord} ${limits.join(" and ")}`;
}

/**
 * A chord struck again under a long note is printed only once. So only those struck with a note count towards
 * "at least", and all count towards "at most".
 */
export function countDemands(slots: readonly Slot[], { chord, atLeast = 0, atMost }: ChordCount): Demand[] {
  const demand = (wish: string, tallies: Tally[], bound: number): Demand => {
    const rows = [{ tallies, bound }];
    return { id: "chord-count", wish, slot: slots[0], price: BREAK, rows: () => rows };
  };
  const onsets = slots.filter(({ onset }) => onset);
  return [
    ...(atLeast > 0
      ? [demand(wishOf({ chord, atLeast }), uses(onsets, chord, -1), -Math.min(atLeast, onsets.length + 1))]
      : []),
    ...(atMost === undefined ? [] : [demand(wishOf({ chord, atMost }), uses(slots, chord, 1), atMost)]),
  ];
}
