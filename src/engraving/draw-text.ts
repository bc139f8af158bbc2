import type { RenderContext } from "vexflow/core";
import { wordsOf, type ChordLabel } from "./bar-plan.ts";
import { textWidth } from "./fonts.ts";
import type { System } from "./layout.ts";
import * as M from "./metrics.ts";

// VexFlow's annotations do not share a baseline, so words and numerals are set here.

/** Writes from `x`, and gives where the text ends. */
function write(context: RenderContext, text: string, x: number, y: number, size: number): number {
  if (text) context.setFont(M.TEXT_FONT, `${size}px`).fillText(text, x, y);
  return x + textWidth(text, size);
}

function outline(context: RenderContext, points: readonly (readonly [number, number])[]): void {
  context.beginPath().moveTo(...points[0]);
  for (const point of points.slice(1)) context.lineTo(...point);
  context.stroke();
}

export function drawBarNumber(context: RenderContext, system: System): void {
  const [{ bar, x }] = system.bars;
  if (bar.number <= 1) return;
  context.openGroup("bar-number");
  write(context, `${bar.number}`, x + 2, system.staffY[0] - 19, M.FIGURE_SIZE);
  context.closeGroup();
}

export function drawEndings(context: RenderContext, system: System): void {
  const [top, foot] = [4, 20];
  for (const { bar, before, after, x, width } of system.bars) {
    if (!bar.ending) continue;
    const opens = `${before?.ending}` !== `${bar.ending}`;
    const closes = `${after?.ending}` !== `${bar.ending}` && !!bar.repeatTimes;
    const [left, right] = [x + (opens ? 2 : 0), x + width - (closes ? 2 : 0)];
    outline(context, [
      [left, opens ? foot : top],
      [left, top],
      [right, top],
      [right, closes ? foot : top],
    ]);
    if (opens) write(context, bar.ending.map((pass) => `${pass}.`).join(" "), left + 5, foot - 2, M.LYRIC_SIZE);
  }
}

export function drawLyrics(context: RenderContext, system: System): void {
  const last = system.bars[system.bars.length - 1];
  const syllables = system.bars.flatMap(({ columns }) =>
    columns.flatMap(({ heads, x }) =>
      wordsOf(heads).map((syllable) => ({
        ...syllable,
        left: x + (M.HEAD_WIDTH - textWidth(syllable.text, M.LYRIC_SIZE)) / 2,
      })),
    ),
  );
  context.openGroup("lyrics");
  syllables.forEach(({ text, verse, hyphen, left }, i) => {
    const y = system.lyricY + (verse - 1) * M.VERSE_HEIGHT;
    const right = write(context, text, left, y, M.LYRIC_SIZE);
    const next =
      syllables.slice(i + 1).find((other) => other.verse === verse)?.left ?? Math.min(right + 16, last.x + last.width);
    if (hyphen) write(context, "-", (right + next - textWidth("-", M.LYRIC_SIZE)) / 2, y, M.LYRIC_SIZE);
  });
  context.closeGroup();
}

/** Marks a pin in the row of numerals. */
function box(context: RenderContext, x: number, width: number, y: number): void {
  const [left, right, top, bottom] = [x - 4, x + width + 3, y - 17, y + 7];
  outline(context, [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ]);
}

export function drawNumerals(context: RenderContext, system: System): void {
  for (const { chord, key, x } of system.bars.flatMap((bar) => bar.columns)) {
    if (key) {
      const width = textWidth(key.text, M.NUMERAL_SIZE);
      write(context, key.text, x - width - 9, system.numeralY, M.NUMERAL_SIZE);
      if (key.pinned) box(context, x - width - 9, width - 1, system.numeralY);
    }
    if (chord)
      drawNumeral(
        context,
        chord,
        x + Math.max((M.HEAD_WIDTH - textWidth(chord.head, M.NUMERAL_SIZE)) / 2, 0),
        system.numeralY,
      );
  }
}

/** Figures are stacked as in print: a lone figure is raised, and of two the second goes beneath it. */
function drawNumeral(
  context: RenderContext,
  { head, figures, applied, pinned, width }: ChordLabel,
  x: number,
  y: number,
): void {
  context.openGroup(pinned ? "pinned" : "generated").classList.add("vf-numeral");
  const [roman, halfDiminished] = head.split(/(ø)/);
  const afterHead = write(
    context,
    halfDiminished ?? "",
    write(context, roman, x, y, M.NUMERAL_SIZE),
    y - 7,
    M.FIGURE_SIZE,
  );
  const ends = [...figures].map((figure, i) => write(context, figure, afterHead + 1, y - 6 + 9.5 * i, M.FIGURE_SIZE));
  write(context, applied, Math.max(afterHead, ...ends), y, M.NUMERAL_SIZE);
  if (pinned) box(context, x, width, y);
  context.closeGroup();
}
