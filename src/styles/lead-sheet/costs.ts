import { sameChord, type Harmony } from "../../analysis/harmony.ts";
import { givenNote, type Moment, type Placed } from "../../analysis/moment.ts";
import { anticipates } from "../../analysis/syncopation.ts";
import { Strength } from "../../score/meter.ts";
import { indexAt } from "../../score/score.ts";
import { oncePer } from "../../theory/once.ts";
import { BASS, MELODY, type PartCosts } from "../style.ts";
import { chartOf } from "./chart.ts";
import type { Brief } from "./idiom.ts";
import { networkOf } from "./network.ts";
import { pulsesOf } from "./pulses.ts";
import { hasNote, isRetrogression } from "./taste.ts";
import { habitsOf } from "./voicing.ts";
import type { Weights } from "./weights.ts";

// The chart says which chords are wanted, and the solver leaves it only where the voices cannot sing it well.

const PRICES = {
  /** Another chord than the chart's: for any moment, for each pulse, and for each nat that speaks against it. */
  departure: { moment: 260, pulse: 200, nat: 40 },
  /** The chart's chord with or without a seventh. */
  otherSeventh: { moment: 40, pulse: 80 },
  /** The same at the close, where it counts so many times. */
  atTheClose: 3,
  /** By the chord member in the bass: for each pulse, and once as the chord arrives. */
  inversion: { pulse: [0, 30, 70, 70], arriving: [0, 70, 150, 150] },
  closingInversion: 500,
  /** Another bass under the same chord. */
  newBass: 25,
  /** Singing a chord between beats, where it could be held: on a half beat, and on less. */
  chasing: { offbeat: 90, subdivision: 160 },
  /** Moving a voice under a long note, where the chord stays. */
  fidgeting: 30,
  /** The same on the beat that a syncopation has taken early. */
  afterSyncopation: 250,
  /** Sitting through a syncopation that the tune takes early. */
  missedSyncopation: 60,
  retrogression: 300,
  lastNoteForeign: 600,
};

/** Unpacks the weights ahead of the first solve. */
export function prepare(weights: Weights): void {
  networkOf(weights);
}

/** `untuned` prices the moments whose melody the solver writes, of which lead sheets have nothing to say. */
export function chartCosts(moments: readonly Moment[], brief: Brief, weights: Weights, untuned: PartCosts): PartCosts {
  const pulses = pulsesOf(moments);
  const open = moments.some((moment) => !moment.pinnedChord && givenNote(moment, MELODY));
  const chart = open ? chartOf(pulses, brief, weights) : null;

  const placeOf = oncePer((moment: Moment) => {
    const own = indexAt(pulses, moment.start);
    const note = givenNote(moment, MELODY);
    const early = brief.texture !== "oo" && own + 1 < pulses.length && !!note && anticipates(note, pulses[own + 1]);
    const at = early ? own + 1 : own;
    const share = moment.length / pulses[at].length;
    const price = (harmony: Harmony): number => {
      if (!chart || moment.pinnedChord) return 0;
      const wanted = chart.chords[at];
      const { departure, otherSeventh, inversion, atTheClose, closingInversion, lastNoteForeign } = PRICES;
      const { final } = moment;
      const position = moment.given[BASS] ? 0 : harmony.numeral.inversion;
      const away = !sameChord(harmony, wanted)
        ? departure.moment +
          share * (departure.pulse + departure.nat * Math.max(chart.cost(at, harmony) - chart.cost(at, wanted), 0))
        : harmony.tones[3] === wanted.tones[3]
          ? 0
          : otherSeventh.moment + share * otherSeventh.pulse;
      return Math.round(
        away * (final || moment.leadsTo === "piece" ? atTheClose : 1) +
          share * inversion.pulse[position] +
          (final && position > 0 ? closingInversion : 0) +
          (final && note && !hasNote(harmony, note) ? lastNoteForeign : 0),
      );
    };
    return { early, price };
  });

  function strikingCost(moment: Moment): number {
    if (moment.afterBreath || placeOf(moment).early) return 0;
    if (!moment.onset) {
      const note = brief.texture !== "oo" && givenNote(moment, MELODY);
      const pulse = pulses[indexAt(pulses, moment.start)];
      return note && anticipates(note, pulse) ? PRICES.afterSyncopation : PRICES.fidgeting;
    }
    if (moment.strength >= Strength.Beat) return 0;
    return PRICES.chasing[moment.strength === Strength.Offbeat ? "offbeat" : "subdivision"];
  }

  function progressionCost({ harmony: from }: Placed, { harmony: to, moment }: Placed): number {
    if (moment.pinnedChord) return 0;
    if (sameChord(from, to)) return from.bass === to.bass ? 0 : PRICES.newBass;
    return (
      (moment.given[BASS] ? 0 : PRICES.inversion.arriving[to.numeral.inversion]) +
      (isRetrogression(from, to) ? PRICES.retrogression : 0)
    );
  }

  const tuned = (moment: Moment): boolean => moment.given[MELODY] !== null;
  return {
    chord: (placed) =>
      tuned(placed.moment)
        ? placeOf(placed.moment).price(placed.harmony) + strikingCost(placed.moment)
        : untuned.chord(placed),
    hold(held, moment) {
      if (!tuned(moment)) return untuned.hold(held, moment);
      const { early, price } = placeOf(moment);
      return price(held.harmony) + (early && moment.onset ? PRICES.missedSyncopation : 0);
    },
    progression: (from, to) => (tuned(to.moment) ? progressionCost(from, to) : untuned.progression(from, to)),
    // The chart has already weighed the tune against its chords.
    nonChordTone: (figure, moment, struck) => (tuned(moment) ? 0 : untuned.nonChordTone(figure, moment, struck)),
    ...habitsOf(brief.idiom)(brief.texture),
    melodyWeight: untuned.melodyWeight,
  };
}
