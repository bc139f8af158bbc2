/** What is shown of a score. */
export interface View {
  /** A staff for each voice, rather than two voices to a staff. */
  readonly open: boolean;
  readonly numerals: boolean;
  readonly symbols: boolean;
  /** Figured bass for every chord. Pinned figures are shown in any case. */
  readonly figures: boolean;
}

export const USUAL_VIEW: View = { open: false, numerals: true, symbols: false, figures: false };
