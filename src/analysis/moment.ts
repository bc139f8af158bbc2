import type { ChordMark, FigurePin, Meter, Span } from "../score/score.ts";
import type { Texture } from "../score/settings.ts";
import type { Key } from "../theory/key.ts";
import type { Pitch, Tone } from "../theory/pitch.ts";
import { NO_CHORD_TEXT } from "../theory/symbol.ts";
import type { Harmony } from "./harmony.ts";
import { hasFreeBass, NO_VOICE, type Roles } from "./roles.ts";

/** A pinned note, with its neighbours in its own line. */
export interface GivenNote extends Span {
  readonly pitch: Pitch;
  readonly before: Pitch | null;
  readonly after: Pitch | null;
}

/** Figures are read against the printed signature. */
export interface PinnedFigures extends FigurePin {
  readonly signature: number;
}

/** A stretch in which nothing pinned changes, with all that a style may want to know about its place in the piece. */
export interface Moment extends Span {
  /** The key of the bar, unless the user has pinned another. */
  readonly key: Key;
  readonly keyPinned: boolean;
  /** One of `Strength`. */
  readonly strength: number;
  /** The length of the meter's beat. */
  readonly beat: number;
  readonly meter: Meter;
  /** Where the downbeat of its bar is, or would be. */
  readonly downbeat: number;
  readonly roles: Roles;
  /** For each voice: a pinned note, a pinned rest, or null if the solver chooses. */
  readonly given: readonly (GivenNote | "rest" | null)[];
  /** What a written descant sings. */
  readonly descant: Pitch | null;
  /** The chord that the piece had here before its choir was changed. */
  readonly keptChord: (Span & { readonly harmony: Harmony }) | null;
  readonly pinnedChord: ChordMark | null;
  readonly pinnedFigures: PinnedFigures | null;
  /** Set where the chords form a chart, as on a lead sheet: each lasts for many notes, and the tune is free of it. */
  readonly texture: Texture | null;
  /** False in the middle of a long melody note. */
  readonly onset: boolean;
  /** A fermata or a rest comes just before. */
  readonly afterBreath: boolean;
  readonly opens: "piece" | "phrase" | null;
  readonly closes: "piece" | "phrase" | null;
  /** The singers end here: with the last moment, or at a Fine. */
  readonly final: boolean;
  /** They jump from here straight to their last note, as into a last ending. */
  readonly jumpsToEnd: boolean;
  /** What the next moment closes. */
  readonly leadsTo: "piece" | "phrase" | null;
  /** From 0 at the start of the phrase to 1 at its cadence. */
  readonly progress: number;
  /** Which phrase it is in, from 0, and how many there are. */
  readonly phrase: number;
  readonly phrases: number;
  readonly fermata: boolean;
  /** The nearest pinned form of each letter in the phrase: it tells F from F♯ before the chord has to. */
  readonly tonesNearby: readonly Tone[];
}

/** A harmony, and the moment at which it is struck. */
export interface Placed {
  readonly harmony: Harmony;
  readonly moment: Moment;
}

export function givenNote(moment: Moment, voice: number): GivenNote | null {
  const note = moment.given[voice];
  return note === "rest" ? null : note;
}

/** How many voices do not rest. */
export function singersAt({ given }: Pick<Moment, "given">): number {
  return given.reduce((count, note) => count + (note === "rest" ? 0 : 1), 0);
}

/**
 * The voice that sings the chord's bass: the lowest that does not rest. One or two upper voices only imply their chords,
 * and a choir without a free bass takes a pinned chord in any position, so there it is `NO_VOICE`.
 */
export function bassAt(moment: Moment): number {
  if (moment.pinnedChord && !hasFreeBass(moment.roles)) return NO_VOICE;
  const lowest = moment.given.findLastIndex((note) => note !== "rest");
  return lowest === moment.roles.bass || singersAt(moment) > 2 ? lowest : NO_VOICE;
}

/** Under a written symbol or a chart the tune is never at fault, whatever it sings, and under "N.C." no voice is. */
export function isFreeOfChord({ pinnedChord, texture, roles }: Moment, voice: number): boolean {
  return (
    pinnedChord?.symbol === NO_CHORD_TEXT ||
    ((texture !== null || pinnedChord?.symbol !== undefined) && voice === roles.melody)
  );
}
