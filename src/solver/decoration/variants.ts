import type { Judge } from "../../rules/judge.ts";
import { ornamentsFor, type Ornament, type OrnamentCosts, type Surroundings } from "../../rules/ornaments.ts";
import type { Slot } from "../../rules/slots.ts";
import { ALTO, BASS, TENOR, type Sonority } from "../../rules/sonority.ts";
import { Strength } from "../../score/meter.ts";
import { endOf, QUARTER } from "../../score/score.ts";
import { THIRD } from "../../theory/chord.ts";
import type { Setting } from "../realize.ts";

/** By amount of decoration: what is taken off the cost of each ornament, and what a beat without motion costs. */
const EAGERNESS = [0, -25, 12, 45];
const STILL_BEAT = [0, 25, 55, 90];
/** For each voice beyond the first that moves within a beat. */
const CROWDING = 14;
/** So great that a rule is broken only where the plain setting, for its pins' sake, breaks it too. */
export const NEVER_WORTH_IT = 10_000;

/** The 4-3 suspension is the one that a chorale is known by, above all on the way into a cadence. */
function charm({ kind, note }: Ornament, { leadsTo }: Slot): number {
  return kind === "suspension" && note.standsFor === THIRD ? (leadsTo ? 90 : 45) : 0;
}

/** One way to sing a beat. */
export interface Variant {
  readonly setting: Setting;
  /** By voice. */
  readonly ornaments: readonly (Ornament | null)[];
  readonly cost: number;
}

/** Groups the slots of each beat that has one chord. Any other slot stands alone. */
export function beatsOf(plain: Setting): Setting[] {
  const beats: Setting[number][][] = [];
  for (const entry of plain) {
    if (entry.sonority.struck && entry.slot.strength < Strength.Beat) beats[beats.length - 1].push(entry);
    else beats.push([entry]);
  }
  return beats;
}

/** Where a beat's second note would come, or null if the beat takes no ornament. */
function splitOf(beat: Setting): number | null {
  const { start, strength, beat: length, closes, fermata } = beat[0].slot;
  // An ornament joins two notes, and at a repeat sign the other note is not always the same.
  if (beat.some(({ slot }) => slot.landing || slot.jumps.length > 0)) return null;
  const whole = endOf(beat[beat.length - 1].slot) - start === length && strength >= Strength.Beat && length >= QUARTER;
  if (!whole || closes || fermata) return null;
  const split = start + (Number.isInteger(Math.log2(length / QUARTER)) ? length / 2 : (2 * length) / 3);
  // Against triplets in the melody, a plain eighth would stumble.
  return beat.every(({ slot }) => (slot.start - start) % (QUARTER / 8) === 0) ? split : null;
}

function surroundings(beats: readonly Setting[], i: number, voice: number): Surroundings | null {
  const [{ slot, sonority, key }] = beats[i];
  const note = sonority.notes[voice];
  if (!note || beats[i].some((entry) => entry.slot.given[voice])) return null;
  const side = (other: Sonority | undefined): Surroundings["after"] => {
    const beside = other?.notes[voice];
    return other && beside ? { note: beside, harmony: other.harmony } : null;
  };
  const last = beats[i - 1]?.at(-1)?.sonority;
  const next: Setting[number] | undefined = beats[i + 1]?.[0];
  const fresh = !slot.opens && !slot.afterBreath && !last?.notes[voice]?.given;
  const after = next && !next.slot.opens && !next.slot.afterBreath ? side(next.sonority) : null;
  return { voice, key, note, harmony: sonority.harmony, before: fresh ? side(last) : null, after };
}

/** Stops once the cost has reached `enough`. */
function ruleCost(setting: Setting, judge: Judge, enough: number): number {
  let cost = 0;
  for (let k = 0; k < setting.length && cost < enough; k++) {
    const { sonority } = setting[k];
    cost += judge.sonority(sonority);
    if (k > 0 && cost < enough) cost += judge.motion(setting[k - 1].sonority, sonority, false, enough - cost - 1);
  }
  return cost;
}

/** The lawful ways to sing beat `i`, the plain one first. */
export function variantsOf(
  beats: readonly Setting[],
  i: number,
  judge: Judge,
  costs: OrnamentCosts,
  amount: number,
): Variant[] {
  const beat = beats[i];
  const split = splitOf(beat);
  const melodyMoves = beat.length > 1;
  const plain: Variant = { setting: beat, ornaments: [], cost: split === null || melodyMoves ? 0 : STILL_BEAT[amount] };
  if (split === null) return [plain];

  let combinations: (Ornament | null)[][] = [[null]];
  for (const voice of [ALTO, TENOR, BASS]) {
    const here = surroundings(beats, i, voice);
    const choices = [null, ...(here ? ornamentsFor(here) : [])];
    combinations = combinations.flatMap((others) => choices.map((choice) => [...others, choice]));
  }
  const unavoidable = ruleCost(beat, judge, Infinity);
  const parts = cutAt(beat, split);
  const variants = combinations.slice(1).map((ornaments): Variant => {
    const setting = ornamented(parts, split, ornaments);
    const prices = ornaments.flatMap((ornament, voice) =>
      ornament ? costs[ornament.kind][voice] - EAGERNESS[amount] - charm(ornament, beat[0].slot) : [],
    );
    const crowd = CROWDING * (prices.length - (melodyMoves ? 0 : 1));
    return {
      setting,
      ornaments,
      cost:
        prices.reduce((a, b) => a + b) +
        crowd +
        Math.max(ruleCost(setting, judge, unavoidable + NEVER_WORTH_IT) - unavoidable, 0),
    };
  });
  return [plain, ...variants.filter((variant) => variant.cost < NEVER_WORTH_IT / 2)];
}

function cutAt(beat: Setting, split: number): Setting {
  return beat.flatMap((entry) => {
    const { slot } = entry;
    if (split <= slot.start || split >= endOf(slot)) return [entry];
    const rest = {
      start: split,
      length: endOf(slot) - split,
      onset: false,
      mustStrike: false,
      syllable: false,
      afterBreath: false,
    };
    return [
      { ...entry, slot: { ...slot, length: split - slot.start } },
      { ...entry, slot: { ...slot, ...rest } },
    ];
  });
}

/** Puts each suspension in the first part of a beat that has been cut in two, and each other ornament in the second. */
function ornamented(parts: Setting, split: number, ornaments: readonly (Ornament | null)[]): Setting {
  let struck: Sonority | null = null;
  return parts.map((entry) => {
    const notes = entry.sonority.notes.map((note, voice) => {
      const ornament = ornaments[voice];
      return ornament && (ornament.kind === "suspension") === entry.slot.start < split ? ornament.note : note;
    });
    // Written out, since a spread would be slower, and would give the rules a second shape of object to deal with.
    const { harmony, pinned } = entry.sonority;
    const sonority: Sonority = { harmony, notes, pinned, struck: struck ?? entry.sonority.struck };
    struck ??= sonority.struck ?? sonority;
    return { slot: entry.slot, sonority, key: entry.key, numeral: entry.numeral, pivot: entry.pivot };
  });
}
