import { standsIn, type Harmony } from "../../analysis/harmony.ts";
import type { Moment } from "../../analysis/moment.ts";
import { Strength } from "../../score/meter.ts";
import type { ChordCosts } from "../style.ts";
import { standInCost } from "./stand-ins.ts";

// After a change of choir the solver keeps to the chords that the piece had. They are not pins, since another choir
// cannot always sing them without a fault.

const PRICES = {
  /** Another chord altogether: once, and for each beat of it. */
  departure: 500,
  departureEachBeat: 300,
  /** Striking the chord again between beats or under a long note, where the earlier setting held it. */
  needlessChange: 120,
  /** A dominant seventh without its root is heard as the same harmony, but is another chord on paper. */
  rootless: 90,
};

function departure({ length, beat }: Moment): number {
  return Math.round(PRICES.departure + (PRICES.departureEachBeat * length) / beat);
}

function keeps(harmony: Harmony, { keptChord }: Moment): boolean {
  const kept = keptChord?.harmony;
  return !!kept && standsIn(harmony, kept) && (harmony.root === kept.root || harmony.root === kept.leadingTone);
}

export function withKeptChords(costs: ChordCosts): ChordCosts {
  return {
    chord(placed) {
      const { harmony, moment } = placed;
      const { keptChord, start, onset, strength } = moment;
      if (!keptChord) return costs.chord(placed);
      if (!keeps(harmony, moment)) return departure(moment) + costs.chord(placed);
      const needless = keptChord.start < start && (!onset || strength < Strength.Beat);
      const rootless = harmony.root === keptChord.harmony.root ? 0 : PRICES.rootless;
      return standInCost(harmony, keptChord.harmony, moment) + rootless + (needless ? PRICES.needlessChange : 0);
    },
    hold: (held, moment) =>
      keeps(held.harmony, moment) ? 0 : (moment.keptChord ? departure(moment) : 0) + costs.hold(held, moment),
    progression: (from, to) => (keeps(to.harmony, to.moment) ? 0 : costs.progression(from, to)),
  };
}
