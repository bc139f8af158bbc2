import type { System } from "./layout.ts";
import * as M from "./metrics.ts";
import { outline, write } from "./pen.ts";
import type { SketchPad } from "./sketch-pad.ts";
import { melodyMarkDepth } from "./stack.ts";

export function drawBarNumber(context: SketchPad, system: System): void {
  const [{ bar, x, resumed }] = system.bars;
  const size = M.FIGURE_SIZE * system.lettering.enlargement;
  if (bar.number <= 1) return;
  context.openGroup("bar-number");
  write(context, resumed ? `(${bar.number})` : `${bar.number}`, x + 1, system.staffY[0] - 11 - size, size);
  context.closeGroup();
}

export function drawEndings(context: SketchPad, system: System): void {
  const size = M.LYRIC_SIZE * system.lettering.enlargement;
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
    if (opens)
      write(context, bar.ending.map((pass) => `${pass}.`).join(" "), left + 5, foot - 2 + size - M.LYRIC_SIZE, size);
  }
}

/** The names in the margin, and at the start of the piece the mark of the voice that has the tune. */
export function drawPartNames(context: SketchPad, { staves, staffY, margin, bars, lettering }: System): void {
  const [size, leading] = [M.NAME_SIZE * lettering.enlargement, M.VERSE_HEIGHT * lettering.enlargement];
  context.openGroup("part-names");
  margin.names.forEach((lines, staff) => {
    // The piano's name stands at its brace.
    const level = staves[staff].hand === 0 ? (staffY[staff] + staffY[staff + 1]) / 2 : staffY[staff];
    const top = level + M.STAFF_HEIGHT / 2 + size / 3 - ((lines.length - 1) * leading) / 2;
    lines.forEach((line, i) =>
      write(context, line, margin.namesEnd - context.widthOf(line, size), top + i * leading, size),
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
