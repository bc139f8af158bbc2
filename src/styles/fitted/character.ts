import type { Style } from "../style.ts";
import type { FittedName } from "./features.ts";

/** What sets one fitted style apart from another, besides its weights. */
export interface Character extends Pick<Style, "name" | "summary" | "pace" | "standard"> {
  /** The name of its weights. */
  readonly id: FittedName;
  /** It ornaments its lower voices. */
  readonly ornaments: boolean;
  /** The price of the minor sixth under a Dorian tune that has none itself. */
  readonly undorianSixth: number;
}
