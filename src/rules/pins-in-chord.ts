import type { Harmony } from "./harmony.ts";
import type { GivenNote, Moment } from "./moment.ts";
import { figureOf, resolvesByStep, type Figure } from "./non-chord-tones.ts";
import { BASS, NON_CHORD_TONE, sung, type Sung } from "./sonority.ts";
import { Strength } from "../score/meter.ts";
import { endOf } from "../score/score.ts";
import { entry, oncePer } from "../theory/once.ts";
import { pitchClassOf, toneOf, type Pitch } from "../theory/pitch.ts";

/** How the pinned notes of a moment sit in a chord. */
export interface Fit {
  /** For each voice: its pinned note, null if it rests, undefined if it is free. */
  readonly notes: readonly (Sung | null | undefined)[];
  /** The same for all fits with the same notes. */
  readonly name: string;
  /** What each non-chord tone among them is. */
  readonly figures: readonly Figure[];
  /** An accented non-chord tone is sounding, so the chord must be held until it resolves. */
  readonly unresolved: boolean;
  /** The chord has no place for one of them. */
  readonly foreign: boolean;
}

function fitOf(notes: Fit["notes"], figures: readonly Figure[], unresolved: boolean): Fit {
  const name = notes
    .map((note) => (note ? `${note.midi} ${note.tone} ${note.member} ${note.standsFor} ${note.foreign}` : `${note}`))
    .join();
  return { notes, name, figures, unresolved, foreign: notes.some((note) => note?.foreign) };
}

/** Which member of a chord a pitch is, or `NON_CHORD_TONE`. */
type Finder = (harmony: Harmony) => number;

function bySound(pitch: Pitch): Finder {
  const pitchClass = pitchClassOf(toneOf(pitch));
  return ({ tones }) => tones.findIndex((tone) => pitchClassOf(tone) === pitchClass);
}

const spellingsIn = oncePer((vocabulary: readonly Harmony[]) => {
  const triads = vocabulary.filter(({ numeral, sixFour }) => !numeral.seventh && !sixFour);
  return { tones: new Set(triads.flatMap(({ tones }) => tones)), basses: new Set(triads.map(({ bass }) => bass)) };
});

/** Finds a pinned note in chords by its spelling, or by sound when no triad on offer spells it that way. */
function bySpelling(pitch: Pitch, voice: number, vocabulary: readonly Harmony[]): Finder {
  const tone = toneOf(pitch);
  const spelled = spellingsIn(vocabulary)[voice === BASS ? "basses" : "tones"].has(tone);
  return spelled ? ({ tones }) => tones.indexOf(tone) : bySound(pitch);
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
    const member = bySound(note.pitch)(harmony);
    const foreign = voice === BASS ? member !== harmony.numeral.inversion : member === NON_CHORD_TONE;
    return sung({ ...note.pitch }, member, true, member, foreign);
  });
  return fitOf(notes, [], false);
}

/** Fits the pinned notes into a chord that is struck at the moment, or held into it. Null if they do not go. */
export type Fitter = (harmony: Harmony, struck: boolean) => Fit | null;

/** A member, or none, is one digit in this base. */
const PLACES = 8;

/** A hundred chords take a moment's pins in only a few ways, so each way is worked out once and shared. */
export function fitterAt(moment: Moment, vocabulary: readonly Harmony[], chordTonesOnly = false): Fitter {
  // Under a chord that the user has pinned across several notes, the notes between are the user's affair.
  const covered = moment.pinnedChord !== null && moment.pinnedChord.start < moment.start;
  const allGiven = moment.given.every((pin) => pin && pin !== "rest");
  const pins = moment.given.flatMap((note, voice) => {
    if (!note || note === "rest") return [];
    const find = (pitch: Pitch): Finder => (chordTonesOnly ? bySound(pitch) : bySpelling(pitch, voice, vocabulary));
    const figure = figureOf(note, moment.start);
    const findResolution = note.after && resolvesByStep(figure) && lastsToResolution(note, moment) && find(note.after);
    return { note, voice, figure, findMember: find(note.pitch), findResolution, member: 0, standsFor: 0 };
  });
  const known = new Map<number, Fit>();

  function fitNow(struck: boolean): Fit {
    // The notes may outlive this piece among the solver's voicings, so they get pitches of their own.
    const notes = moment.given.map((note): Sung | null | undefined => (note ? null : undefined));
    for (const { note, voice, member, standsFor } of pins)
      notes[voice] = sung({ ...note.pitch }, member, true, standsFor);
    const figures = pins.filter(({ member }) => member === NON_CHORD_TONE).map(({ figure }) => figure);
    return fitOf(notes, figures, figures.length > 0 && struck && !covered);
  }

  return (harmony, struck) => {
    let way = struck ? 1 : 0;
    for (const pin of pins) {
      const { note, figure, findResolution } = pin;
      pin.member = pin.standsFor = pin.findMember(harmony);
      if (pin.member === NON_CHORD_TONE) {
        if (chordTonesOnly) return null;
        if (struck && findResolution) pin.standsFor = findResolution(harmony);
        const explained = struck ? pin.standsFor !== NON_CHORD_TONE : figure !== "free" || note.start < moment.start;
        if (!covered && (!explained || moment.closes)) return null;
        if (figure === "free" && note.start === moment.start && allGiven) return null;
      }
      if (pin.voice === BASS && struck && !covered && pin.standsFor !== harmony.numeral.inversion) return null;
      way = (way * PLACES + pin.member + 1) * PLACES + pin.standsFor + 1;
    }
    return entry(known, way, () => fitNow(struck));
  };
}
