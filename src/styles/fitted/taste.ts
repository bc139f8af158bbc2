import { sameChord, type Harmony } from "../../analysis/harmony.ts";
import { givenNote, type Moment, type Placed } from "../../analysis/moment.ts";
import { figureOf } from "../../analysis/non-chord-tones.ts";
import { Strength } from "../../score/meter.ts";
import { QUARTER } from "../../score/score.ts";
import { FIFTH, THIRD } from "../../theory/chord.ts";
import {
  AUGMENTED_UNISON,
  MAJOR_SEVENTH,
  MAJOR_THIRD,
  MINOR_SEVENTH,
  MINOR_SIXTH,
  PERFECT_FIFTH,
} from "../../theory/interval.ts";
import { hasMinorThird } from "../../theory/key.ts";
import { mod, samePitch, toneOf } from "../../theory/pitch.ts";
import { BASS, MELODY } from "../style.ts";
import { priceOf } from "../textbook/chords.ts";
import type { Character } from "./character.ts";

// A teacher's corrections to the fitted costs: things that composers do now and then for a reason, and that the
// model, which cannot know the reason, should seldom do.

const PRICES = {
  /** iii6, which is heard as a dominant with a wrong note. */
  falseDominant: 50,
  /** An inverted, seventh or diminished chord, by where it stands. */
  restless: { opening: 40, passingCadence: 20, pause: 120, close: 400 },
  closeAwayFromHome: 400,
  picardyWithoutFermata: 120,
  /** A fresh chord between beats, and what makes it worse. */
  offbeat: { any: 30, underPassingNote: 40, subdivision: 100, sixFour: 100 },
  /** Staying on one chord: with no tune to follow, and into a cadence. */
  idle: 50,
  lameCadence: 120,
  seventhDropped: 60,
};

export function tasteInChords(harmony: Harmony, moment: Moment, character: Character): number {
  const { label, key, tones, leadingTone } = harmony;
  // A soprano that can go anywhere would otherwise buy its line with odd chords.
  const odd = moment.given[MELODY] ? 0 : priceOf(harmony);
  const falseDominant = label === "iii6" ? PRICES.falseDominant : 0;
  // A modal tune keeps its colour: no leading tone beside the melody's own flat seventh.
  const unmodal = leadingTone === null ? 0 : unmodalCost(harmony, moment, character);
  // Nor does a Dorian tune get the minor sixth, unless it has one itself.
  const sixth = key.tonic + MINOR_SIXTH;
  const undorian =
    key.mode === "dorian" && tones.includes(sixth) && !moment.tonesNearby.includes(sixth) ? character.undorianSixth : 0;
  return odd + falseDominant + unmodal + undorian + atPhraseEdge(harmony, moment, character);
}

function unmodalCost({ key, tones }: Harmony, { tonesNearby, leadsTo }: Moment, { unmodal }: Character): number {
  if (key.mode === "major") return 0;
  if (key.mode !== "minor")
    return tones.some((tone) => tonesNearby.includes(tone - AUGMENTED_UNISON)) ? unmodal.mode : 0;
  // A cadence that can have its dominant keeps it.
  if (leadsTo) return 0;
  const [flat, sharp] = [key.tonic + MINOR_SEVENTH, key.tonic + MAJOR_SEVENTH];
  return tones.includes(sharp) && tonesNearby.includes(flat) && !tonesNearby.includes(sharp) ? unmodal.minor : 0;
}

/** A cadence on a note of so many beats is a pause, with or without a fermata. */
const PAUSE_BEATS = 3;

function atPhraseEdge({ root, key, numeral, tones }: Harmony, moment: Moment, { invertedPause }: Character): number {
  const restless = numeral.inversion > 0 || numeral.seventh !== null || tones[FIFTH] !== root + PERFECT_FIFTH;
  if (moment.opens === "piece") return restless ? PRICES.restless.opening : 0;
  if (!moment.closes) return 0;
  if (moment.closes === "phrase") {
    if (!restless) return 0;
    if (moment.fermata || !moment.given[MELODY]) return PRICES.restless.pause;
    const long = (givenNote(moment, MELODY)?.length ?? 0) >= PAUSE_BEATS * moment.beat;
    return PRICES.restless.passingCadence + (long && numeral.inversion > 0 ? invertedPause : 0);
  }
  const outer = givenNote(moment, MELODY) ?? givenNote(moment, BASS);
  const endsAtHome = !outer || mod(toneOf(outer.pitch) - key.tonic, 12) === 0;
  // The Picardy third belongs to the chorale's last fermata, not to a carol or a folk song.
  const picardy =
    hasMinorThird(key) && key.mode !== "phrygian" && root === key.tonic && tones[THIRD] === root + MAJOR_THIRD;
  return (
    (restless ? PRICES.restless.close : 0) +
    (endsAtHome && root !== key.tonic ? PRICES.closeAwayFromHome : 0) +
    (picardy && !moment.fermata ? PRICES.picardyWithoutFermata : 0)
  );
}

/** Between beats a fresh chord is fussy, and most of all under a quick note that could simply pass. */
export function tasteInStriking({ harmony, moment }: Placed): number {
  if (moment.strength >= Strength.Beat || moment.opens || moment.closes) return 0;
  const note = givenNote(moment, MELODY);
  const figure = note && moment.length < QUARTER && figureOf(note, moment.start);
  const passes = figure === "passing" || figure === "neighbour";
  const { any, underPassingNote, subdivision, sixFour } = PRICES.offbeat;
  return (
    any +
    (passes ? underPassingNote : 0) +
    (moment.strength === Strength.Subdivision ? subdivision : 0) +
    (harmony.sixFour ? sixFour : 0)
  );
}

export function tasteInProgressions({ harmony: from }: Placed, { harmony: to, moment }: Placed): number {
  if (moment.opens || !sameChord(from, to)) return 0;
  // With no tune to follow, staying on a chord is always the safest guess, and the dullest.
  const idle = moment.given.every((note) => !note) ? PRICES.idle : 0;
  const note = givenNote(moment, MELODY);
  const lameCadence =
    (moment.closes === "piece" || (moment.closes && moment.fermata)) && !(note && samePitch(note.before, note.pitch));
  return (
    idle +
    (lameCadence ? PRICES.lameCadence : 0) +
    (from.numeral.seventh && !to.numeral.seventh ? PRICES.seventhDropped : 0)
  );
}
