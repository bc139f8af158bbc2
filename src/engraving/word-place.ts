import type { Word } from "../score/underlay.ts";
import * as M from "./metrics.ts";

export interface AlignedWord extends Word {
  /** It starts with its note head, as the first syllable of a melisma does in print. Any other is centred. */
  readonly flush?: boolean;
}

/** Between a verse's number and its first syllable. */
export const LABEL_GAP = 6;

const PUNCTUATION = /^(\p{P}*)(.*?)(\p{P}*)$/su;

/** How far a syllable reaches to each side of its note head's left edge. Punctuation hangs outside what is aligned. */
export function wordRoom({ text, flush }: AlignedWord, measure: M.Measure, size: number): [number, number] {
  const width = measure(text, size);
  const [, opening = "", letters = ""] = PUNCTUATION.exec(text) ?? [];
  const overhang = (measure(letters || text, size) - M.HEAD_WIDTH) / 2;
  const left = (letters ? measure(opening, size) : 0) + (flush ? Math.min(overhang, 0) : overhang);
  return [left, width - left];
}
