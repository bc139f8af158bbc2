import type { Moment } from "../../analysis/moment.ts";
import { hasFreeBass, NO_VOICE } from "../../analysis/roles.ts";
import {
  countVoices,
  inUnison,
  NON_CHORD_TONE,
  singersIn,
  voicesOn,
  type Sonority,
  type Sung,
} from "../../analysis/sonority.ts";
import type { Limits } from "../../rules/rule.ts";
import { middleOf } from "../../score/range.ts";
import { needsOf, THIRD, type Need } from "../../theory/chord.ts";
import { LOWER_INNER, UPPER_INNER, type VoicingCosts } from "../style.ts";
import { gratingCost, unsoundedCost } from "../symbols.ts";
import { inRangeOf, liesAs } from "./parts.ts";
import { POSITION_PRICES } from "./stand-ins.ts";

// What a voicing costs. Four voices go by the style's habits, and fewer by what they leave out of the chord.

/** In three voices: for each degree that is missing, and for a doubling other than the root's. */
const MISSING: Readonly<Record<Need, number>> = {
  third: 55,
  seventh: 40,
  altered: 90,
  root: 170,
  highest: 30,
  fifth: 54,
  added: 0,
};
const FIFTH_OF_A_SEVENTH = 5;
/** Only over its root is a seventh chord still clear without its third. */
const THIRD_OF_AN_INVERSION = 130;
const DOUBLED_THIRD = 25;
const OTHER_POSITION = 40;
/** The most that a doubling costs under a symbol, whose chord the style may never have met. */
const ODD_DOUBLING = 60;

/** In a duet, by the semitones between the voices within an octave. Unisons and octaves are priced by their place. */
const DUET_INTERVALS = [0, 260, 150, 0, 0, 170, 60, 95, 0, 0, 150, 260];
/** For each semitone past the octave, unless the ranges lie that far apart. */
const WIDE_DUET = 13;
/** Against a non-chord tone the interval matters less: by how much it is divided, on the chord and between chords. */
const FLEETING = { struck: 3, held: 6 };

/** All on one tone: a fine way to start or to end, and thin anywhere else. By the number of voices. */
const UNISON = {
  duet: { edge: 15, phraseEdge: 60, within: 110 },
  more: { edge: 210, phraseEdge: 250, within: 340 },
};

/** Women's lowest part is no bass, and sounds cut off more than an octave below the next. For each semitone. */
const LONE_LOWEST = 12;

function thinness(sonority: Sonority): number {
  const { harmony } = sonority;
  const missing = needsOf(harmony).reduce((sum, need, member) => {
    if (voicesOn(sonority, member)) return sum;
    if (need === "third" && harmony.bass !== harmony.root) return sum + THIRD_OF_AN_INVERSION;
    return sum + (need === "fifth" && harmony.numeral.seventh ? FIFTH_OF_A_SEVENTH : MISSING[need]);
  }, 0);
  return missing + (countVoices(voicesOn(sonority, THIRD)) > 1 ? DOUBLED_THIRD : 0);
}

/** A choir without a free bass may take a pinned chord in another position than the one written. */
function otherPositionCost({ harmony, notes }: Sonority): number {
  const member = notes.findLast(Boolean)?.standsFor ?? NON_CHORD_TONE;
  return member === harmony.numeral.inversion ? 0 : OTHER_POSITION + (POSITION_PRICES[member] ?? 0);
}

function duetCost(sonority: Sonority, { ranges }: Limits): number {
  const [high, low] = [sonority.notes.findIndex(Boolean), sonority.notes.findLastIndex(Boolean)];
  const [upper, lower] = [sonority.notes[high], sonority.notes[low]] as Sung[];
  const gap = Math.abs(upper.midi - lower.midi);
  const easy = Math.max(12, middleOf(ranges[high]) - middleOf(ranges[low]) + 6);
  const fleeting = sonority.struck ? FLEETING.held : Math.min(upper.member, lower.member) < 0 ? FLEETING.struck : 1;
  return Math.round((DUET_INTERVALS[gap % 12] + WIDE_DUET * Math.max(gap - easy, 0)) / fleeting);
}

export function voicingCost(sonority: Sonority, habits: VoicingCosts, limits: Limits): number {
  const { notes, struck, harmony } = sonority;
  const { roles, ranges } = limits;
  const singers = singersIn(sonority);
  let cost = singers === 2 ? duetCost(sonority, limits) : 0;
  if (harmony.symbol || habits.tuneIsFree) cost += gratingCost(sonority, roles);
  if (struck && !habits.whenHeld) return cost;
  for (let voice = 0; voice < notes.length; voice++) {
    const [note, below] = [notes[voice], notes[voice + 1]];
    if (!note) continue;
    const part = liesAs(voice, roles);
    if (!note.given) cost += habits.register(part, inRangeOf(part, note.midi, ranges[voice]));
    if (!below || singers < 3) continue;
    const overLowest = voice + 1 === roles.lowest;
    cost += habits.gap(
      overLowest && roles.bass !== NO_VOICE ? LOWER_INNER : Math.min(voice, UPPER_INNER),
      note.midi,
      below.midi,
    );
    if (overLowest && roles.bass === NO_VOICE) cost += LONE_LOWEST * Math.max(note.midi - below.midi - 12, 0);
  }
  if (singers < 3 || (!struck && !harmony.symbol && inUnison(sonority))) return cost;
  if (sonority.pinned && !struck && !hasFreeBass(roles)) cost += otherPositionCost(sonority);
  if (harmony.symbol && !struck)
    return cost + unsoundedCost(sonority) + (singers > 3 ? Math.min(habits.doubling(sonority), ODD_DOUBLING) : 0);
  return cost + (singers > 3 ? habits.doubling(sonority) : struck ? 0 : thinness(sonority));
}

export function unisonCost(sonority: Sonority, { opens, closes }: Moment): number {
  if (sonority.struck || !inUnison(sonority)) return 0;
  const singers = singersIn(sonority);
  const prices = singers > 2 ? UNISON.more : UNISON.duet;
  if (singers < 2) return 0;
  return opens === "piece" || closes === "piece" ? prices.edge : (opens ?? closes) ? prices.phraseEdge : prices.within;
}
