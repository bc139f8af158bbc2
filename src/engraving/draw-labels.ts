import type { FiguresLabel, NumeralLabel, SymbolLabel } from "./labels.ts";
import type { System } from "./layout.ts";
import * as M from "./metrics.ts";
import { inInk, outline, write } from "./pen.ts";
import type { SketchPad } from "./sketch-pad.ts";
import type { PlacedColumn } from "./spacing.ts";

/** The rows that name the harmony: chord symbols above the staves, and figures and numerals below. */
export function drawLabels(context: SketchPad, system: System): void {
  const columns = system.bars.flatMap((bar) => bar.columns);
  for (const { symbol, figures, x } of columns) {
    if (symbol) drawSymbol(context, symbol, x, system.symbolY, system.lettering.symbolSize);
    if (figures) drawFigures(context, figures, x, system.figureY);
  }
  // A printed system with no numerals has no row for the opening key either.
  if (system.numeralY < system.height) drawNumerals(context, columns, system.numeralY);
}

/** Marks a pin. */
function box(context: SketchPad, x: number, width: number, top: number, bottom: number): void {
  const [left, right] = [x - 4, x + width + 3];
  outline(context, [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ]);
}

function drawSymbol(
  context: SketchPad,
  { text, width, pinned, written, capo }: SymbolLabel,
  x: number,
  y: number,
  size: number,
): void {
  const draw = (): void => {
    write(context, text, x, y, size);
    // A lead sheet with every chord in a box would be hard to read.
    if (pinned && !written) box(context, x, width, y - 15, y + 5);
  };
  inInk(context, pinned, draw, "symbol");
  if (!capo) return;
  const { shape, heading = "" } = capo;
  context.openGroup("capo");
  write(context, heading, x - context.widthOf(`${heading} `, size), y - size - M.SHAPE_GAP, size);
  write(context, shape, x, y - size - M.SHAPE_GAP, size);
  context.closeGroup();
}

function drawFigures(context: SketchPad, { lines, width, pinned }: FiguresLabel, x: number, y: number): void {
  const left = x + (M.HEAD_WIDTH - width) / 2;
  const draw = (): void => {
    // The numbers stand in a column, with their signs to the left.
    lines.forEach((line, i) => {
      const indent = width - context.widthOf(line, M.BASS_FIGURE_SIZE);
      write(context, line, left + indent, y + i * M.BASS_FIGURE_HEIGHT, M.BASS_FIGURE_SIZE);
    });
    if (pinned) box(context, left, width + 1, y - 13, y + (lines.length - 1) * M.BASS_FIGURE_HEIGHT + 4);
  };
  inInk(context, pinned, draw, "figures");
}

/** At a pivot chord the old key's row ends, and the new key takes the other row, with a bracket between the two. */
function drawNumerals(context: SketchPad, columns: readonly PlacedColumn[], top: number): void {
  let y = top;
  for (const { chord, key, symbol, x } of columns) {
    const keyX = x - (key?.width ?? 0) - 9;
    const from = y;
    if (chord?.pivot) y = y === top ? top + M.PIVOT_DROP : top;
    if (key) {
      write(context, key.text, keyX, y, M.NUMERAL_SIZE);
      if (key.pinned) box(context, keyX, key.width - 1, y - 17, y + 7);
    }
    if (!chord) continue;
    const draw = (): void => {
      const left = drawNumeral(context, chord, x, y);
      // Under a written symbol the numeral is only a name for it.
      if (chord.pinned && !symbol?.written) box(context, left, chord.width, y - 17, y + 7);
      if (!chord.pivot) return;
      drawNumeral(context, chord.pivot, x, from);
      const [between, right] = [top + 7.5, left + Math.max(chord.width, chord.pivot.width) + 4];
      const turn = y > from ? 20 : -20;
      outline(context, [
        [keyX - (key?.pinned ? 7 : 4), between + turn],
        [keyX - (key?.pinned ? 7 : 4), between],
        [right, between],
        [right, between - turn],
      ]);
    };
    inInk(context, chord.pinned, draw, "numeral");
  }
}

/** Figures are stacked as in print: a lone figure is raised, and of two the second goes beneath it. Gives its left edge. */
function drawNumeral(context: SketchPad, { head, figures, applied }: NumeralLabel, x: number, y: number): number {
  const left = x + Math.max((M.HEAD_WIDTH - context.widthOf(head, M.NUMERAL_SIZE)) / 2, 0);
  const [roman, halfDiminished = ""] = head.split(/(ø)/);
  const afterRoman = write(context, roman, left, y, M.NUMERAL_SIZE);
  const afterHead = write(context, halfDiminished, afterRoman, y - 7, M.FIGURE_SIZE);
  const ends = [...figures].map((figure, i) => write(context, figure, afterHead + 1, y - 6 + 9.5 * i, M.FIGURE_SIZE));
  write(context, applied, Math.max(afterHead, ...ends), y, M.NUMERAL_SIZE);
  return left;
}
