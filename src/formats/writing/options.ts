/** What a written file shows. By default it is a closed score with numerals. */
export interface WriteOptions {
  /** A staff for each voice. */
  readonly open?: boolean;
  readonly numerals?: boolean;
  readonly symbols?: boolean;
  /** Figures for every chord. Those that the user has pinned are always written. */
  readonly figures?: boolean;
}
