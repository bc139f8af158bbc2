import type { Key } from "../theory/key.ts";
import type { Pitch } from "../theory/pitch.ts";
import { SATB, voicesOf, type Choir, type Clef, type ForChoir } from "./choir.ts";
import { sameChoir } from "./choirs.ts";
import type { Terms } from "./exercise.ts";
import type { Settings } from "./settings.ts";
import { byVoice, SATB_VOICES, type Voice } from "./voice.ts";

/** Ticks in a quarter note. 2⁵·3²·5·7 keeps 128th notes and tuplets of 3, 5, 7 and 9 exact. */
export const QUARTER = 10080;
export const WHOLE = 4 * QUARTER;

/** A stretch of time in ticks from the start of the piece, with repeats not played out. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

export interface Meter {
  readonly count: number;
  readonly unit: number;
}

export interface Bar {
  /** Less than the meter's length in a pickup or a split bar. */
  readonly length: number;
  readonly meter: Meter;
  /** Sharps or flats as printed, which in old music may differ from the key's own. */
  readonly signature: number;
  readonly key: Key;
  readonly repeatStart?: boolean;
  /** Set where a repeat sign ends the bar: how many times the passage is played in all. */
  readonly repeatTimes?: number;
  /** The passes on which this bar is played, when it lies under an ending's bracket. */
  readonly ending?: readonly number[];
  readonly doubleBar?: boolean;
  /** The sign to which a D.S. goes back, at the start of the bar. */
  readonly segno?: boolean;
  /** The coda starts with this bar. */
  readonly coda?: boolean;
  /** The name of the section that starts with this bar, such as "Chorus" or "B". */
  readonly section?: string;
  /** Quarter notes a minute, from this bar on. */
  readonly tempo?: number;
  /** After a jump, the coda follows this bar. */
  readonly toCoda?: boolean;
  /** After a jump, the piece ends with this bar. */
  readonly fine?: boolean;
  /** At the end of the bar. Whether it is "al Fine" or "al Coda" follows from the other signs. */
  readonly jump?: Jump;
  /** Only in a score as performed: the piano plays this bar before the singers start. It lies before time 0. */
  readonly introduction?: boolean;
}

export const JUMPS = ["D.C.", "D.S."] as const;
export type Jump = (typeof JUMPS)[number];

/** From soft to loud. */
export const DYNAMICS = ["ppp", "pp", "p", "mp", "mf", "f", "ff", "fff"] as const;
export type Dynamic = (typeof DYNAMICS)[number];

/** It holds for the whole choir, until the next. */
export interface DynamicMark {
  readonly start: number;
  readonly mark: Dynamic;
}

export interface Syllable {
  /** From 1. */
  readonly verse: number;
  readonly text: string;
  /** The word goes on in the next syllable. */
  readonly hyphen: boolean;
}

/** The languages whose words are split into syllables. Under "none", only typed hyphens part a word. */
export const LANGUAGES = ["en", "de", "la", "es", "it", "none"] as const;
export type Language = (typeof LANGUAGES)[number];

/** A verse as it was typed, pasted or printed under the music: in its own lines, and with any words that have no note yet. */
export interface Verse {
  /** From 1, as in its syllables. */
  readonly verse: number;
  readonly text: string;
  /** The user's choice. Without one it is guessed. */
  readonly language?: Language;
}

/** A written note or rest. It lies within one bar; a longer sound is a chain of tied notes. */
export interface Note extends Span {
  /** Null for a rest. */
  readonly pitch: Pitch | null;
  /** The user's, rather than the solver's. */
  readonly pinned: boolean;
  /** Tied to the next note, which has the same pitch and the same owner. */
  readonly tie?: boolean;
  /** Under one slur with the next note. */
  readonly slur?: boolean;
  readonly lyrics?: readonly Syllable[];
}

export interface ChordMark extends Span {
  /** Such as "V65/V". Empty for a symbol that has none. */
  readonly numeral: string;
  /** The symbol that the user wrote, such as "G13/B" or "N.C.". It is then the chord, and the numeral only a name for it. */
  readonly symbol?: string;
  /** The local key in which the numeral is read, where that is not the key of its bar. */
  readonly key?: Key;
  /** Where the key changes on this chord: its numeral in the key before. */
  readonly pivot?: string;
  readonly pinned: boolean;
}

export interface KeptChord extends Pick<ChordMark, "start" | "length" | "numeral" | "key"> {
  /** It comes from voices that a person wrote, and not the solver. */
  readonly written?: boolean;
}

/** Figured bass that the user has given. It holds the chord over whichever bass note is there. */
export interface FigurePin extends Span {
  /** From the top down, as in "6 b5", "#" or "7 n". */
  readonly figures: string;
}

/** The user's choice of local key. It holds to the end of its phrase, or to the next key pin. */
export interface KeyPin {
  readonly start: number;
  readonly key: Key;
}

export const PATTERNS = ["doubling", "chords", "broken", "bass-and-chords"] as const;
export type Pattern = (typeof PATTERNS)[number];

/** What the pianist is asked for. The notes follow from the setting, and are never stored. */
export interface Accompaniment {
  readonly pattern: Pattern;
  /** The last phrase is played before the singers start. */
  readonly introduction?: boolean;
}

/** Keys that one hand strikes together, or a rest. Like a note, it lies within one bar. */
export interface Strike extends Span {
  /** From the bottom up. None for a rest. */
  readonly pitches: readonly Pitch[];
  /** All are tied to the next strike of the layer, which has the same pitches. */
  readonly tie?: boolean;
}

/** One rhythm on a staff. */
export type Layer = readonly Strike[];

/** The first layer fills every bar. The second, with its stems down, fills only bars in which the hand has two rhythms. */
export type Hand = readonly [Layer, Layer];

export interface Piano {
  /** The right hand, and then the left. */
  readonly hands: readonly [Hand, Hand];
  readonly clefs: readonly [Clef, Clef];
  /** The bars of the piece itself, without an introduction and the signs that lead back past it. */
  readonly sungBars: readonly Bar[];
}

/** The document: plain immutable data. Its lists are in time order and their spans do not overlap. */
export interface Score {
  readonly title: string;
  readonly composer: string;
  /** Quarter notes a minute. */
  readonly tempo: number;
  readonly bars: readonly Bar[];
  /** Left out for SATB with the melody in the soprano. */
  readonly choir?: Choir;
  /**
   * The notes of each voice of the choir. Time that a voice leaves empty is the solver's to fill. Soprano, alto, tenor
   * and bass are always listed, and are empty where the choir lacks them.
   */
  readonly voices: Readonly<Record<Voice, readonly Note[]>>;
  readonly chords: readonly ChordMark[];
  /** The harmony of the setting before the choir was changed. The solver keeps to it as far as the rules allow. */
  readonly keptChords?: readonly KeptChord[];
  readonly keys: readonly KeyPin[];
  readonly figures?: readonly FigurePin[];
  /** Each applies to the notes that sound at this time. */
  readonly fermatas: readonly number[];
  readonly dynamics?: readonly DynamicMark[];
  /** The times at which the choir breathes, each the end of a note. */
  readonly breaths?: readonly number[];
  /** Rhythm without pitch, as typed with `*`: the solver starts a chord on each. */
  readonly blanks: readonly Span[];
  /** In the order of their numbers. A verse whose words all stand under notes need not be here. */
  readonly verses?: readonly Verse[];
  readonly settings?: Settings;
  readonly accompaniment?: Accompaniment;
  /** The fret of a guitar's capo, for which the chords' shapes are shown. `capoOf` says which "auto" stands for. */
  readonly capo?: number | "auto";
  /**
   * The accompaniment, written out. Only a score as performed has it (`asPerformed` in arranging/accompaniment), and it
   * is never saved. An introduction lies before time 0, so all that is sung keeps its time and its bar number.
   */
  readonly piano?: Piano;
  /** Set where the piece is an exercise, or an answer to one. */
  readonly exercise?: Exercise;
}

export interface Exercise extends Terms {
  /** The exercise as it was handed out. Its pins are given and locked, and its other notes are there to be corrected. */
  readonly sheet: Omit<Score, "exercise">;
}

export function endOf(span: Span): number {
  return span.start + span.length;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < endOf(b) && b.start < endOf(a);
}

/** The index of the last span that starts at or before `time`, or -1. */
export function indexAt(spans: readonly Pick<Span, "start">[], time: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].start <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function spanAt<T extends Span>(spans: readonly T[], time: number): T | undefined {
  const span: T | undefined = spans[indexAt(spans, time)];
  return span && time < endOf(span) ? span : undefined;
}

/** The spans that start within `range`. */
export function startingIn<T extends Span>(spans: readonly T[], range: Span): T[] {
  return spans.slice(indexAt(spans, range.start - 1) + 1, indexAt(spans, endOf(range) - 1) + 1);
}

export function movedBy<T extends Pick<Span, "start">>(item: T, ticks: number): T {
  return { ...item, start: item.start + ticks };
}

export function byStart(a: Pick<Span, "start">, b: Pick<Span, "start">): number {
  return a.start - b.start;
}

export function sortedTimes(times: Iterable<number>): number[] {
  return [...new Set(times)].sort((a, b) => a - b);
}

/** The spans between successive times. */
export function between(times: readonly number[]): Span[] {
  return times.slice(1).map((end, i) => ({ start: times[i], length: end - times[i] }));
}

/** The `voices` of a score, from the notes of each voice of its choir. */
export function mapVoices(score: ForChoir, notesOf: (voice: Voice, index: number) => readonly Note[]): Score["voices"] {
  return { ...byVoice(SATB_VOICES, (): readonly Note[] => []), ...byVoice(voicesOf(score), notesOf) };
}

/** The score under another choir. Voices keep their notes, and a voice that the choir lacks is dropped. */
export function withChoir(score: Score, choir: Choir): Score {
  const voices = mapVoices({ choir }, (voice) => score.voices[voice] ?? []);
  const result: { -readonly [Field in keyof Score]: Score[Field] } = { ...score, choir, voices };
  if (sameChoir(choir, SATB) && choir.parts.every(({ clef }, i) => clef === SATB.parts[i].clef)) delete result.choir;
  return result;
}
