import type { Shape } from "../engraving/shape.ts";
import type { Stanza } from "./stanzas.ts";
import { LEADING, textAt, wrapped, type Block, type Setting } from "./text.ts";

// Stanzas set as text. Lengths are in ems.

/** Before the text, for the verse's number. */
const NUMBER_ROOM = 1.7;
const COLUMN_GAP = 1.6;
const WIDEST_GAP = 4;
/** Of a line that is carried over. */
const INDENT = 1;

interface TextLine {
  readonly label: string;
  readonly text: string;
  readonly indent: number;
  readonly italic: boolean;
}

/** Rows of stanzas in as many columns as their lines allow, up to `most`. None is higher than `tallest`. */
export function stanzaRows(stanzas: readonly Stanza[], setting: Setting, most: number, tallest: number): Block[] {
  if (stanzas.length === 0) return [];
  const { width, size, measure } = setting;
  const inset = stanzas.some(({ label }) => label) ? NUMBER_ROOM * size : 0;
  const longest = Math.max(...stanzas.flatMap(({ lines }) => lines.map((line) => measure(line, size))));
  const column = Math.min(inset + longest, width);
  const possible = Math.min(Math.floor((width + COLUMN_GAP * size) / (column + COLUMN_GAP * size)), most);
  // Four stanzas stand two and two, and not three and one.
  const across = Math.ceil(stanzas.length / Math.ceil(stanzas.length / Math.max(possible, 1)));
  const gap = Math.min((width - across * column) / Math.max(across - 1, 1), WIDEST_GAP * size);

  const linesOf = ({ label, lines, refrain = false }: Stanza): TextLine[] =>
    lines.flatMap((line, i) => {
      const whole = inset + measure(line, size) <= width;
      return (whole ? [line] : wrapped(line, width - inset - INDENT * size, size, measure)).map((text, k) => ({
        label: i + k === 0 ? label : "",
        text,
        indent: inset + (k > 0 ? INDENT * size : 0),
        italic: refrain,
      }));
    });
  const drawLine = ({ label, text, indent, italic }: TextLine, x: number, y: number): Shape[] => [
    ...(label ? [textAt(label, x + inset - measure(`${label} `, size), y, size)] : []),
    textAt(text, x + indent, y, size, italic),
  ];
  const mostLines = Math.max(Math.floor(tallest / (size * LEADING)), 1);
  const left = (width - across * column - (across - 1) * gap) / 2;
  return inGroups(stanzas.map(linesOf), across).flatMap((row) => {
    const deepest = row.reduce((a, b) => (b.length > a.length ? b : a));
    return inGroups(deepest, mostLines).map(({ length }, part): Block => ({
      height: length * size * LEADING,
      draw: (x, y) =>
        row.flatMap((lines, i) =>
          lines
            .slice(part * mostLines, (part + 1) * mostLines)
            .flatMap((line, k) => drawLine(line, x + left + i * (column + gap), y + size * (1 + k * LEADING))),
        ),
    }));
  });
}

function inGroups<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}
