import { LRUCache } from "lru-cache";
import { Strength } from "../score/meter.ts";
import { endOf } from "../score/score.ts";
import { entry, idOf, oncePer } from "../theory/once.ts";
import { packed } from "../theory/packed.ts";
import { pitchClassOf, pitchName, toneOf, type Pitch } from "../theory/pitch.ts";
import type { Harmony } from "./harmony.ts";
import { bassAt, isFreeOfChord, type GivenNote, type Moment } from "./moment.ts";
import { figureOf, resolvesByStep, type Figure } from "./non-chord-tones.ts";
import { NON_CHORD_TONE, sung, type Sung } from "./sonority.ts";

/** How the pinned notes of a moment sit in a chord. */
export interface Fit {
  /** For each voice: its pinned note, null if it rests, undefined if it is free. */
  readonly notes: readonly (Sung | null | undefined)[];
  /** The voice that must have the bass of the chord, if any must. */
  readonly bass: number;
  readonly descant: Sung | null;
  /** The same for all fits with the same notes. */
  readonly name: string;
  /** What each non-chord tone among them is. */
  readonly figures: readonly Figure[];
  /** An accented non-chord tone is sounding, so the chord must be held until it resolves. */
  readonly unresolved: boolean;
  /** The chord has no place for one of them. */
  readonly foreign: boolean;
}

type Frame = Pick<Situation, "bass" | "descant">;

function frameName({ bass, descant }: Frame): string {
  return `${bass} ${descant && pitchName(descant)}`;
}

function fitOf(notes: Fit["notes"], frame: Frame, figures: readonly Figure[], unresolved: boolean): Fit {
  const pins = notes
    .map((note) => (note ? `${note.midi} ${note.tone} ${note.member} ${note.standsFor} ${note.foreign}` : `${note}`))
    .join();
  const descant = frame.descant && sung({ ...frame.descant }, NON_CHORD_TONE, true);
  return {
    notes: packed(notes),
    bass: frame.bass,
    descant,
    name: `${pins} ${frameName(frame)}`,
    figures: packed(figures),
    unresolved,
    foreign: notes.some((note) => note?.foreign),
  };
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
function bySpelling(pitch: Pitch, inBass: boolean, vocabulary: readonly Harmony[]): Finder {
  const tone = toneOf(pitch);
  const spelled = spellingsIn(vocabulary)[inBass ? "basses" : "tones"].has(tone);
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
  const bass = bassAt(moment);
  const notes = moment.given.map((note, voice) => {
    if (!note || note === "rest") return note ? null : undefined;
    const member = bySound(note.pitch)(harmony);
    const foreign = voice === bass ? member !== harmony.numeral.inversion : member === NON_CHORD_TONE;
    return sung({ ...note.pitch }, member, true, member, foreign);
  });
  return fitOf(notes, { bass, descant: moment.descant }, [], false);
}

/** How the pinned notes of a moment go with chords. Null where they do not. */
export interface Fits {
  /** For each chord of the vocabulary, were it struck at the moment. */
  readonly struck: readonly (Fit | null)[];
  /** For any chord that is held into the moment. */
  readonly held: (harmony: Harmony) => Fit | null;
}

/** A pinned note, with no more of its line than decides which chords it goes with. */
interface Pin {
  readonly pitch: Pitch;
  readonly figure: Figure;
  /** The note that it falls or rises to while a chord struck under it lasts. */
  readonly resolution: Pitch | null;
  /** It began before the moment. */
  readonly tied: boolean;
  /** It goes with the chord whatever it is. */
  readonly free: boolean;
}

/** All that `Fits` depend on besides the vocabulary. */
interface Situation {
  readonly pins: readonly (Pin | "rest" | null)[];
  /** Under a chord that the user has pinned across several notes, the notes between are the user's affair. */
  readonly covered: boolean;
  readonly bass: number;
  readonly descant: Pitch | null;
  readonly closes: boolean;
  readonly chordTonesOnly: boolean;
}

function pinOf(note: GivenNote, voice: number, moment: Moment): Pin {
  const figure = figureOf(note, moment.start);
  const resolution = resolvesByStep(figure) && lastsToResolution(note, moment) ? note.after : null;
  // Fits outlive the piece, whose owner may write over its pitches.
  return {
    pitch: { ...note.pitch },
    figure,
    resolution,
    tied: note.start < moment.start,
    free: isFreeOfChord(moment, voice),
  };
}

function nameOf(situation: Situation): string {
  const { pins, covered, closes, chordTonesOnly } = situation;
  const notes = pins.map((pin) =>
    pin && pin !== "rest"
      ? `${pitchName(pin.pitch)} ${pin.figure} ${pin.resolution && toneOf(pin.resolution)} ${pin.tied} ${pin.free}`
      : pin,
  );
  return `${notes} ${frameName(situation)} ${covered} ${closes} ${chordTonesOnly}`;
}

const kept = new LRUCache<string, Fits>({ max: 400 });

/** A model, the search and each steered search all ask about the same moment. */
const lastAsked = new WeakMap<Moment, { vocabulary: readonly Harmony[]; chordTonesOnly: boolean; fits: Fits }>();

export function fitsAt(moment: Moment, vocabulary: readonly Harmony[], chordTonesOnly = false): Fits {
  const last = lastAsked.get(moment);
  if (last?.vocabulary === vocabulary && last.chordTonesOnly === chordTonesOnly) return last.fits;
  const fits = keptFits(moment, vocabulary, chordTonesOnly);
  lastAsked.set(moment, { vocabulary, chordTonesOnly, fits });
  return fits;
}

/** A tune meets few situations, and meets them again after an edit, so each is worked out once. */
function keptFits(moment: Moment, vocabulary: readonly Harmony[], chordTonesOnly: boolean): Fits {
  const situation: Situation = {
    pins: moment.given.map((note, voice) => (note && note !== "rest" ? pinOf(note, voice, moment) : note)),
    covered: moment.pinnedChord !== null && moment.pinnedChord.start < moment.start,
    bass: bassAt(moment),
    descant: moment.descant && { ...moment.descant },
    closes: moment.closes !== null,
    chordTonesOnly,
  };
  return entry(kept, `${idOf(vocabulary)} ${nameOf(situation)}`, () => fitsIn(situation, vocabulary));
}

/** A member, or none, is one digit in this base. */
const PLACES = 16;

function fitsIn(situation: Situation, vocabulary: readonly Harmony[]): Fits {
  const { pins, bass, covered, closes, chordTonesOnly } = situation;
  const sounding = pins.flatMap((pin, voice) => {
    if (!pin || pin === "rest") return [];
    const find = (pitch: Pitch): Finder =>
      chordTonesOnly ? bySound(pitch) : bySpelling(pitch, voice === bass, vocabulary);
    const findResolution = pin.resolution && find(pin.resolution);
    return { pin, voice, findMember: find(pin.pitch), findResolution, member: 0, standsFor: 0 };
  });
  const allGiven = sounding.length === pins.length && pins.length > 1;
  // A hundred chords take the pins in only a few ways, which they share.
  const ways = new Map<number, Fit>();

  function fitNow(struck: boolean): Fit {
    const notes = pins.map((pin): Sung | null | undefined => (pin ? null : undefined));
    for (const { pin, voice, member, standsFor } of sounding) notes[voice] = sung(pin.pitch, member, true, standsFor);
    const figures = sounding.filter(({ member }) => member === NON_CHORD_TONE).map(({ pin }) => pin.figure);
    return fitOf(
      notes,
      situation,
      figures,
      struck && !covered && sounding.some(({ pin, member }) => member === NON_CHORD_TONE && !pin.free),
    );
  }

  function fit(harmony: Harmony, struck: boolean): Fit | null {
    let way = struck ? 1 : 0;
    for (const note of sounding) {
      const { figure, tied, free } = note.pin;
      note.member = note.standsFor = note.findMember(harmony);
      if (note.member === NON_CHORD_TONE) {
        if (chordTonesOnly) return null;
        if (struck && note.findResolution) note.standsFor = note.findResolution(harmony);
        const explained = struck ? note.standsFor !== NON_CHORD_TONE : figure !== "free" || tied;
        if (!covered && !free && (!explained || closes)) return null;
        if (figure === "free" && !tied && !free && allGiven) return null;
      }
      if (note.voice === bass && struck && !covered && !free && note.standsFor !== harmony.numeral.inversion)
        return null;
      way = (way * PLACES + note.member + 1) * PLACES + note.standsFor + 1;
    }
    let found = ways.get(way);
    if (!found) ways.set(way, (found = fitNow(struck)));
    return found;
  }

  const held = new Map<number, Fit | null>();
  return {
    struck: packed(vocabulary.map((harmony) => fit(harmony, true))),
    held(harmony) {
      let found = held.get(harmony.id);
      if (found === undefined) held.set(harmony.id, (found = fit(harmony, false)));
      return found;
    },
  };
}
