import type { RenderContext } from "vexflow/core";
import type { Word } from "../score/underlay.ts";
import { textWidth } from "./fonts.ts";
import type { System } from "./layout.ts";
import * as M from "./metrics.ts";
import { outline, write } from "./pen.ts";
import { melodyMarkDepth } from "./stack.ts";

export function drawBarNumber(context: RenderContext, system: System): void {
  const [{ bar, x }] = system.bars;
  if (bar.number <= 1) return;
  context.openGroup("bar-number");
  write(context, `${bar.number}`, x + 1, system.staffY[0] - 22, M.FIGURE_SIZE);
  context.closeGroup();
}

export function drawEndings(context: RenderContext, system: System): void {
  const [top, foot] = [system.endingY, system.endingY + 16];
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

/** The names in the margin, and at the start of the piece the mark of the voice that has the tune. */
export function drawPartNames(context: RenderContext, { staves, staffY, margin, bars }: System): void {
  context.openGroup("part-names");
  margin.names.forEach((lines, staff) => {
    const top = staffY[staff] + M.STAFF_HEIGHT / 2 + M.NAME_SIZE / 3 - ((lines.length - 1) * M.VERSE_HEIGHT) / 2;
    lines.forEach((line, i) =>
      write(context, line, margin.namesEnd - textWidth(line, M.NAME_SIZE), top + i * M.VERSE_HEIGHT, M.NAME_SIZE),
    );
  });
  context.closeGroup();
  const marked = staves.findIndex(({ melody }) => melody);
  if (marked < 0 || bars[0].before) return;
  context.openGroup("melody-mark");
  context.setFont(M.TEXT_FONT, `${M.MARK_SIZE}px`, "normal", "italic");
  context.fillText(staves[marked].melody?.text ?? "", bars[0].x + 6, staffY[marked] + melodyMarkDepth(staves[marked]));
  context.closeGroup();
}

/** Hyphens are repeated across a gap wider than this. */
const HYPHEN_SPACING = 90;

type PlacedWord = Word & { readonly x: number };

function leftOf({ text, x }: PlacedWord): number {
  return x + (M.HEAD_WIDTH - textWidth(text, M.LYRIC_SIZE)) / 2;
}

export function drawLyrics(context: RenderContext, system: System): void {
  const columns = system.bars.flatMap((bar) => bar.columns);
  const last = system.bars[system.bars.length - 1];
  context.openGroup("lyrics");
  system.lyricY.forEach((top, staff) => {
    const words = columns.flatMap(({ words, x }) => words[staff].map((word) => ({ ...word, x })));
    // Verse numbers stand one under another.
    for (const { label, verse, x } of words.filter((word) => word.label)) {
      const left = Math.min(...words.filter((word) => word.x === x).map(leftOf));
      const y = top + (verse - 1) * M.VERSE_HEIGHT;
      write(context, label, left - textWidth(label, M.LYRIC_SIZE) - 6, y, M.LYRIC_SIZE);
    }
    for (const verse of new Set(words.map((word) => word.verse))) {
      const line = words.filter((word) => word.verse === verse);
      drawVerse(context, line, top + (verse - 1) * M.VERSE_HEIGHT, last.x + last.width);
    }
  });
  context.closeGroup();
}

function drawVerse(context: RenderContext, line: readonly PlacedWord[], y: number, end: number): void {
  // A melisma from the line before opens this one with its hyphen or its extender.
  const starts = line.flatMap(({ text }, i) => (text || i === 0 ? i : []));
  starts.forEach((start, k) => {
    const word = line[start];
    const left = word.text ? leftOf(word) : word.x - 4;
    const right = write(context, word.text, left, y, M.LYRIC_SIZE);
    const held = line[(starts[k + 1] ?? line.length) - 1].x + M.HEAD_WIDTH;
    const next = k + 1 < starts.length ? leftOf(line[starts[k + 1]]) : Math.min(Math.max(right + 16, held), end);
    if (word.hyphen) {
      const count = Math.max(Math.round((next - right) / HYPHEN_SPACING), 1);
      for (let i = 0.5; i < count; i++) {
        write(context, "-", right + ((next - right) * i) / count - textWidth("-", M.LYRIC_SIZE) / 2, y, M.LYRIC_SIZE);
      }
    } else if (word.extender && Math.min(held, next - 4) - right > 8) {
      context.openGroup("extender");
      context.fillRect(right + 2, y, Math.min(held, next - 4) - right - 2, 0.8);
      context.closeGroup();
    }
  });
}
