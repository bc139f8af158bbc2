import type { Head } from "./heads.ts";
import * as M from "./metrics.ts";
import type { SystemBar } from "./spacing.ts";
import { depthOn, stavesOf, type Staff } from "./staves.ts";
import type { View } from "./view.ts";

/** One line of the score, as plain data: all that drawing it, and finding a point in it, need to know. */
export interface System {
  readonly bars: readonly SystemBar[];
  readonly width: number;
  readonly height: number;
  readonly staves: readonly Staff[];
  /** The top line of each staff. */
  readonly staffY: readonly number[];
  /** Baselines: of the first verse under each staff, of the chord symbols, of the top figure and of the numerals. */
  readonly lyricY: readonly number[];
  readonly symbolY: number;
  readonly figureY: number;
  readonly numeralY: number;
}

const FERMATA_HEIGHT = 18;
const ENDING_HEIGHT = 26;

/** Margins above and below each staff that hold any note of a choir's range. */
function choirMargins(open: boolean, staff: number, fermata: number): readonly [number, number] {
  if (open) return [(staff === 0 ? 28 : 20) + fermata, staff === 1 ? 34 : 24];
  return staff === 0 ? [Math.max(42, 30 + fermata), 50] : [55, 36 + fermata];
}

/** How far a head, with all that it carries, reaches above its staff or below it. */
function reach(head: Head, staff: Staff, above: boolean): number {
  const alone = staff.voices.length === 1;
  const stemSide = head.stemUp === above;
  const depth = depthOn(staff, head.step);
  const stem = head.stemLength + (head.value >= 16 ? 2.5 * Math.log2(head.value) - 5 : 0);
  const tip = (above ? -depth : depth - M.STAFF_HEIGHT) + (!head.pitch ? 14 : stemSide ? stem : 8);
  const slur = (head.slur || head.slurredFrom || (head.tie && alone)) && (alone || stemSide) ? 12 : 0;
  const marks = (head.fermata && (alone ? above : stemSide) ? FERMATA_HEIGHT : 0) + (head.tuplet && stemSide ? 20 : 0);
  return marks > 0 ? Math.max(tip, 0) + slur + marks : tip + slur;
}

/**
 * Sets the staves and the rows of text one under another. A `steady` system leaves room for any harmony that the
 * solver may write, so that nothing moves when it does.
 */
export function stack(bars: readonly SystemBar[], width: number, view: View, steady: boolean): System {
  const staves = stavesOf(view.open);
  const columns = bars.flatMap((bar) => bar.columns);
  const heads = columns.flatMap((column) => column.heads);
  const fermata = bars.some((bar) => bar.hasFermata) ? FERMATA_HEIGHT : 0;

  let y = bars.some(({ bar }) => bar.ending) ? ENDING_HEIGHT : 6;
  const symbolY = y + M.SYMBOL_SIZE;
  if ((steady && view.symbols) || columns.some(({ symbol }) => symbol)) y = symbolY + 8;

  const [staffY, lyricY]: number[][] = [[], []];
  staves.forEach((staff, i) => {
    const own = heads.filter((head) => head.staff === i);
    const least = steady ? choirMargins(view.open, i, fermata) : [i === 0 ? 30 : 22, view.open ? 16 : 26];
    const [over, under] = [true, false].map((above, side) =>
      Math.max(least[side], ...own.map((head) => reach(head, staff, above))),
    );
    staffY.push(y + over);
    y += over + M.STAFF_HEIGHT + under;
    lyricY.push(y + M.LYRIC_SIZE);
    const verses = Math.max(0, ...columns.flatMap(({ words }) => words[i].map(({ verse }) => verse)));
    y += verses > 0 ? verses * M.VERSE_HEIGHT + 4 : 2;
  });

  const figureY = y + M.BASS_FIGURE_SIZE + 2;
  const figures = Math.max(steady && view.figures ? 3 : 0, ...columns.map(({ figures }) => figures?.lines.length ?? 0));
  if (figures > 0) y += figures * M.BASS_FIGURE_HEIGHT + 9;

  const numeralY = y + 18;
  // On the screen the row stays when it is empty, as the place to click for a chord.
  if (steady || columns.some(({ chord, key }) => chord || key?.pinned)) y = numeralY + 8;
  if ((steady && view.numerals) || columns.some(({ chord }) => chord?.pivot)) y += M.PIVOT_DROP - (steady ? 8 : 0);

  const last = bars[bars.length - 1];
  const right = Math.max(width, last.x + last.width + 1);
  return { bars, width: right, height: y + 8, staves, staffY, lyricY, symbolY, figureY, numeralY };
}
