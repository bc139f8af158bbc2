import type { Clef } from "../score/choir.ts";
import { endOf } from "../score/score.ts";
import { placeSigns, type PlacedSign } from "./form-signs.ts";
import type { Head } from "./head.ts";
import * as M from "./metrics.ts";
import type { Margin } from "./part-names.ts";
import type { PlacedColumn, SystemBar } from "./spacing.ts";
import { depthOn, type Staff } from "./staves.ts";
import { heightOf, type PlannedStrike } from "./strikes.ts";
import type { View } from "./view.ts";

/** What the bars of a line are set in. */
interface Frame {
  readonly staves: readonly Staff[];
  readonly margin: Margin;
  readonly width: number;
  readonly lettering: M.Lettering;
}

/** One line of the score, as plain data: all that drawing it, and finding a point in it, need to know. */
export interface System extends Frame {
  readonly bars: readonly SystemBar[];
  readonly height: number;
  /** The top line of each staff. */
  readonly staffY: readonly number[];
  /** Baselines: of the first verse under each staff, of the chord symbols, of the top figure and of the numerals. */
  readonly lyricY: readonly number[];
  readonly symbolY: number;
  readonly figureY: number;
  readonly numeralY: number;
  /** Baselines of the lowest row of signs and of the dynamics, and the line of the endings' brackets. */
  readonly signY: number;
  readonly dynamicY: number;
  readonly endingY: number;
  readonly signs: readonly PlacedSign[];
  readonly breaths: readonly PlacedBreath[];
}

interface PlacedBreath {
  readonly x: number;
  readonly y: number;
  /** Of the column that it follows. */
  readonly start: number;
}

const FERMATA_HEIGHT = 18;
const ENDING_HEIGHT = 26;
const DYNAMIC_HEIGHT = 22;
/** A breath mark's own height, how far it stands above what is under it, and how far before the next note. */
const BREATH_MARK = { height: 11, lift: 4, lead: 13 };

/** From the centre of a head to clear of its edge. */
const HEAD_REACH = 8;

type Margins = readonly [above: number, below: number];

/** Room for the clef and the bar number, and to keep the staves apart. */
const LEAST_MARGINS = { top: 30, underMarks: 14, above: 22, below: 16, belowShared: 26, belowSteady: 24 };
/** How far each clef reaches above and below its staff. */
const CLEF_REACH: Readonly<Record<Clef, Margins>> = { treble: [15, 16], "treble-8": [15, 25], bass: [2, 2] };

/** The baseline of the mark "Melody", beyond the clef and from the staff's top line. */
export function melodyMarkDepth({ clef, melody }: Staff): number {
  const [over, under] = CLEF_REACH[clef];
  return melody?.above ? -over - 6 : M.STAFF_HEIGHT + under + M.MARK_SIZE + 1;
}

/** `top` is the least above it. */
function leastMargins(staff: Staff, top: number, opening: boolean): Margins {
  const mark = opening && staff.melody ? melodyMarkDepth(staff) : 0;
  const below = staff.voices.length > 1 ? LEAST_MARGINS.belowShared : LEAST_MARGINS.below;
  return [Math.max(top, M.MARK_SIZE - mark), Math.max(below, CLEF_REACH[staff.clef][1], mark - M.STAFF_HEIGHT + 3)];
}

/** Margins that hold any note of the ranges of a staff's voices, with its stem and a fermata. */
function marginsForRanges(staff: Staff, fermata: number): Margins {
  const [lowest, highest] = staff.compass;
  const shared = staff.voices.length > 1;
  const beyond = shared ? M.SHORTEST_STEM : HEAD_REACH;
  // Alone, a note just under the middle line has its stem up, and one on it has its stem down.
  const over = Math.max(beyond - depthOn(staff, highest), M.STEM_LENGTH - depthOn(staff, staff.topStep - 5));
  const under = Math.max(beyond + depthOn(staff, lowest), M.STEM_LENGTH + M.STAFF_HEIGHT / 2) - M.STAFF_HEIGHT;
  const flag = shared && staff.clef === "treble" ? M.STEM_LENGTH - M.SHORTEST_STEM : 0;
  return [
    over + Math.max(flag, staff.fermatasBelow ? 0 : fermata),
    Math.max(under + (staff.fermatasBelow ? fermata : 0), LEAST_MARGINS.belowSteady),
  ];
}

/** How far a head, with all that it carries, reaches above its staff or below it. */
function reach(head: Head, staff: Staff, above: boolean): number {
  const alone = staff.voices.length === 1;
  const stemSide = head.stemUp === above;
  const depth = depthOn(staff, head.step);
  const stem = head.stemLength + (head.value >= 16 ? 2.5 * Math.log2(head.value) - 5 : 0);
  const tip = (above ? -depth : depth - M.STAFF_HEIGHT) + (!head.pitch ? 14 : stemSide ? stem : HEAD_REACH);
  const slur = (head.slur || head.slurredFrom || (head.tie && alone)) && (alone || stemSide) ? 12 : 0;
  const marks =
    (head.fermata && above !== staff.fermatasBelow ? FERMATA_HEIGHT : 0) + (head.tuplet && stemSide ? 20 : 0);
  return marks > 0 ? Math.max(tip, 0) + slur + marks : tip + slur;
}

function strikeReach(strike: PlannedStrike, staff: Staff, above: boolean): number {
  const stemSide = strike.stemUp === above;
  const stem = M.STEM_LENGTH + (strike.beam === null ? 0 : HEAD_REACH);
  const tip =
    heightOf(strike, staff, above) + (strike.rest ? 14 : stemSide && strike.value > 1 ? stem : HEAD_REACH + 4);
  const marks =
    (strike.fermata && above !== staff.fermatasBelow ? FERMATA_HEIGHT : 0) + (strike.tuplet && stemSide ? 20 : 0);
  return marks > 0 ? Math.max(tip, 0) + marks : tip;
}

/** Where a staff's breath marks go: just before the next note, and over any beam or curve that runs on to it. */
function breathsOver(
  bars: readonly SystemBar[],
  staff: Staff,
  index: number,
): { x: number; lift: number; start: number }[] {
  return bars.flatMap(({ columns, x, width }) =>
    columns.flatMap((column, i) => {
      if (!column.breath) return [];
      const heads = columns.flatMap((other) => other.heads).filter((head) => head.staff === index);
      const ending = heads.filter((head) => head.pitch && !head.tie && endOf(head) === endOf(column));
      if (ending.length === 0) return [];
      const joined = ending.some((head) => head.beam !== null || head.slur || head.tuplet);
      const under = joined ? [...ending, ...heads.filter((head) => head.start === endOf(column))] : [];
      const next: PlacedColumn | undefined = columns[i + 1];
      return {
        start: column.start,
        x: (next ? next.x - next.left[0] : x + width) - BREATH_MARK.lead,
        lift: Math.max(0, ...under.map((head) => reach(head, staff, true))) + BREATH_MARK.lift,
      };
    }),
  );
}

/**
 * Sets the staves and the rows of text one under another. A `steady` system leaves room for any harmony that the
 * solver may write, so that nothing moves when it does.
 */
export function stack(
  bars: readonly SystemBar[],
  { staves, margin, width, lettering }: Frame,
  view: View,
  steady: boolean,
): System {
  const columns = bars.flatMap((bar) => bar.columns);
  const heads = columns.flatMap((column) => column.heads);
  const fermata = bars.some((bar) => bar.hasFermata) ? FERMATA_HEIGHT : 0;

  const last = bars[bars.length - 1];
  const right = Math.max(width, last.x + last.width + 1);

  const signs = placeSigns(bars, right);
  let y = Math.max(0, ...signs.map(({ row }) => row + 1)) * M.SIGN_HEIGHT;
  const [signY, endingY] = [y - 7, y + 4];
  y += bars.some(({ bar }) => bar.ending) ? ENDING_HEIGHT : signs.length > 0 ? 2 : 6;
  if (columns.some(({ symbol }) => symbol?.capo)) y += lettering.symbolSize + M.SHAPE_GAP;
  const symbolY = y + lettering.symbolSize;
  if ((steady && view.symbols) || columns.some(({ symbol }) => symbol)) y = symbolY + 8;
  // Singers' dynamics go above the staff, since the words are below it.
  if (columns.some(({ dynamic }) => dynamic)) y += DYNAMIC_HEIGHT;
  const dynamicY = y - 6;

  // Symbols and dynamics keep near their notes. The clef and the bar number then stand beside them.
  const top =
    !steady && columns.some(({ symbol, dynamic }) => symbol || dynamic) ? LEAST_MARGINS.underMarks : LEAST_MARGINS.top;
  const [staffY, lyricY]: number[][] = [[], []];
  const breaths: PlacedBreath[] = [];
  staves.forEach((staff, i) => {
    const own = heads.filter((head) => head.staff === i);
    const strikes =
      staff.hand === undefined ? [] : columns.flatMap((it) => it.strikes.filter((own) => own.staff === i));
    const least = leastMargins(staff, i === 0 ? top : LEAST_MARGINS.above, !bars[0].before);
    const reserved = steady ? marginsForRanges(staff, fermata) : least;
    const commas = breathsOver(bars, staff, i);
    const [over, under] = [true, false].map((above, side) =>
      Math.max(
        ...(above ? commas.map(({ lift }) => lift + BREATH_MARK.height) : []),
        least[side],
        reserved[side],
        ...own.map((head) => reach(head, staff, above)),
        ...strikes.map((strike) => strikeReach(strike, staff, above)),
      ),
    );
    staffY.push(y + over);
    breaths.push(...commas.map(({ x, lift, start }) => ({ x, y: staffY[i] - lift, start })));
    y += over + M.STAFF_HEIGHT + under;
    lyricY.push(y + lettering.wordSize);
    // A descant that is still to be written will have its "Ah".
    const awaited = steady && staff.voices[0] === "descant" && columns.some(({ words }) => words.flat().length > 0);
    const verses = Math.max(awaited ? 1 : 0, ...columns.flatMap(({ words }) => words[i].map(({ verse }) => verse)));
    y += verses > 0 ? verses * lettering.verseHeight + 4 : 2;
  });

  const figureY = y + M.BASS_FIGURE_SIZE + 2;
  const figures = Math.max(steady && view.figures ? 3 : 0, ...columns.map(({ figures }) => figures?.lines.length ?? 0));
  if (figures > 0) y += figures * M.BASS_FIGURE_HEIGHT + 9;

  const numeralY = y + 18;
  // On the screen the row stays when it is empty, as the place to click for a chord.
  if (steady || columns.some(({ chord, key }) => chord || key?.pinned)) y = numeralY + 8;
  if ((steady && view.numerals) || columns.some(({ chord }) => chord?.pivot)) y += M.PIVOT_DROP - (steady ? 8 : 0);

  const rows = { signY, endingY, symbolY, dynamicY, staffY, lyricY, figureY, numeralY };
  return { bars, width: right, height: y + 8, staves, margin, lettering, signs, breaths, ...rows };
}
