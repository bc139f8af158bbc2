import type { Style } from "../style.ts";
import type { FittedName } from "./features.ts";
import type { Weights } from "./weights.ts";

/** What sets one fitted style apart from another, besides its weights. */
export interface Character extends Pick<Style, "name" | "summary" | "pace" | "standard"> {
  /** The name by which the network is told that it hears this style. */
  readonly id: FittedName;
  /** Loaded at first need, so that the page, which only lists the styles, never fetches them. */
  readonly weights: () => Promise<Weights>;
  /** The likeliest whole progression is not the one with the most likely chords. These reward a likely root and bass. */
  readonly likely: { readonly root: number; readonly bass: number };
  /** It ornaments its lower voices. */
  readonly ornaments: boolean;
  /** The price of a leading tone beside the melody's own flat seventh, in a mode and in a minor key. */
  readonly unmodal: { readonly mode: number; readonly minor: number };
  /** The price of an inverted chord under a long note that ends a phrase. */
  readonly invertedPause: number;
  /** The price of the minor sixth under a Dorian tune that has none itself. */
  readonly undorianSixth: number;
}
