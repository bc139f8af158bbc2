import { Strength } from "../score/meter.ts";
import { endOf } from "../score/score.ts";
import { FIFTH, ROOT, THIRD } from "../theory/chord.ts";
import { sameKey } from "../theory/key.ts";
import { pitchClassOf, samePitch, toneOf, type Pitch } from "../theory/pitch.ts";
import { NO_CHORD_TEXT } from "../theory/symbol.ts";
import { meetsFigures } from "./figured-bass.ts";
import type { Harmony } from "./harmony.ts";
import { known, NO_CHORD, remoteChord, type Known, type Repertoire } from "./known-chords.ts";
import { bassAt, givenNote, isFreeOfChord } from "./moment.ts";
import { figureOf, resolvesByStep, type Figure } from "./non-chord-tones.ts";
import { NO_VOICE } from "./roles.ts";
import { NON_CHORD_TONE, sung, type Sonority, type Sung } from "./sonority.ts";
import type { Vertical } from "./verticals.ts";

/** One way to hear a vertical. */
export interface Hearing {
  /** Its `struck` only says whether the chord is held from before. */
  readonly sonority: Sonority;
  /** How far-fetched it is, apart from any rule that it breaks. */
  readonly cost: number;
}

const FIGURES: Record<Figure, number> = {
  passing: 4,
  neighbour: 6,
  suspension: 8,
  anticipation: 14,
  escape: 24,
  appoggiatura: 30,
  free: 70,
};
const NAMED_BY_THE_SCORE = 150;
const NO_CHORD_HEARD = 400;
const MISSPELT = 60;
const NO_FIFTH = 14;
const ACCENTED = 16;
const CHORD_BETWEEN_BEATS = 42;
const HELD_OVER_A_BEAT = 30;
/** Of the pitch classes of one sonority. */
const MOST_FOREIGN = 2;

/** What can be said of a note before its chord is known. */
interface Voiced {
  /** As a non-chord tone. */
  readonly note: Sung;
  readonly pitchClass: number;
  readonly figure: Figure;
  /** The pitch class to which it would resolve, or -1. */
  readonly resolution: number;
  readonly sustained: boolean;
  readonly moves: boolean;
  /** It takes a whole beat. */
  readonly slow: boolean;
  /** It moves on while the score's own numeral lasts. */
  readonly resolvesInTime: boolean;
}

function voicedIn({ slot, pinned, namedUntil }: Vertical): (Voiced | null)[] {
  const classOf = (pitch: Pitch): number => pitchClassOf(toneOf(pitch));
  return pinned.map((given, voice) => {
    const own = givenNote(slot, voice);
    if (!own) return null;
    const figure = figureOf(own, slot.start);
    return {
      note: sung(own.pitch, NON_CHORD_TONE, given),
      pitchClass: classOf(own.pitch),
      figure,
      resolution: own.after && resolvesByStep(figure) ? classOf(own.after) : -1,
      sustained: own.start < slot.start,
      moves: own.start === slot.start && !samePitch(own.before, own.pitch),
      resolvesInTime: endOf(own) < namedUntil,
      slow: slot.strength >= Strength.Beat && endOf(own) - slot.start >= slot.beat,
    };
  });
}

function candidates({ slot, named }: Vertical, repertoire: Repertoire): readonly Known[] {
  const { pinnedChord, pinnedFigures, key } = slot;
  if (pinnedChord && !repertoire.chordPerNote) return named.map(known);
  if (repertoire.chordPerNote) return repertoire.vocabulary(slot).map(known);
  const all = repertoire.chordsIn(key);
  if (named.length === 0 && !pinnedFigures) return all;
  // A rare chord that the score names in a local key may also be heard in the key of the piece.
  const atHome = named
    .filter((harmony) => !sameKey(harmony.key, key) && !all.some((chord) => chord.harmony.sound === harmony.sound))
    .flatMap(({ tones, bass }) => remoteChord(tones, bass, key).map(({ harmony }) => harmony));
  const more = [...named, ...atHome, ...(pinnedFigures ? repertoire.vocabulary(slot) : [])]
    .map(known)
    .filter((chord) => !all.includes(chord));
  const chords = more.length > 0 ? [...new Set(more), ...all] : all;
  return pinnedFigures ? chords.filter(({ harmony }) => meetsFigures(harmony, pinnedFigures)) : chords;
}

/**
 * The ways to hear a vertical. Notes that make no chord are heard as the nearest chord with foreign notes.
 * `sounding` lists the chords that could be held into it, where those are known, or else tells them.
 */
export function hearingsOf(
  vertical: Vertical,
  repertoire: Repertoire,
  sounding: readonly Harmony[] | ((chord: Known) => boolean),
): Hearing[] {
  const { slot, named } = vertical;
  const voices = voicedIn(vertical);
  const tones = voices.filter((voice) => voice !== null).map(({ note }) => note.tone);
  const heard = voices.reduce((mask, voice) => mask | (voice ? 1 << voice.pitchClass : 0), 0);
  const implied = bassAt(slot) === NO_VOICE;
  const lowest = voices[bassAt(slot)] ? bassAt(slot) : NO_VOICE;
  const descant = slot.descant && sung(slot.descant, NON_CHORD_TONE, true);
  const { chordPerNote, rarity } = repertoire;
  const notes = voices.map((voice) => voice && voice.note);
  const unknown = [{ sonority: { harmony: NO_CHORD, notes, descant, pinned: false, struck: null }, cost: 0 }];
  const tooFew = chordPerNote || (!slot.pinnedChord && (lowest < 0 || tones.length < 3));
  const alone = tones.length < 2 && named.length === 0 && !slot.pinnedFigures;
  if (alone || slot.pinnedChord?.symbol === NO_CHORD_TEXT || (slot.given.includes(null) && tooFew)) return unknown;

  let chords = candidates(vertical, repertoire);
  // Nothing in a duet tells the inversion, and one note does not even tell the chord.
  if (implied && !slot.pinnedChord && !slot.pinnedFigures)
    chords = chords.filter(
      ({ harmony }) => harmony.sound === named[0]?.sound || (tones.length > 1 && harmony.bass === harmony.root),
    );
  const free = !slot.pinnedChord && !slot.pinnedFigures && !chordPerNote && lowest >= 0;
  const bass = voices[lowest]?.pitchClass ?? -1;
  const exact = ({ mask, essential, members }: Known): boolean =>
    mask === heard || (essential === heard && members[bass] === ROOT);
  if (free && !chords.some(exact)) chords = [...chords, ...remoteChord(tones, tones[tones.length - 1], slot.key)];
  const isAChord = chords.some((chord) => exact(chord) || isSeventhWithoutFifth(chord, heard));
  const isATriad = chords.some(
    ({ harmony, mask }) => mask === heard && harmony.tones.length === 3 && !harmony.numeral.sus,
  );
  const scene = { vertical, voices, descant, lowest, chordPerNote, rarity, isAChord, isATriad };
  const namedSound = named.at(0)?.sound;
  const near = (among: readonly Known[], most: number): Known[] =>
    among.filter(({ harmony, mask }) => PITCH_CLASSES_IN[heard & ~mask] <= most || harmony.sound === namedSound);
  const hear = (among: readonly Known[], how: How): Hearing[] =>
    among.map((chord) => hearing(scene, chord, how)).filter((own) => own !== null);

  const mostForeign = Math.min(MOST_FOREIGN, tones.length - 1);
  const close = near(chords, mostForeign);
  const struck = hear(close, "struck");
  const held = hear(
    typeof sounding === "function"
      ? close.filter(sounding)
      : near(sounding.map(known), mostForeign).filter((chord) => chords.includes(chord)),
    "held",
  );
  // Notes that make one chord are not part of another: G G B B has a doubled leading tone, not a missing E.
  const partial = ({ harmony }: Sonority): boolean =>
    (heard & ~known(harmony).mask) === 0 && !exact(known(harmony)) && harmony.sound !== named[0]?.sound;
  if (struck.some(({ sonority }) => exact(known(sonority.harmony))))
    return [...struck.filter(({ sonority }) => !partial(sonority)), ...held];
  const closest = near(close, 1);
  const forced = hear(closest.length > 0 ? closest : chords, "forced").filter(({ sonority }) =>
    sonority.notes.some((note) => note?.foreign),
  );
  // A single line cannot be at fault against chords that are only implied.
  if (tones.length < 2 && !slot.pinnedChord) return [...struck, ...held, { ...unknown[0], cost: NO_CHORD_HEARD }];
  return struck.length + forced.length > 0 ? [...struck, ...held, ...forced] : unknown;
}

function isSeventhWithoutFifth({ harmony, mask }: Known, heard: number): boolean {
  const { leadingTone, numeral, tones } = harmony;
  return leadingTone === tones[THIRD] && !!numeral.seventh && (mask & ~(1 << pitchClassOf(tones[FIFTH]))) === heard;
}

/** By a mask of them. */
const PITCH_CLASSES_IN = new Uint8Array(1 << 12);
for (let mask = 1; mask < PITCH_CLASSES_IN.length; mask++)
  PITCH_CLASSES_IN[mask] = PITCH_CLASSES_IN[mask >> 1] + (mask & 1);

/** A forced chord is struck, with the notes that it cannot explain marked foreign. */
type How = "struck" | "held" | "forced";

interface Scene extends Pick<Repertoire, "chordPerNote" | "rarity"> {
  readonly vertical: Vertical;
  readonly voices: readonly (Voiced | null)[];
  readonly descant: Sung | null;
  /** The voice that has the bass, if there is one and it is written. */
  readonly lowest: number;
  /** The notes make a whole chord as they stand. */
  readonly isAChord: boolean;
  /** Nothing in a triad is a dissonance that must be called a suspension. */
  readonly isATriad: boolean;
}

function hearing(scene: Scene, { harmony, members }: Known, how: How): Hearing | null {
  const { vertical, voices, lowest, isAChord, isATriad, chordPerNote } = scene;
  const { start, strength, pinnedChord } = vertical.slot;
  const held = how === "held";
  const covered = !!pinnedChord && pinnedChord.start < start;
  const onBeat = strength >= Strength.Beat;
  if (held && (chordPerNote || (pinnedChord && !covered))) return null;
  const bass = voices[lowest];
  const { inversion } = harmony.numeral;
  // The bass rules most chords out, and that is quickly seen.
  if (
    how === "struck" &&
    bass &&
    !covered &&
    members[bass.pitchClass] !== inversion &&
    (bass.resolution < 0 || members[bass.resolution] !== inversion)
  )
    return null;
  const isNamed = vertical.named.some(({ sound }) => sound === harmony.sound);
  let cost = held ? (onBeat ? HELD_OVER_A_BEAT : 0) : scene.rarity(harmony) + (onBeat ? 0 : CHORD_BETWEEN_BEATS);
  const notes: (Sung | null)[] = voices.map(() => null);
  let [moving, lingering] = [0, 0];
  for (let voice = voices.length - 1; voice >= 0; voice--) {
    const own = voices[voice];
    if (!own) continue;
    const { note, figure, sustained, resolvesInTime } = own;
    const slow = own.slow && (figure !== "suspension" || (isATriad && !pinnedChord));
    const member = members[own.pitchClass];
    let standsFor = member;
    let foreign = false;
    if (member === NON_CHORD_TONE) {
      if (!held) standsFor = own.resolution < 0 ? NON_CHORD_TONE : members[own.resolution];
      const explained = held ? figure !== "free" || sustained : standsFor !== NON_CHORD_TONE || sustained;
      // Notes that make a chord for a whole beat are that chord. Else any fault in it could be called an ornament.
      const vouchedFor = isNamed && (held || resolvesInTime);
      foreign = chordPerNote || !explained || (slow && !vouchedFor && (isAChord || !!pinnedChord));
      if (!chordPerNote && isFreeOfChord(vertical.slot, voice)) foreign = false;
      cost += FIGURES[figure] + (onBeat && !sustained ? ACCENTED : 0) + (slow ? ACCENTED : 0);
    } else if (harmony.tones[member] !== note.tone) cost += MISSPELT;
    if (voice === lowest && !held && !covered && standsFor !== inversion) foreign = true;
    if (foreign && how !== "forced" && !(held && covered)) return null;
    moving += +own.moves;
    lingering += +(sustained || member === NON_CHORD_TONE);
    notes[voice] = {
      pitch: note.pitch,
      midi: note.midi,
      tone: note.tone,
      step: note.step,
      member,
      standsFor,
      given: note.given,
      foreign,
    };
  }
  if (held && onBeat && !isNamed && moving > (lingering > 0 ? 2 : 1)) return null;
  if (!held && !notes.some((note) => note?.standsFor === FIFTH)) cost += NO_FIFTH;
  const [{ descant }, pinned] = [scene, !!pinnedChord];
  const struck: Sonority = { harmony, notes, descant, pinned, struck: null };
  return {
    sonority: held ? { harmony, notes, descant, pinned, struck } : struck,
    cost: cost + (isNamed ? 0 : NAMED_BY_THE_SCORE),
  };
}
