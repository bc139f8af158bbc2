import { MAX_VERSES } from "../score/limits.ts";
import { InputError, quote } from "../theory/input-error.ts";

export const PRESETS = ["choir", "full", "lead-sheet", "words", "worksheet"] as const;
export type Preset = (typeof PRESETS)[number];

export const PAPERS = ["a4", "letter"] as const;
export type Paper = (typeof PAPERS)[number];

export const MOST_PAGES = 999;

/** What is left out follows the preset. */
export interface PageOptions {
  /** By default a choir copy, or for an exercise its worksheet, or the answer that has been written into it. */
  readonly preset?: Preset;
  /** A4 by default. */
  readonly paper?: Paper;
  /** The music is made smaller or larger to take this many. */
  readonly pages?: number;
  readonly largePrint?: boolean;
  /** How many verses stand under the notes. The others follow as text. */
  readonly versesUnder?: number;
  /** A staff for each voice. */
  readonly open?: boolean;
  readonly numerals?: boolean;
  readonly symbols?: boolean;
  readonly figures?: boolean;
  /** Whether an accompaniment is printed. */
  readonly piano?: boolean;
  /** Printed as a QR code, but never on a worksheet, whose answer it might hold. */
  readonly link?: string;
  /** A TrueType or OpenType file for the words, for a script that the usual fonts lack. */
  readonly font?: Uint8Array;
}

export interface Pdf {
  readonly bytes: Uint8Array;
  readonly pages: number;
  /** Where it is not as was asked, as when no font has a character. */
  readonly notices: readonly string[];
}

export function checkAddress(address: string): void {
  if (!(/^https?:\/\//i.test(address) && URL.canParse(address)))
    throw new InputError(`${quote(address)} is not the address of the app, such as https://example.org/partsong/.`);
}

export function checkPageOptions({ preset, paper, pages, versesUnder }: PageOptions): void {
  const among = (what: string, value: string | undefined, choices: readonly string[]): void => {
    if (value !== undefined && !choices.includes(value))
      throw new InputError(`The ${what} ${quote(`${value}`)} is not one of ${choices.join(", ")}.`);
  };
  const count = (what: string, value: number | undefined, most: number): void => {
    if (value !== undefined && !(Number.isInteger(value) && value >= 1 && value <= most))
      throw new InputError(`The number of ${what} is a whole number from 1 to ${most}.`);
  };
  among("preset", preset, PRESETS);
  among("paper", paper, PAPERS);
  count("pages", pages, MOST_PAGES);
  count("verses under the notes", versesUnder, MAX_VERSES);
}
