import { sameChord, type Harmony } from "../../analysis/harmony.ts";
import type { Moment, Placed } from "../../analysis/moment.ts";
import type { Figure } from "../../analysis/non-chord-tones.ts";
import { Strength } from "../../score/meter.ts";
import { QUARTER } from "../../score/score.ts";
import { AUGMENTED_UNISON } from "../../theory/interval.ts";
import { inSignature, signatureOf } from "../../theory/key.ts";
import type { FourPartStyle } from "../style.ts";
import { vocabularyOf } from "../vocabulary.ts";
import { cadenceCost, restingCost } from "./cadences.ts";
import { priceOf, textbookNumerals } from "./chords.ts";
import { goalOf, successionCost } from "./progressions.ts";
import { FIRST_YEAR, TEXTBOOK_RULES } from "./standard.ts";
import { motionCost, VOICING } from "./voicing.ts";

const FIGURES: Record<Figure, number> = {
  passing: 0,
  neighbour: 2,
  anticipation: 10,
  suspension: 15,
  escape: 22,
  appoggiatura: 30,
  free: 120,
};

/** What it costs to strike a chord at all: nothing on a beat, much on a quick note between beats. */
function rhythmCost({ strength, length, onset, closes }: Moment): number {
  if (strength >= Strength.Beat || closes) return onset || strength === Strength.Downbeat ? 0 : 6;
  if (strength === Strength.Subdivision) return 200;
  return length >= QUARTER ? 20 : 90;
}

/** A chord should agree with the accidentals around it: no F natural where the tune has F sharp. */
function contradictionCost({ tones, key, leadingTone }: Harmony, { tonesNearby }: Moment): number {
  let cost = 0;
  for (const near of tonesNearby) {
    const altered = near !== inSignature(near, signatureOf(key));
    for (const tone of tones) {
      if (Math.abs(tone - near) === AUGMENTED_UNISON) cost += altered ? 35 : tone === leadingTone ? 8 : 25;
    }
  }
  return cost;
}

function chordCost({ harmony, moment }: Placed): number {
  let cost = priceOf(harmony) + rhythmCost(moment) + contradictionCost(harmony, moment);
  // An applied chord earns its place by making a cadence.
  if (harmony.numeral.of && moment.leadsTo === "phrase") cost -= 30;
  if (harmony.sixFour === "cadential") cost += moment.leadsTo || moment.progress > 0.6 ? 0 : 60;
  else if (harmony.sixFour && moment.strength >= Strength.StrongBeat) cost += 60;
  if (moment.opens === "piece" && harmony.root !== harmony.key.tonic) cost += harmony.label === "V" ? 40 : 100;
  if (moment.opens && (harmony.numeral.seventh || harmony.numeral.inversion > 0))
    cost += moment.opens === "piece" ? 40 : 6;
  return Math.max(cost, 0) + (moment.closes ? restingCost(harmony, moment) : 0);
}

/** Harmony moves onto strong beats. The chord of an upbeat that opens a phrase may stay. */
function standingCost(from: Placed, to: Moment, sameBass: boolean): number {
  if (from.moment.opens && from.moment.strength < to.strength) return 0;
  if (to.strength === Strength.Downbeat) return sameBass ? 90 : 55;
  if (to.strength > from.moment.strength) return sameBass ? 45 : 22;
  return sameBass ? 16 : 6;
}

/** A long note before the cadence has time for the dominant and the chord that prepares it. */
function idleCost({ leadsTo, onset, length, beat }: Moment): number {
  return leadsTo && !onset && length >= beat ? 30 : 0;
}

function progressionCost(from: Placed, to: Placed): number {
  const { harmony, moment } = to;
  const succession = successionCost(from.harmony, harmony);
  // A new phrase may start afresh, though a dominant still points to its goal.
  if (moment.opens) return Math.min(succession >> 1, goalOf(from.harmony) === null ? 15 : 30);
  const sameBass = from.harmony.bass === harmony.bass;
  let cost = succession;
  if (sameChord(from.harmony, harmony)) cost += standingCost(from, moment, sameBass) + idleCost(moment);
  else if (sameBass && moment.strength > from.moment.strength && harmony.numeral.inversion < 3) cost += 25;
  // The dominant of a cadence is stronger for a chord that prepares it.
  if (moment.leadsTo && harmony.leadingTone !== null && from.harmony.root === goalOf(harmony) && !from.harmony.sixFour)
    cost += 12;
  return moment.closes ? cost + cadenceCost(from.harmony, harmony, moment.closes === "piece") : cost;
}

function holdCost({ harmony }: Placed, moment: Moment): number {
  const cadence = moment.closes ? restingCost(harmony, moment) + 40 : idleCost(moment);
  return cadence + (moment.strength === Strength.Downbeat ? 70 : moment.strength === Strength.StrongBeat ? 18 : 0);
}

function nonChordToneCost(figure: Figure, moment: Moment, struck: boolean): number {
  const onBeat = moment.strength >= Strength.Beat;
  const slow = moment.length >= QUARTER ? (onBeat ? 70 : 15) : 0;
  return FIGURES[figure] + slow + (struck ? 35 : onBeat ? 15 : 0);
}

/** What a first-year harmony course accepts. */
export const TEXTBOOK: FourPartStyle = {
  name: "Textbook",
  summary: "What a first-year harmony course accepts: clear cadences and smooth, correct voices, in any key.",
  maxLeap: 12,
  pace: "long notes",
  modulates: false,
  relaxes: true,
  refuses: () => null,
  vocabulary: vocabularyOf(textbookNumerals),
  numerals: textbookNumerals,
  rules: TEXTBOOK_RULES,
  standard: FIRST_YEAR,
  costsFor: async () => ({
    chord: chordCost,
    hold: holdCost,
    progression: progressionCost,
    voicing: VOICING,
    motion: motionCost,
    nonChordTone: nonChordToneCost,
    melodyWeight: 1,
  }),
};
