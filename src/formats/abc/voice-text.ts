import { indexAt } from "../../score/score.ts";
import type { Field } from "./fields.ts";

export interface VerseLines {
  /** The stretch of the voice's music that stands over them. */
  readonly from: number;
  readonly to: number;
  readonly verses: string[];
}

export interface AbcVoice {
  readonly id: string;
  /** Its notes and barlines on one line, with a space where each field or line break was. */
  music: string;
  /** Each with its place in `music`. */
  readonly fields: (Field & { readonly at: number })[];
  /** Quoted text, which abcjs would respell, and the decorations that are read apart from it. Each belongs to the note or barline after its place in `music`. */
  readonly marks: { readonly at: number; readonly text: string }[];
  readonly lineStarts: { readonly start: number; readonly line: number }[];
  readonly words: VerseLines[];
}

/** The line of the file in which a place in a voice's `music` stands. */
export function lineAt({ lineStarts }: AbcVoice, place: number): number {
  return lineStarts[Math.max(indexAt(lineStarts, place), 0)].line;
}
