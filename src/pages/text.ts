import { TEXT_FONT, type Measure } from "../engraving/metrics.ts";
import { shapeOf, type Shape } from "../engraving/shape.ts";

/** Something that stays whole on one page, across the width between the margins. */
export interface Block {
  readonly height: number;
  /** From its top left corner on the page. */
  readonly draw: (x: number, y: number) => Shape[];
}

/** From one baseline to the next, in ems. */
export const LEADING = 1.25;

export function textAt(text: string, x: number, y: number, size: number, italic = false): Shape {
  const font = {
    "font-family": TEXT_FONT,
    "font-size": `${size}px`,
    "font-style": italic ? "italic" : undefined,
  };
  return shapeOf("text", { x, y, stroke: "none", ...font }, text);
}

/** Breaks a text at its spaces. A word that is itself too wide is broken between its letters. */
export function wrapped(text: string, width: number, size: number, measure: Measure): string[] {
  const fits = (line: string): boolean => measure(line, size) <= width;
  const lines: string[] = [];
  const add = (piece: string, joint: string): void => {
    if (lines.length > 0 && fits(lines[lines.length - 1] + joint + piece)) lines[lines.length - 1] += joint + piece;
    else lines.push(piece);
  };
  for (const word of text.split(/[^\S\u00a0]+/).filter(Boolean)) {
    if (fits(word)) add(word, " ");
    else word.match(/\P{M}\p{M}*/gu)?.forEach((letter, i) => add(letter, i === 0 ? " " : ""));
  }
  return lines;
}

export interface Setting {
  readonly width: number;
  readonly size: number;
  readonly measure: Measure;
}

const ALIGNMENTS = { left: 0, centre: 0.5, right: 1 };

/** Each of `texts` starts a line. `room` is how much of the width they may take. */
export function paragraphs(
  texts: readonly string[],
  align: keyof typeof ALIGNMENTS,
  { width, size, measure }: Setting,
  room = width,
): Block {
  const lines = texts.flatMap((text) => wrapped(text, room, size, measure));
  return {
    height: lines.length * size * LEADING,
    draw: (x, y) =>
      lines.map((line, i) =>
        textAt(line, x + ALIGNMENTS[align] * (width - measure(line, size)), y + size * (1 + i * LEADING), size),
      ),
  };
}

/** One under another, with a gap between those that are not empty. */
export function piled(blocks: readonly Block[], gap: number): Block {
  let height = -gap;
  const placed = blocks
    .filter((block) => block.height > 0)
    .map((block) => ({
      block,
      top: (height += gap + block.height) - block.height,
    }));
  return {
    height: Math.max(height, 0),
    draw: (x, y) => placed.flatMap(({ block, top }) => block.draw(x, y + top)),
  };
}

/** Side by side, where each keeps to its own part of the width. They are level at the top, or else at the foot. */
export function level(blocks: readonly Block[], at: "top" | "foot"): Block {
  const height = Math.max(0, ...blocks.map((block) => block.height));
  return {
    height,
    draw: (x, y) => blocks.flatMap((block) => block.draw(x, y + (at === "top" ? 0 : height - block.height))),
  };
}
