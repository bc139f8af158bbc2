import { Strength } from "../score/meter.ts";
import { FIFTH, SEVENTH, THIRD } from "../theory/chord.ts";
import * as Interval from "../theory/interval.ts";
import { hasMinorThird, inSignature, keyNumber, sameKey, signatureOf, type Key } from "../theory/key.ts";
import { entry } from "../theory/once.ts";
import type { Tone } from "../theory/pitch.ts";
import { inKey, isDominantOf, type InContext } from "./chord-in-key.ts";
import type { Harmony } from "./harmony.ts";
import { relatedKeys } from "./related-keys.ts";

// What tells a listener the key at each chord. A cue is a name with a few details, and its cost is fitted to people's analyses.

/** A chord whose key is to be found. */
export interface KeyedChord extends InContext {
  /** The score has already named it, in its own key. */
  readonly settled?: boolean;
  /** What is sung while it lasts, from the top down, non-chord tones included. */
  readonly sung: readonly Tone[];
}

export type Detail = string | number;
export type Note = (cue: string, a: Detail, b?: Detail, c?: Detail, d?: Detail) => void;

/** One key that a chord may be in. */
export interface KeyOption {
  readonly key: Key;
  /** It is the home key, or the phrase goes from here, as from a pivot, to its dominant and tonic. */
  readonly confirmed: boolean;
  readonly being: (note: Note) => void;
  /** For a change to this key on this chord. */
  readonly entering: (note: Note) => void;
  /** For a change from this key on the next chord. */
  readonly leaving: (note: Note) => void;
}

/** Chords are counted this far, in steps that grow. */
const DISTANCES = [0, 1, 2, 3, 3, 4, 4, 4, 5, 5, 5, 5];
const FAR = 6;
const NEAR_A_CADENCE = 4;
/** A piece of fewer chords, such as an exercise, has no time to find its key by degrees, and starts in it. */
export const SHORT_PIECE = 24;

function modeOf(key: Key): "major" | "minor" {
  return hasMinorThird(key) ? "minor" : "major";
}

function qualityOf([root, ...above]: readonly Tone[]): string {
  const [third, fifth, seventh] = [THIRD, FIFTH, SEVENTH].map((member) => above[member - 1] - root);
  if (third === Interval.MINOR_THIRD) return fifth === Interval.PERFECT_FIFTH ? "m" : "o";
  if (third !== Interval.MAJOR_THIRD || fifth !== Interval.PERFECT_FIFTH) return "x";
  return seventh === Interval.MINOR_SEVENTH ? "D" : "M";
}

/**
 * The root in fifths above the tonic, and the quality: "1M" is V, "1D" V7 and "2m" ii. A mode's own chords count as those
 * of major or minor on the same degree, since the analyses know no others.
 */
function degreeOf({ tones }: Harmony, key: Key): string {
  const plain = signatureOf({ tonic: key.tonic, mode: modeOf(key) });
  const modal = tones.every((tone) => inSignature(tone, signatureOf(key)) === tone);
  const own = modal ? tones.map((tone) => inSignature(tone, plain)) : tones;
  return `${own[0] - key.tonic}${qualityOf(own)}`;
}

/** For each chord, how far back and how far on the nearest marked one is. */
function distances(marked: readonly boolean[]): [number[], number[]] {
  const since = (order: readonly boolean[]): number[] => {
    let count = Infinity;
    return order.map((here) => DISTANCES[(count = here ? 0 : count + 1)] ?? FAR);
  };
  return [since(marked), since(marked.toReversed()).reverse()];
}

/** A progression as it looks from one key. */
interface View {
  readonly name: (harmony?: Harmony) => string;
  /** To a note from outside the key. Minor has both sixths and both sevenths. */
  readonly foreign: [number[], number[]];
  /** To a tonic that follows its dominant. */
  readonly arrival: [number[], number[]];
}

/** The degree of each chord that has been met in a key, by its id. */
const degreesIn = new Map<number, Map<number, string>>();

function viewFrom(key: Key, chords: readonly KeyedChord[]): View {
  const names = entry(degreesIn, keyNumber(key), () => new Map<number, string>());
  const signature = signatureOf(key);
  const raised = hasMinorThird(key) ? [Interval.MAJOR_SIXTH, Interval.MAJOR_SEVENTH] : [];
  const foreign = (tone: Tone): boolean => inSignature(tone, signature) !== tone && !raised.includes(tone - key.tonic);
  return {
    name: (harmony) =>
      harmony ? (names.get(harmony.id) ?? entry(names, harmony.id, () => degreeOf(harmony, key))) : "none",
    foreign: distances(chords.map(({ sung }) => sung.some(foreign))),
    arrival: distances(
      chords.map(({ harmony, before }) => harmony.root === key.tonic && !!before && isDominantOf(before, key.tonic)),
    ),
  };
}

export function noteChange(note: Note, from: Key, to: Key): void {
  note("change", modeOf(from), to.tonic - from.tonic, modeOf(to));
}

function keysFor(chord: KeyedChord, modulates: boolean): readonly Key[] {
  const { harmony, moment, settled } = chord;
  if (settled || moment.pinnedChord) return [harmony.key];
  const keys = moment.keyPinned || !modulates ? [moment.key] : relatedKeys(moment.key);
  const possible = keys.filter((key) => inKey(chord, key));
  return possible.length > 0 ? possible : [harmony.key];
}

/** The keys that each chord may be in, and what speaks for each. They are large, so they come a chord at a time. */
export function* keyOptionsOf(chords: readonly KeyedChord[], modulates: boolean): Generator<KeyOption[]> {
  const views = new Map<number, View>();
  const ends = [...chords.keys()].filter((i) => chords[i].moment.phrase !== chords[i + 1]?.moment.phrase);
  let phrase = 0;

  function optionsAt(chord: KeyedChord, i: number): KeyOption[] {
    const { harmony, moment, before, after } = chord;
    if (i > ends[phrase]) phrase++;
    const [lastCadence, cadence]: (KeyedChord | undefined)[] = [chords[ends[phrase - 1]], chords[ends[phrase]]];
    const toCadence = DISTANCES[ends[phrase] - i] ?? FAR;
    const near = toCadence < NEAR_A_CADENCE ? "near" : "far";
    const [opens, closes] = [i === 0 || i === ends[phrase - 1] + 1, toCadence === 0];
    const place = closes ? "end" : opens ? "start" : "inside";
    const part = phrase === ends.length - 1 ? "last" : phrase === 0 ? "first" : "middle";
    const onBeat = moment.strength >= Strength.Beat;
    const how = harmony === chords[i - 1]?.harmony ? "again" : onBeat ? "beat" : "offbeat";
    // A tonic that its dominant has just confirmed is no pivot.
    const mayPivot =
      toCadence > 1 && !(harmony.root === moment.key.tonic && before && isDominantOf(before, harmony.root));
    const passing = [...new Set(chord.sung)].filter((tone) => !harmony.tones.includes(tone));

    return keysFor(chord, modulates && (i > 0 || chords.length >= SHORT_PIECE)).map((key): KeyOption => {
      const id = keyNumber(key);
      const { name, foreign, arrival } = views.get(id) ?? entry(views, id, () => viewFrom(key, chords));
      const [mode, own, goal] = [modeOf(key), name(harmony), name(cadence?.harmony)];
      const home = sameKey(key, moment.key) ? "home" : "away";
      return {
        key,
        confirmed: home === "home" || (arrival[0][ends[phrase]] === 0 && mayPivot),
        being(note) {
          note("chord", mode, own, place);
          note("position", mode, own, harmony.numeral.inversion);
          note("after", mode, own, opens ? "breath" : name(before));
          note("before", mode, own, closes ? "breath" : name(after));
          note("key", modeOf(moment.key), key.tonic - moment.key.tonic, mode);
          note("part", home, i === 0 ? "opening" : part, place);
          note("cadence", mode, name(cadence?.before), goal);
          note("goal", mode, goal, toCadence);
          note("goal", home, goal, part);
          note("tune", mode, goal, (cadence?.sung[0] ?? 0) - key.tonic, near);
          note("last-cadence", mode, name(lastCadence?.harmony), near);
          note("foreign", mode, foreign[0][i], foreign[1][i]);
          note("arrival", home, arrival[0][i], arrival[1][i]);
          for (const tone of passing) note("passing", mode, tone - key.tonic);
        },
        entering(note) {
          note("enter", mode, own, place);
          note("enter-before", mode, own, name(after));
          note("enter-phrase", home, place, toCadence);
          note("enter-how", how, place);
          note("enter-foreign", foreign[0][i], arrival[1][i]);
        },
        leaving(note) {
          note("leave", mode, own, place);
          note("leave-for", mode, closes ? "breath" : name(chords[i + 1]?.harmony));
          note("leave-foreign", foreign[1][i], closes ? "end" : "inside");
        },
      };
    });
  }

  for (let i = 0; i < chords.length; i++) yield optionsAt(chords[i], i);
}
