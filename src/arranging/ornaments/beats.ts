import type { Sonority } from "../../analysis/sonority.ts";
import { Strength } from "../../score/meter.ts";
import { endOf, QUARTER } from "../../score/score.ts";
import type { Setting } from "../../solver/realize/realize.ts";

/** The slots of a beat that has one chord. Any other slot stands alone. */
export interface Beat {
  readonly plain: Setting;
  /** The same, cut where its second note would come. Null if it takes no ornament. */
  readonly halves: readonly [Setting, Setting] | null;
  /** What is sung just before and just after, within the phrase. */
  readonly before: Sonority | null;
  readonly after: Sonority | null;
}

export function beatsOf(setting: Setting): Beat[] {
  const beats: Setting[number][][] = [];
  for (const entry of setting) {
    if (entry.sonority.struck && entry.slot.strength < Strength.Beat) beats[beats.length - 1].push(entry);
    else beats.push([entry]);
  }
  const joined = (i: number): boolean => !!beats[i] && !beats[i][0].slot.opens && !beats[i][0].slot.afterBreath;
  return beats.map((plain, i) => ({
    plain,
    halves: halvesOf(plain),
    before: (joined(i) && beats[i - 1]?.at(-1)?.sonority) || null,
    after: joined(i + 1) ? beats[i + 1][0].sonority : null,
  }));
}

function halvesOf(beat: Setting): Beat["halves"] {
  const { start, strength, beat: length, closes, fermata } = beat[0].slot;
  // An ornament joins two notes, and at a repeat sign the other note is not always the same.
  if (beat.some(({ slot }) => slot.landing || slot.jumps.length > 0)) return null;
  const whole = endOf(beat[beat.length - 1].slot) - start === length && strength >= Strength.Beat && length >= QUARTER;
  if (!whole || closes || fermata) return null;
  // Against triplets in the melody, a plain eighth would stumble.
  if (beat.some(({ slot }) => (slot.start - start) % (QUARTER / 8) !== 0)) return null;
  const split = start + (Number.isInteger(Math.log2(length / QUARTER)) ? length / 2 : (2 * length) / 3);
  const parts = beat.flatMap((entry) => cutAt(entry, split));
  return [parts.filter(({ slot }) => slot.start < split), parts.filter(({ slot }) => slot.start >= split)];
}

function cutAt(entry: Setting[number], split: number): Setting {
  const { slot } = entry;
  if (split <= slot.start || split >= endOf(slot)) return [entry];
  const goesOn = { onset: false, mustStrike: false, syllable: false, afterBreath: false };
  return [
    { ...entry, slot: { ...slot, length: split - slot.start } },
    { ...entry, slot: { ...slot, ...goesOn, start: split, length: endOf(slot) - split } },
  ];
}
