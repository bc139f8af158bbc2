import type { Bar, Dynamic } from "../score/score.ts";
import * as M from "./metrics.ts";

/** A sign of Bravura's. Lengths are at its own `size`, since layout cannot ask the font. */
export interface Glyph {
  readonly code: string;
  readonly size: number;
  readonly width: number;
  /** How far its origin lies below the baseline of the words beside it. */
  readonly drop: number;
}

const SEGNO: Glyph = { code: "\ue047", size: 28, width: 16, drop: 4 };
const CODA: Glyph = { code: "\ue048", size: 22, width: 21, drop: 2.5 };
const QUARTER_NOTE: Glyph = { code: "\ueca5", size: 22, width: 8, drop: -2 };
export const BREATH: Glyph = { code: "\ue4ce", size: 40, width: 6, drop: 0 };

const dynamic = (code: string, width: number): Glyph => ({ code, size: 32, width, drop: 0 });
export const DYNAMIC_GLYPHS: Readonly<Record<Dynamic, Glyph>> = {
  ppp: dynamic("\ue52a", 35),
  pp: dynamic("\ue52b", 24),
  p: dynamic("\ue520", 12),
  mp: dynamic("\ue52c", 27),
  mf: dynamic("\ue52d", 26),
  f: dynamic("\ue522", 12),
  ff: dynamic("\ue52f", 20),
  fff: dynamic("\ue530", 27),
};

/** A mark of the form, over a barline: words and glyphs in a row. */
export interface Sign {
  readonly parts: readonly (string | Glyph)[];
  readonly look: "plain" | "italic" | "boxed";
  /** It stands at the end of its bar. */
  readonly closing: boolean;
  readonly width: number;
}

export interface PlacedSign extends Sign {
  readonly x: number;
  /** Of its bar. */
  readonly start: number;
  /** From 0, the nearest to the staff. */
  readonly row: number;
}

export const PART_GAP = 4;
export const BOX_PADDING = 5;
const SIGN_GAP = 8;

export function isTempo({ parts }: Sign): boolean {
  return parts[0] === QUARTER_NOTE;
}

/** The signs of a bar, each side's from its barline inward. `jump` is the full wording, such as "D.C. al Fine". */
export function signsOf(bar: Bar, jump: string, measure: M.Measure, first = false): Sign[] {
  const sign = (closing: boolean, look: Sign["look"], ...parts: Sign["parts"]): Sign => {
    const widths = parts.map((part) => (typeof part === "string" ? measure(part, M.SIGN_SIZE) : part.width));
    const padding = look === "boxed" ? 2 * BOX_PADDING : 0;
    return { parts, look, closing, width: widths.reduce((sum, width) => sum + PART_GAP + width) + padding };
  };
  return [
    first && bar.introduction && sign(false, "italic", "Introduction"),
    bar.segno && sign(false, "plain", SEGNO),
    bar.coda && sign(false, "plain", CODA, ...(/^coda$/i.test(bar.section ?? "") ? [] : ["Coda"])),
    bar.section && sign(false, "boxed", bar.section),
    bar.tempo && sign(false, "plain", QUARTER_NOTE, `= ${Math.round(bar.tempo)}`),
    jump && sign(true, "italic", jump),
    bar.toCoda && sign(true, "italic", "To Coda", CODA),
    bar.fine && sign(true, "italic", "Fine"),
  ].filter((present) => !!present);
}

interface SignedBar {
  readonly bar: { readonly start: number };
  readonly x: number;
  readonly width: number;
  readonly signs: readonly Sign[];
}

/** Sets each sign at its barline, within the page, and in a higher row where it would touch another. */
export function placeSigns(bars: readonly SignedBar[], pageWidth: number): PlacedSign[] {
  const placed: PlacedSign[] = [];
  for (const bar of bars) {
    let [left, right] = [bar.x + SIGN_GAP / 2, bar.x + bar.width - SIGN_GAP / 2];
    for (const sign of bar.signs) {
      const x = Math.max(Math.min(sign.closing ? right - sign.width : left, pageWidth - sign.width - 1), 1);
      if (sign.closing) right = x - SIGN_GAP;
      else left = x + sign.width + SIGN_GAP;
      const near = placed.filter(
        (other) => Math.max(other.x - x - sign.width, x - other.x - other.width) < SIGN_GAP - 1,
      );
      let row = 0;
      while (near.some((other) => other.row === row)) row++;
      placed.push({ ...sign, x, row, start: bar.bar.start });
    }
  }
  return placed;
}
