import type { Harmony } from "./harmony.ts";
import { givenNote, type GivenNote, type Moment } from "./moment.ts";
import { figureOf, resolvesByStep, type Figure } from "./non-chord-tones.ts";
import { BASS, NON_CHORD_TONE, sung, type Sung } from "./sonority.ts";
import { Strength } from "../score/meter.ts";
import { endOf } from "../score/score.ts";
import { pitchClassOf, toneOf, type Pitch } from "../theory/pitch.ts";

/** How the pinned notes of a moment sit in a chord. */
export interface Fit {
  /** For each voice: its pinned note, null if it rests, undefined if it is free. */
  readonly notes: readonly (Sung | null | undefined)[];
  /** What each non-chord tone among them is. */
  readonly figures: readonly Figure[];
  /** An accented non-chord tone is sounding, so the chord must be held until it resolves. */
  readonly unresolved: boolean;
}

/** Which member of a chord a voice's pitch is, or `NON_CHORD_TONE`. */
type Finder = (harmony: Harmony, pitch: Pitch, voice: number) => number;

function bySound({ tones }: Harmony, pitch: Pitch): number {
  return tones.findIndex((tone) => pitchClassOf(tone) === pitchClassOf(toneOf(pitch)));
}

const finders = new WeakMap<readonly Harmony[], Finder>();

/** Finds pinned notes in chords by their spelling, or by sound when no triad on offer spells them that way. */
function finderFor(vocabulary: readonly Harmony[]): Finder {
  let find = finders.get(vocabulary);
  if (!find) {
    const triads = vocabulary.filter(({ numeral, sixFour }) => !numeral.seventh && !sixFour);
    const tones = new Set(triads.flatMap((harmony) => harmony.tones));
    const basses = new Set(triads.map((harmony) => harmony.bass));
    find = (harmony, pitch, voice) =>
      (voice === BASS ? basses : tones).has(toneOf(pitch))
        ? harmony.tones.indexOf(toneOf(pitch))
        : bySound(harmony, pitch);
    finders.set(vocabulary, find);
  }
  return find;
}

/** Whether the chord struck under a dissonance is still there when the dissonance resolves. */
function lastsToResolution(note: GivenNote, moment: Moment): boolean {
  const { pinnedChord, start, beat, strength } = moment;
  if (pinnedChord) return endOf(note) < endOf(pinnedChord);
  const left = endOf(note) - start;
  return strength >= Strength.Beat && (left < beat || (left === beat && strength >= Strength.StrongBeat));
}

/** Puts the pinned notes over a chord whether they go or not. Those that do not are marked foreign. */
export function forcePins(harmony: Harmony, moment: Moment): Fit {
  const notes = moment.given.map((note, voice) => {
    if (!note || note === "rest") return note ? null : undefined;
    const member = bySound(harmony, note.pitch);
    const foreign = voice === BASS ? member !== harmony.numeral.inversion : member === NON_CHORD_TONE;
    return sung(note.pitch, member, true, member, foreign);
  });
  return { notes, figures: [], unresolved: false };
}

/** Fits the pinned notes into a chord that is struck at this moment, or held into it. Null if they do not go. */
export function fitPins(
  harmony: Harmony,
  moment: Moment,
  struck: boolean,
  vocabulary: readonly Harmony[],
  chordTonesOnly = false,
): Fit | null {
  const find = chordTonesOnly ? bySound : finderFor(vocabulary);
  const notes: (Sung | null | undefined)[] = [];
  // Under a chord that the user has pinned across several notes, the notes between are the user's affair.
  const covered = moment.pinnedChord !== null && moment.pinnedChord.start < moment.start;
  const figures: Figure[] = [];
  let unresolved = false;
  for (let voice = 0; voice <= BASS; voice++) {
    const note = givenNote(moment, voice);
    if (!note) {
      notes.push(moment.given[voice] ? null : undefined);
      continue;
    }
    const member = find(harmony, note.pitch, voice);
    let standsFor = member;
    if (member === NON_CHORD_TONE) {
      if (chordTonesOnly) return null;
      const figure = figureOf(note, moment.start);
      if (struck && note.after && resolvesByStep(figure) && lastsToResolution(note, moment)) {
        standsFor = find(harmony, note.after, voice);
      }
      const explained = struck ? standsFor !== NON_CHORD_TONE : figure !== "free" || note.start < moment.start;
      if (!covered && (!explained || moment.closes)) return null;
      if (figure === "free" && note.start === moment.start && moment.given.every((pin) => pin && pin !== "rest"))
        return null;
      unresolved ||= struck && !covered;
      figures.push(figure);
    }
    if (voice === BASS && struck && !covered && standsFor !== harmony.numeral.inversion) return null;
    notes.push(sung(note.pitch, member, true, standsFor));
  }
  return { notes, figures, unresolved };
}
