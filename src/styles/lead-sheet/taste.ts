import { sameChord, type Harmony } from "../../analysis/harmony.ts";
import { known } from "../../analysis/known-chords.ts";
import { givenNote, type GivenNote } from "../../analysis/moment.ts";
import { figureOf, resolvesByStep } from "../../analysis/non-chord-tones.ts";
import { Strength } from "../../score/meter.ts";
import { endOf } from "../../score/score.ts";
import { SEVENTH, THIRD } from "../../theory/chord.ts";
import * as Interval from "../../theory/interval.ts";
import { hasMinorThird, inSignature, signatureOf, type Key } from "../../theory/key.ts";
import { oncePer } from "../../theory/once.ts";
import { pitchClassOf, toneOf, type Tone } from "../../theory/pitch.ts";
import { BASS, MELODY } from "../style.ts";
import type { Idiom } from "./idiom.ts";
import { shareOf, type Pulse } from "./pulses.ts";

// What a singer hears at once, and agreement with lead sheets does not measure. In nats.

export const PRICES = {
  /** For each pulse of the tune that is foreign to its chord: if it lingers, and if the chord has it sharpened or flattened. */
  wrongNote: 2,
  contradiction: 8,
  /** For each pulse of another given voice that is not in the chord. */
  againstGivenVoice: 5,
  /** For each pulse of a given bass, by the member of the chord that it is. */
  overGivenBass: [0, 0.7, 4, 3],
  /** Another chord for the opening upbeat than for the first bar. */
  upbeatChord: 5,
  dominantToSubdominant: 7,
  /** Adding a seventh to a chord, or changing its third; and taking away its seventh or its leading tone. */
  recoloured: 0.8,
  slackened: 3,
  /** A change on the second beat, under a note that the tune is holding. */
  restlessChange: 1.5,
  /** An applied or diminished chord that does not go where it points. */
  unresolved: 1.5,
  /** Another chord than the tonic on the first downbeat, though the tune is in it. */
  openingAway: 2,
  /** For each pulse of the tonic where a line in a minor key comes to rest on the fifth, which asks for a half cadence. */
  noHalfCadence: 1.5,
  /** A subdominant that is only touched on the upbeat to a tonic. */
  glancingSubdominant: 4,
  /** For each barline that a chord crosses after it has had two bars; and if it has had a whole line, for its cadence. */
  stagnant: 0.7,
  noCadence: 4,
  /** A change on a weak beat, held over the barline. */
  heldOverBarline: 7,
  close: { noDominant: 12, withoutLastNote: 15, restless: 15, awayFromHome: 5, otherThird: 4, eachPulseEarly: 0.6 },
  /** For each pulse at which a returning phrase has another chord, or the same if it is to be varied. */
  onReturn: { otherChord: 6, otherThanPinned: 12, sameChord: 3 },
};
const COLOURS = [Interval.MAJOR_SIXTH, Interval.MAJOR_SECOND, Interval.MINOR_SEVENTH, Interval.MAJOR_SEVENTH];

/** Its pitch class, as one bit. */
function soundOf({ pitch }: GivenNote): number {
  return 1 << pitchClassOf(toneOf(pitch));
}

export function hasNote(harmony: Harmony, note: GivenNote): boolean {
  return (known(harmony).mask & soundOf(note)) !== 0;
}

function isMajor({ tones, root }: Harmony): boolean {
  return tones[THIRD] === root + Interval.MAJOR_THIRD;
}

/** What a note of the tune costs over a chord that lacks it. */
function foreignCostOf(
  note: GivenNote,
  pulse: Pulse,
  { colourNote, leaningNote, leaptNote, skippedNote }: Idiom,
): (harmony: Harmony) => number {
  const tone = toneOf(note.pitch);
  const share = shareOf(note, pulse);
  const figure = figureOf(note, note.start);
  const lingers = note.length > pulse.length || (note.length === pulse.length && !resolvesByStep(figure));
  // A leap from a note makes it part of the harmony, however short it is.
  const leapt = note.length <= pulse.length && figure === "free" && note.after !== null;
  // So, less surely, does a leap to a whole beat that is too weak to lean.
  const skipped = figure === "appoggiatura" && note.length >= pulse.length && pulse.strength < Strength.StrongBeat;
  const stressed = pulse.strength === Strength.Downbeat && note.length >= pulse.length && figure !== "suspension";
  return ({ tones, root }) => {
    const contradicts = tones.some((own) => Math.abs(own - tone) === Interval.AUGMENTED_UNISON);
    const colours = COLOURS.includes(tone - root) && !contradicts;
    const lingering = !lingers ? 0 : colours ? colourNote : PRICES.wrongNote;
    return (
      share *
      ((contradicts ? PRICES.contradiction : 0) +
        lingering +
        (leapt ? leaptNote : skipped ? skippedNote : 0) +
        (stressed ? leaningNote : 0))
    );
  };
}

/** Its tones from outside the key. The dominant's leading tone, and in minor the Dorian sixth, are at home. */
const accidentalsOf = oncePer(({ tones, key }: Harmony): Tone[] =>
  tones.filter(
    (tone) =>
      tone !== inSignature(tone, signatureOf(key)) &&
      tone !== key.tonic + Interval.MAJOR_SEVENTH &&
      tone !== key.tonic + Interval.MAJOR_SIXTH,
  ),
);

/** A chord of the key. Of the two dominants in minor, the one without the leading tone is plain only under a modal tune. */
export function isPlain(harmony: Harmony, modal: boolean): boolean {
  const dominant = harmony.root === harmony.key.tonic + Interval.PERFECT_FIFTH;
  return accidentalsOf(harmony).length === 0 && (!dominant || isMajor(harmony) !== modal);
}

/** A modal tune sings its flat seventh and never the leading tone. */
export function isModal({ tonic }: Key, sung: ReadonlySet<Tone>): boolean {
  return sung.has(tonic + Interval.MINOR_SEVENTH) && !sung.has(tonic + Interval.MAJOR_SEVENTH);
}

function minorChordCost(harmony: Harmony, { minorChord }: Idiom): number {
  const { root, key } = harmony;
  if (isMajor(harmony)) return 0;
  if (hasMinorThird(key)) return root === key.tonic + Interval.MAJOR_SECOND ? minorChord.weak : 0;
  return root === key.tonic + Interval.MAJOR_THIRD ? minorChord.weak : minorChord.inMajor;
}

/** How badly any chord goes with what is sung in a pulse. */
export function misfitOn(pulse: Pulse, idiom: Idiom, modal: boolean): (harmony: Harmony) => number {
  const first = pulse.moments.at(0);
  const others = first?.given.flatMap((_, part) => (part === MELODY ? [] : (givenNote(first, part) ?? []))) ?? [];
  const notes = [
    ...pulse.notes.map((note) => ({ sound: soundOf(note), cost: foreignCostOf(note, pulse, idiom) })),
    ...others.map((note) => ({ sound: soundOf(note), cost: () => PRICES.againstGivenVoice * shareOf(note, pulse) })),
  ];
  const held = pulse.notes.find(({ length }) => length > 2 * pulse.length);
  const halfCadence =
    pulse.key.mode === "minor" && !!held && toneOf(held.pitch) === pulse.key.tonic + Interval.PERFECT_FIFTH;
  const bass = first && givenNote(first, BASS);
  return (harmony) => {
    const uncalledFor = accidentalsOf(harmony).some((tone) => !first?.tonesNearby.includes(tone));
    let total = uncalledFor ? idiom.accidental : 0;
    total += minorChordCost(harmony, idiom);
    if (halfCadence && harmony.root === pulse.key.tonic) total += PRICES.noHalfCadence;
    if (held && harmony.tones[SEVENTH] === toneOf(held.pitch)) total += idiom.heldSeventh;
    if (modal && harmony.tones.includes(pulse.key.tonic + Interval.MAJOR_SEVENTH)) total += idiom.unmodal;
    if (bass) total += shareOf(bass, pulse) * (PRICES.overGivenBass[harmony.tones.indexOf(toneOf(bass.pitch))] ?? 0);
    for (const { sound, cost } of notes) if (!(known(harmony).mask & sound)) total += cost(harmony);
    return total;
  };
}

/** A chord that has had so many sung pulses has had a whole line of the tune. */
const LINE_PULSES = 12;

function isStruck({ notes, start }: Pulse): boolean {
  return notes.some((note) => note.start >= start);
}

/** What it costs to hold a chord over the barline at one pulse, when it came at an earlier one. */
export function stagnationCost(pulses: readonly Pulse[], since: number, at: number): number {
  const { inBar, notes } = pulses[at];
  if (at - since < 2 * inBar) return 0;
  const cadence =
    isStruck(pulses[at]) &&
    pulses
      .slice(at, at + 2 * inBar)
      .some(({ moments }) => moments.some((own) => own.closes && givenNote(own, MELODY)?.start === notes[0].start));
  const wholeLine = cadence && pulses.slice(since, at).filter(isStruck).length >= LINE_PULSES;
  return PRICES.stagnant + (wholeLine ? PRICES.noCadence : 0);
}

/** What a chord costs on the first downbeat. */
export function openingCost(harmony: Harmony, { key, notes }: Pulse): number {
  const third = hasMinorThird(key) ? Interval.MINOR_THIRD : Interval.MAJOR_THIRD;
  const atHome = notes.length > 0 && [0, third, Interval.PERFECT_FIFTH].includes(toneOf(notes[0].pitch) - key.tonic);
  return atHome && harmony.root !== key.tonic ? PRICES.openingAway : 0;
}

/** Whether a chord that comes on a weak beat has all that the tune has sung since the last strong one. */
export function comesLate(harmony: Harmony, pulses: readonly Pulse[], at: number): boolean {
  let from = at;
  while (from > 0 && pulses[from].strength < Strength.StrongBeat) from--;
  return from < at && pulses.slice(from, at).every(({ notes }) => notes.every((note) => hasNote(harmony, note)));
}

/** From the subdominant, or from ii that stands for it, to the tonic. */
export function isPlagal(from: Harmony, to: Harmony): boolean {
  return to.root === to.key.tonic && [Interval.PERFECT_FOURTH, Interval.MAJOR_SECOND].includes(from.root - to.root);
}

export function isRetrogression(from: Harmony, to: Harmony): boolean {
  const { tonic } = to.key;
  return isMajor(from) && from.root === tonic + Interval.PERFECT_FIFTH && to.root === tonic + Interval.PERFECT_FOURTH;
}

export function changeCost(from: Harmony, to: Harmony, pulse: Pulse, { change }: Idiom): number {
  const { strength, notes, start } = pulse;
  const place = strength === Strength.Downbeat ? "downbeat" : strength === Strength.StrongBeat ? "middle" : "weak";
  const restless = pulse.place === 1 && pulse.inBar > 2 && notes[0]?.start < start;
  const timing = change[place] + (restless ? PRICES.restlessChange : 0);
  if (from.root === to.root) {
    const slackens = sameChord(from, to) ? from.numeral.seventh : from.leadingTone !== null;
    return timing + (slackens ? PRICES.slackened : PRICES.recoloured);
  }
  const { leadingTone, numeral } = from;
  const resolves = (tone: Tone): boolean => to.tones.includes(tone + Interval.MINOR_SECOND);
  return (
    timing +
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
  return tonesIn(pulses.filter(({ start }) => endOf(last) - start <= CLOSING_PULSES * last.length));
}

export function tonesIn(pulses: readonly Pulse[]): Set<Tone> {
  return new Set(pulses.flatMap(({ notes }) => notes.map(({ pitch }) => toneOf(pitch))));
}
