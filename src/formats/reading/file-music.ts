import type { Choir, Clef } from "../../score/choir.ts";
import type { Bar, Dynamic, Jump, Meter, Score, Span, Syllable } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import type { Key, Mode } from "../../theory/key.ts";
import type { Pitch } from "../../theory/pitch.ts";
import type { AccompanimentRecord } from "../partsong/accompaniment.ts";

// What every reader gives, whatever the format. `arrange` makes a score of it.

/** A head or rest as the file has it, at sounding pitch. */
export interface FileNote extends Span {
  readonly pitch: Pitch | null;
  readonly staff: number;
  readonly voice: string;
  readonly tie: boolean;
  /** Set once the slur's end has been read. */
  slur?: boolean;
  readonly fermata: boolean;
  readonly lyrics: readonly Syllable[];
}

/** Harmony as a file writes it. Its length is that of the note that it stands at. */
export interface Label extends Span {
  /** "text" may or may not be a numeral; "none" ends the chord before it. */
  readonly kind: "symbol" | "numeral" | "figures" | "text" | "none";
  readonly text: string;
  /** The key of a numeral, where the file states it. */
  readonly key?: Key;
  /** Set for a chord that Partsong chose, and the user did not. */
  readonly generated?: boolean;
}

export type RepeatSigns = Pick<Bar, "repeatStart" | "repeatTimes" | "ending" | "doubleBar">;

/** A sign of the form or of expression. A bare "coda sign" may be the way to the coda, or its start. */
export type Sign =
  | { readonly kind: "segno" | "coda" | "toCoda" | "coda sign" | "fine" | "breath" }
  | { readonly kind: "jump"; readonly jump: Jump; readonly alCoda?: boolean }
  | { readonly kind: "section"; readonly name: string }
  | { readonly kind: "times"; readonly times: number }
  | { readonly kind: "tempo"; readonly tempo: number }
  | { readonly kind: "dynamic"; readonly mark: Dynamic };

export type Mark = Sign & { readonly start: number };

/** A verse that is printed as text. */
export interface TextVerse {
  readonly number?: number;
  readonly text: string;
}

/** One bar of one part. Times count from its barline. */
export interface FileBar {
  /** The bar's number in the file, if it has one. */
  readonly number?: string;
  /** 0 for a bar that is as long as the other parts make it. */
  readonly length: number;
  readonly meter: Meter;
  readonly signature: number;
  readonly mode: Mode | null;
  readonly signs: RepeatSigns;
  readonly marks: readonly Mark[];
  readonly notes: readonly FileNote[];
  readonly labels: readonly Label[];
  /** What was left out or changed here. */
  readonly notices: readonly string[];
}

export interface FilePart {
  readonly name: string;
  /** Set where the format says so. Any part on several staves is taken for one too. */
  readonly keyboard?: boolean;
  /** Those that Partsong recorded for it, from the top down. */
  readonly voices?: readonly Voice[];
  /** By staff, where the file states them. */
  readonly clefs?: ReadonlyMap<number, Clef>;
  readonly bars: readonly FileBar[];
}

/** One note at a time, with times from the start of the piece. */
export type Line = readonly FileNote[];

export interface FileLine {
  readonly notes: Line;
  readonly part: number;
  readonly partName: string;
  /** The voices that Partsong recorded for its part. */
  readonly partVoices?: readonly Voice[];
  readonly clef?: Clef;
  /** Counts through the whole piece, from the top. */
  readonly staff: number;
  readonly keyboard: boolean;
  /** When it has a note only because the other line of its staff has. */
  readonly unisons: readonly number[];
}

export interface Heading {
  readonly title: string;
  readonly composer: string;
  /** Partsong wrote the file, so nothing in it needs to be guessed at. */
  readonly ours: boolean;
}

export type Form = Pick<Score, "bars" | "tempo" | "dynamics" | "breaths">;

export interface FileMusic extends Heading, Form {
  readonly verses?: readonly TextVerse[];
  /** The mode that the file states for each bar. Null where the reader has settled the keys of the bars. */
  readonly modes: readonly (Mode | null)[] | null;
  /** From the top of the page down. */
  readonly lines: readonly FileLine[];
  /** The name of each part that waits for its notes, and "" for each staff or voice that does within another part. */
  readonly emptyParts: readonly string[];
  /** The one that Partsong recorded in the file. */
  readonly choir?: Choir;
  /** The piano and the capo that Partsong recorded. Their notes and bars have been taken out. */
  readonly accompaniment?: AccompanimentRecord;
  readonly labels: readonly Label[];
  readonly notices: readonly string[];
  /** Gives a score back the pins and settings that Partsong recorded in the file, if it did. */
  readonly asWritten?: (score: Score) => Score | undefined;
  /** The exercise that the file records. */
  readonly exercise?: Score["exercise"];
}
