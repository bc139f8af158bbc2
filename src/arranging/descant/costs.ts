import { sameChord } from "../../analysis/harmony.ts";
import { hasChord, isStep, type Sonority, type Sung } from "../../analysis/sonority.ts";
import { FORBIDDEN } from "../../rules/ruling.ts";
import { Strength } from "../../score/meter.ts";
import { endOf, QUARTER } from "../../score/score.ts";
import { SEVENTH } from "../../theory/chord.ts";
import { AUGMENTED_FOURTH, AUGMENTED_UNISON, PERFECT_FIFTH } from "../../theory/interval.ts";
import type { Stretch } from "./ground.ts";

// What makes a descant a tune in its own right. `FORBIDDEN` marks what it never does.

/** For each beat of a note. */
const HARMONY = {
  belowTheTop: 90,
  unisonWithTheTop: 70,
  octaveOverTheTune: 30,
  fourthOrFifthOverTheTune: 8,
  /** A second with any voice, and a minor ninth. */
  tone: 30,
  semitone: 160,
  doubledLeadingTone: 120,
  doubledSeventh: 70,
  /** For each semitone above the tessitura, and below it. */
  strain: 9,
  dullness: 9,
};
/** The tessitura rises through the piece. Its top is so many semitones under the high point, and so wide. */
const TESSITURA = { opening: 5, late: 2.5, width: 6.5 };

/** By semitones moved. A note is better held than sung again. */
const MOVES = [80, 0, 0, 16, 18, 46, FORBIDDEN, 100, 150, 150, FORBIDDEN, FORBIDDEN, 190];
const LINE = {
  withTheTune: 45,
  againstAHeldTune: 4,
  directPerfect: 45,
  unresolved: 45,
  falseRelation: 90,
  /** Going straight back to the note before. */
  seesaw: 30,
  /** Any three notes that do not go on in one direction. */
  turn: 8,
  leapNotAnswered: 40,
  leapAfterLeap: 20,
  neighbour: 14,
  hiddenConsecutives: 90,
};
const RHYTHM = {
  /** Starting and ending with a melody note. */
  inStep: 14,
  quickNote: 16,
  quickNoteWithTheTune: 26,
  /** For each beat after the first: while the melody moves, and while it stands still too. */
  held: 25,
  bothHeld: 50,
  /** For each beat after the second. */
  long: 22,
  dotted: 8,
  syncopated: 40,
  /** Ending a phrase on less than half of the melody's last note, or on a note that began before it. */
  hurriedCadence: 90,
  earlyCadence: 40,
  lastNote: [0, 10, 35, 400],
  /** For each beat. */
  rest: 1500,
};
const THIRD_SEMITONES = 4;

export function isChordTone({ tone }: Sung, { sonority }: Stretch): boolean {
  return hasChord(sonority)
    ? sonority.harmony.tones.includes(tone)
    : sonority.notes.some((note) => note?.tone === tone);
}

/** What a note costs over one stretch. `progress` runs from 0 to 1 through the piece. */
export function harmonyCost(note: Sung, stretch: Stretch, highPoint: number, progress: number): number {
  const { sonority, tune, top, length, beat } = stretch;
  const { harmony, notes } = sonority;
  let cost = 0;
  for (const other of notes) {
    if (!other) continue;
    if (Math.abs(other.tone - note.tone) === AUGMENTED_UNISON) return FORBIDDEN;
    const gap = Math.abs(other.midi - note.midi);
    cost += gap === 1 || gap === 13 ? HARMONY.semitone : gap === 2 ? HARMONY.tone : 0;
    if (other.tone === note.tone && note.tone === harmony.leadingTone) cost += HARMONY.doubledLeadingTone;
  }
  if (note.tone === harmony.tones[SEVENTH]) cost += HARMONY.doubledSeventh;
  if (top && note.midi <= top.midi) cost += note.midi < top.midi ? HARMONY.belowTheTop : HARMONY.unisonWithTheTop;
  if (tune && note.midi > tune.midi) {
    const fifths = Math.abs(note.tone - tune.tone);
    cost += fifths === 0 ? HARMONY.octaveOverTheTune : fifths === 1 ? HARMONY.fourthOrFifthOverTheTune : 0;
  }
  const tessitura = highPoint - TESSITURA.opening + progress * (TESSITURA.opening - TESSITURA.late);
  if (note.midi !== highPoint) cost += HARMONY.strain * Math.max(note.midi - tessitura, 0);
  cost += HARMONY.dullness * Math.max(tessitura - TESSITURA.width - note.midi, 0);
  return (cost * length) / beat;
}

/** What a note costs for its place and length. It lasts over some stretches. */
export function rhythmCost(stretches: readonly Stretch[], endsPhrase: boolean): number {
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  const length = endOf(last) - first.start;
  const later = stretches
    .slice(1)
    .filter(({ strength, cadence }) => strength >= Strength.Beat && !(cadence && endsPhrase));
  const withTune = first.start === first.tuneNote.start;
  if (endsPhrase && first.start >= last.tuneNote.start)
    return !withTune && (2 * length < last.tuneNote.length || length < first.beat) ? RHYTHM.hurriedCadence : 0;
  if (length < QUARTER / 2 && !first.entry) return FORBIDDEN;
  if (first.strength < Strength.Beat && (later.length > 0 || endsPhrase) && !first.entry) return FORBIDDEN;

  let cost = (endsPhrase ? RHYTHM.earlyCadence : 0) + RHYTHM.long * Math.max(later.length - 1, 0);
  for (const { start, tuneNote, strength } of later)
    cost +=
      (start === tuneNote.start ? RHYTHM.held : RHYTHM.bothHeld) + (strength > first.strength ? RHYTHM.syncopated : 0);
  if (later.length > 0 && length % first.beat !== 0) cost += RHYTHM.dotted;
  const inStep = withTune && length === first.tuneNote.length;
  if (length < first.beat) return cost + (inStep ? RHYTHM.quickNoteWithTheTune : RHYTHM.quickNote);
  return cost + (inStep ? RHYTHM.inStep : 0);
}

export function lastNoteCost({ tone }: Sung, { sonority }: Stretch): number {
  return RHYTHM.lastNote[sonority.harmony.tones.indexOf(tone)] ?? 0;
}

/** A descant may leave the opening upbeat to the tune. */
export function restCost({ start, length, beat, strength }: Stretch): number {
  return start === 0 && strength < Strength.StrongBeat ? 0 : (RHYTHM.rest * length) / beat;
}

/** Fifths or octaves with any voice, by contrary motion and across a crossing too. */
export function makesConsecutives(from: Sung, to: Sung, before: Sonority, after: Sonority): boolean {
  if ((to.midi - from.midi) % 12 === 0) return false;
  return before.notes.some((note, voice) => {
    const next = after.notes[voice];
    if (!note || !next) return false;
    const gap = Math.abs(from.midi - note.midi) % 12;
    return (gap === 0 || gap === 7) && gap === Math.abs(to.midi - next.midi) % 12;
  });
}

/** What it costs to go from one note to the next, between two stretches. */
export function moveCost(from: Sung, to: Sung, before: Stretch, after: Stretch): number {
  const move = to.midi - from.midi;
  if (Math.abs(to.tone - from.tone) >= AUGMENTED_FOURTH || makesConsecutives(from, to, before.sonority, after.sonority))
    return FORBIDDEN;
  const size = MOVES[Math.abs(move)] ?? FORBIDDEN;
  if (after.entry) return move === 0 ? LINE.turn : size / 2;

  const [{ harmony, notes }, next] = [before.sonority, after.sonority];
  const tuneMove = before.tune && after.tune ? after.tune.midi - before.tune.midi : 0;
  let cost = size + (move * tuneMove > 0 ? LINE.withTheTune : tuneMove === 0 ? LINE.againstAHeldTune : 0);
  const [bass, nextBass] = [notes.findLast(Boolean), next.notes.findLast(Boolean)];
  const perfect = nextBass && (to.tone === nextBass.tone || to.tone === nextBass.tone + PERFECT_FIFTH);
  if (bass && perfect && !isStep(from, to) && move * (nextBass.midi - bass.midi) > 0) cost += LINE.directPerfect;
  if (!sameChord(harmony, next.harmony)) {
    if (from.tone === harmony.leadingTone && move !== 1) cost += LINE.unresolved;
    if (from.tone === harmony.tones[SEVENTH] && move !== -1 && move !== -2) cost += LINE.unresolved;
  }
  const contradicts = ({ tone }: Sung, others: Sonority["notes"]): boolean =>
    others.some((other) => other && Math.abs(other.tone - tone) === AUGMENTED_UNISON);
  return cost + (contradicts(from, next.notes) || contradicts(to, notes) ? LINE.falseRelation : 0);
}

/** What three notes in a row cost for their shape. A note outside its chord is reached and left by step. */
export function shapeCost(first: Sung, middle: Sung, last: Sung, passing: boolean): number {
  const [into, out] = [middle.midi - first.midi, last.midi - middle.midi];
  if (passing)
    return out === 0 || !isStep(middle, last) ? FORBIDDEN : into * out < 0 ? LINE.seesaw + LINE.neighbour : 0;
  if (into !== 0 && first.midi === last.midi) return LINE.seesaw;
  if (Math.abs(into) > THIRD_SEMITONES && into * out > 0) return LINE.leapNotAnswered;
  return !isStep(first, middle) && !isStep(middle, last) ? LINE.leapAfterLeap : into * out > 0 ? 0 : LINE.turn;
}

/** A quick note between two chords does not hide fifths or octaves between them. */
export function hiddenCost(first: Sung, last: Sung, before: Sonority, after: Sonority): number {
  return makesConsecutives(first, last, before.struck ?? before, after) ? LINE.hiddenConsecutives : 0;
}
