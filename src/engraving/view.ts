import { harmonyPartsOf, type Choir } from "../score/choir.ts";

/** What is shown of a score. */
export interface View {
  /** A staff for each voice, with the words under each. */
  readonly open: boolean;
  readonly numerals: boolean;
  readonly symbols: boolean;
  /** Figured bass for every chord. Pinned figures are shown in any case. */
  readonly figures: boolean;
}

export const USUAL_VIEW: View = { open: false, numerals: true, symbols: false, figures: false };

/** A unison and a keyboard's two staves are printed in only one way. */
export function hasOpenScore(choir: Choir): boolean {
  return !choir.keyboard && harmonyPartsOf(choir).length > 1;
}
