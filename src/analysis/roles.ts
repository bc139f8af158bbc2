import { bassOf, harmonyPartsOf, harmonyVoicesOf, type Choir } from "../score/choir.ts";
import { middleOf, parseRange } from "../score/range.ts";
import { oncePer } from "../theory/once.ts";

export const TOP = 0;
export const NO_VOICE = -1;

/** What the voices of a choir do in the harmony. They are numbered from the top, and a descant is not among them. */
export interface Roles {
  readonly count: number;
  readonly melody: number;
  readonly lowest: number;
  /** The lowest voice, if it lies low enough to carry the harmony. Else `NO_VOICE`. */
  readonly bass: number;
  /** The voices have little room: they are all high or all low, or under one hand, or the melody runs between them. */
  readonly close: boolean;
}

/** In semitones between the middles of the outer ranges. SAB has 16, and TTBB 8. */
const LEAST_OPEN_SPREAD = 14;

export const rolesOf = oncePer((choir: Choir): Roles => {
  const voices = harmonyVoicesOf({ choir });
  const middles = harmonyPartsOf(choir).map(({ range }) => middleOf(parseRange(range)));
  const [melody, lowest] = [voices.indexOf(choir.melody), voices.length - 1];
  return {
    count: voices.length,
    melody,
    lowest,
    bass: bassOf({ choir }) ? lowest : NO_VOICE,
    close: !!choir.keyboard || melody !== TOP || middles[TOP] - middles[lowest] < LEAST_OPEN_SPREAD,
  };
});

/** The bass is free to go where the chords want it: there is one, and it does not have the tune. */
export function hasFreeBass({ bass, melody }: Roles): boolean {
  return bass !== NO_VOICE && bass !== melody;
}
