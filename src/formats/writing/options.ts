import type { Settings } from "../../score/settings.ts";

/** What a written file shows. By default it is a closed score with numerals, or in the Folk and Song styles with symbols. */
export interface WriteOptions {
  /** A staff for each voice. */
  readonly open?: boolean;
  readonly numerals?: boolean;
  /** A symbol for each change of chord. */
  readonly symbols?: boolean;
  /** The symbols that the user wrote are written in any case, unless this is false. */
  readonly writtenSymbols?: boolean;
  /** Figures for every chord. Those that the user has pinned are always written. */
  readonly figures?: boolean;
}

/** Those who sing and play songs read symbols, and not numerals. */
export function usualLabels(style: Settings["style"]): WriteOptions {
  const symbols = style === "folk" || style === "song";
  return { numerals: !symbols, symbols };
}
