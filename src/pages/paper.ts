import type { Paper } from "./options.ts";

// Lengths on a page are in points.

export const MM = 72 / 25.4;

export const PAPER_SIZES: Readonly<Record<Paper, { readonly width: number; readonly height: number }>> = {
  a4: { width: 595.28, height: 841.89 },
  letter: { width: 612, height: 792 },
};

export const MARGINS = { side: 14 * MM, top: 15 * MM, bottom: 15 * MM };
