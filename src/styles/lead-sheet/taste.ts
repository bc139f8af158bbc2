import { sameChord, type Harmony } from "../../analysis/harmony.ts";
import { givenNote, type GivenNote } from "../../analysis/moment.ts";
import { figureOf, resolvesByStep } from "../../analysis/non-chord-tones.ts";
import { Strength } from "../../score/meter.ts";
import { endOf } from "../../score/score.ts";
import { THIRD } from "../../theory/chord.ts";
import * as Interval from "../../theory/interval.ts";
import { hasMinorThird } from "../../theory/key.ts";
import { pitchClassOf, toneOf, type Tone } from "../../theory/pitch.ts";
import { MELODY } from "../style.ts";
import type { Idiom } from "./idiom.ts";
import { shareOf, type Pulse } from "./pulses.ts";

// What a singer hears at once, and agreement with lead sheets does not measure. In nats.

export const PRICES = {
  /** For each pulse of the tune that is foreign to its chord: if it lingers, and if the chord has it sharpened or flattened. */
  wrongNote: 1.5,
  contradiction: 2,
  /** For each pulse of another given voice that is not in the chord. */
  againstGivenVoice: 5,
  dominantToSubdominant: 7,
  /** Adding a seventh to a chord, or changing its third; and taking the seventh away. */
  recoloured: 0.8,
  seventhDropped: 3,
  /** An applied or diminished chord that does not go where it points. */
  unresolved: 1.5,
  /** A change on a weak beat, held over the barline. */
  heldOverBarline: 7,
  close: { noDominant: 12, withoutLastNote: 15, restless: 15, awayFromHome: 5, otherThird: 4 },
  /** For each pulse at which a returning phrase has another chord. */
  otherChordOnReturn: 4,
};
const COLOURS = [Interval.MAJOR_SIXTH, Interval.MAJOR_SECOND, Interval.MINOR_SEVENTH, Interval.MAJOR_SEVENTH];

export function hasNote({ tones }: Harmony, { pitch }: GivenNote): boolean {
  const sound = pitchClassOf(toneOf(pitch));
  return tones.some((tone) => pitchClassOf(tone) === sound);
}

function isMajor({ tones, root }: Harmony): boolean {
  return tones[THIRD] === root + Interval.MAJOR_THIRD;
}

function foreignCost(harmony: Harmony, note: GivenNote, pulse: Pulse, { colourNote }: Idiom): number {
  if (hasNote(harmony, note)) return 0;
  const tone = toneOf(note.pitch);
  const contradicts = harmony.tones.some((own) => Math.abs(own - tone) === Interval.AUGMENTED_UNISON);
  const leans = resolvesByStep(figureOf(note, note.start));
  const lingers = note.length > pulse.length || (note.length === pulse.length && !leans);
  const colours = COLOURS.includes(tone - harmony.root) && !contradicts;
  return (contradicts ? PRICES.contradiction : 0) + (!lingers ? 0 : colours ? colourNote : PRICES.wrongNote);
}

/** How badly a chord goes with what is sung in a pulse. */
export function misfit(harmony: Harmony, pulse: Pulse, idiom: Idiom): number {
  let cost = 0;
  for (const note of pulse.notes) cost += shareOf(note, pulse) * foreignCost(harmony, note, pulse, idiom);
  const first = pulse.moments.at(0);
  for (let part = MELODY + 1; first && part < first.given.length; part++) {
    const note = givenNote(first, part);
    if (note && !hasNote(harmony, note)) cost += PRICES.againstGivenVoice * shareOf(note, pulse);
  }
  return cost;
}

export function isRetrogression(from: Harmony, to: Harmony): boolean {
  const { tonic } = to.key;
  return isMajor(from) && from.root === tonic + Interval.PERFECT_FIFTH && to.root === tonic + Interval.PERFECT_FOURTH;
}

export function changeCost(from: Harmony, to: Harmony, { strength }: Pulse, { change }: Idiom): number {
  const place = strength === Strength.Downbeat ? "downbeat" : strength === Strength.StrongBeat ? "middle" : "weak";
  if (from.root === to.root)
    return change[place] + (sameChord(from, to) && from.numeral.seventh ? PRICES.seventhDropped : PRICES.recoloured);
  const { leadingTone, numeral } = from;
  const resolves = (tone: Tone): boolean => to.tones.includes(tone + Interval.MINOR_SECOND);
  return (
    change[place] +
    (isRetrogression(from, to) ? PRICES.dominantToSubdominant : 0) +
    (numeral.of && leadingTone !== null && !resolves(leadingTone) ? PRICES.unresolved : 0)
  );
}

/** What a chord costs as the last of the piece. */
export function finalCost(harmony: Harmony, { notes }: Pulse): number {
  const { key, root, numeral } = harmony;
  const { withoutLastNote, restless, awayFromHome, otherThird } = PRICES.close;
  const last = notes.at(-1);
  return (
    (last && !hasNote(harmony, last) ? withoutLastNote : 0) +
    (numeral.seventh ? restless : 0) +
    (root !== key.tonic ? awayFromHome : isMajor(harmony) === hasMinorThird(key) ? otherThird : 0)
  );
}

/** The last change comes from the dominant. A modal tune may close in its mode instead: from ♭VII, v or, in Phrygian, ♭II. */
export function cadenceCost(from: Harmony, to: Harmony, sung: ReadonlySet<Tone>): number {
  const step = from.root - to.root;
  if (step === Interval.PERFECT_FIFTH && isMajor(from)) return 0;
  const modal = to.key.mode !== "major" || sung.has(to.root + Interval.MINOR_SEVENTH) || !isMajor(to);
  const fromTheMode =
    step === Interval.MINOR_SEVENTH ||
    step === Interval.PERFECT_FIFTH ||
    (step === Interval.MINOR_SECOND && to.key.mode === "phrygian");
  return modal && fromTheMode && !sung.has(to.root + Interval.MAJOR_SEVENTH) ? 0 : PRICES.close.noDominant;
}

/** How far back from the end a tune shows whether it closes with a leading tone, in pulses. */
const CLOSING_PULSES = 16;

export function tonesAtClose(pulses: readonly Pulse[]): Set<Tone> {
  const last = pulses[pulses.length - 1];
  const closing = pulses.filter(({ start }) => endOf(last) - start <= CLOSING_PULSES * last.length);
  return new Set(closing.flatMap(({ notes }) => notes.map(({ pitch }) => toneOf(pitch))));
}
