import { checkSize, MAX_SECTION_NAME } from "../../score/limits.ts";
import type { Signs } from "../../score/signs.ts";
import { readChordNames } from "../../theory/chord-symbol.ts";
import { attempt } from "../../theory/input-error.ts";
import { C_MAJOR } from "../../theory/key.ts";
import { isNoChord } from "../../theory/symbol.ts";
import { MAX_PASSES } from "../limits.ts";
import { sectionIn } from "../reading/form-words.ts";

// A chord chart, as in "Verse: |: C | F G | % | C . . G7 :|".

export interface ChartBar {
  /** They share the bar. Each is a chord as typed, `HOLD` or `FREE`. */
  readonly cells: readonly string[];
  readonly signs: Signs;
}

export interface Chart {
  readonly bars: readonly ChartBar[];
  readonly notices: readonly string[];
}

/** The chord before goes on. */
export const HOLD = "/";
/** Left to the solver. */
export const FREE = "*";

const BARLINE = /(:*\s*[|‖│¦]+\]?:*|::)/;
const TIMES = /\s\(?(?:[x×] ?(\d{1,2})|(\d{1,2}) ?[x×])\)?$/i;
const HEADING = /^(?:\[([^\]|]+)\]:?|([^:|]+):(?![|\S]))\s*(.*)$/;
const ENDING = /^\[?(\d(?:,\d)*)\.?(?=\s)/;

export function isChord(cell: string): boolean {
  return attempt(() => readChordNames(cell, C_MAJOR)) !== undefined;
}

/** The items of a row, which people part by spaces, commas, dashes or arrows. A dash that clings to a chord is its own. */
export function itemsIn(row: string): string[] {
  return (
    row
      .replace(/no chord|N\. C\./gi, "N.C.")
      .replace(/\s*(?:-+>|=>|[→⇒➝➔>;])\s*|\s[-–—]+(?=\s)/g, " ")
      // "C-7" is C minor seventh, and "4-3" a row of figures, but "C-G" and "I-vi" are two chords.
      .replace(/(?<=\S)[-–—](?=[A-H]|[b#♭♯]?[IViv]|N\.?[C6]|[acdefg][#b♯♭]?\d?(?:[-–—\s]|$))/g, " ")
      .match(/(?:\([^()]{0,40}\)|[^\s,])+/g) ?? []
  );
}

function cellsIn(text: string): string[] {
  // Among strokes for the beats, a dash is one more.
  const strokes = text.replace(/(?<=^|\s)[-–](?=\s+[-–](?:\s|$)|\s*$)|(?<=\s[-–]\s+)[-–](?=\s)/g, HOLD);
  return itemsIn(strokes).flatMap((item) => {
    const [, chord, held = ""] = isNoChord(item) ? [item, item] : (/^(.*?)([./_]*)$/s.exec(item) ?? []);
    return [...(chord ? [chord] : []), ...Array.from(held, () => HOLD)];
  });
}

function isSign(cell: string): boolean {
  return cell === HOLD || cell === FREE || /^%%?$/.test(cell);
}

/** Words between the rows of chords are lyrics or remarks. */
function isRowOfChords(line: string): boolean {
  const cells = line.split(BARLINE).flatMap((text, i) => (i % 2 === 0 ? cellsIn(text) : []));
  const read = cells.filter((cell) => isSign(cell) || isChord(cell)).length;
  return BARLINE.test(line) ? read > 0 || cells.length < 2 : read > cells.length / 2;
}

/** A row without barlines has a chord a bar. */
function barsIn(row: string): ChartBar[] {
  if (!BARLINE.test(row)) return cellsIn(row).map((cell) => ({ cells: [cell], signs: {} }));
  const pieces = row.split(BARLINE);
  const lastRepeat = pieces.findLastIndex((piece) => piece.startsWith(":"));
  let ending: number[] | undefined;
  return pieces.flatMap((text, i): ChartBar[] => {
    const [before = "", after = ""] = [pieces[i - 1], pieces[i + 1]];
    if (i % 2 === 1 || (text.trim() === "" && (!before || !after || /:/.test(before + after)))) return [];
    const [bracket = "", passes] = ENDING.exec(text.trimStart()) ?? [];
    // A first ending runs to its repeat sign. A last one has no end, and is given one bar.
    const open = lastRepeat > i;
    const own = passes?.split(",").map(Number) ?? ending;
    ending = open && !after.startsWith(":") ? own : undefined;
    const cells = cellsIn(text.trimStart().slice(bracket.length));
    const signs = {
      ...(before.endsWith(":") && { repeatStart: true }),
      ...(after.startsWith(":") && { repeatTimes: 2 }),
      ...(own && { ending: own }),
    };
    return [{ cells: cells.length > 0 ? cells : [HOLD], signs }];
  });
}

/** "x2" after a row plays it so many times. */
function repeated(bars: readonly ChartBar[], times: number): ChartBar[] {
  const last = bars.at(-1);
  if (!last?.signs.repeatTimes) return Array.from({ length: times }, () => bars).flat();
  return bars.with(-1, { ...last, signs: { ...last.signs, repeatTimes: times } });
}

/** Reads a chart's bars. "%" repeats a bar, "%%" two, and "." or "/" holds a chord for a beat. */
export function readChart(text: string): Chart {
  const bars: ChartBar[] = [];
  const skipped: number[] = [];
  let section: string | undefined;
  text.split(/\r\n?|\n/).forEach((written, index) => {
    const line = written.trim();
    const [, bracketed, labelled, rest = line] = HEADING.exec(line) ?? [];
    const name = bracketed ?? labelled ?? (isChord(line) ? undefined : sectionIn(line));
    if (name) section = name.trim().slice(0, MAX_SECTION_NAME);
    const [count = "", after, before] = TIMES.exec(rest) ?? [];
    const row = name && rest === line ? "" : rest.slice(0, rest.length - count.length);
    if (row === "") return;
    // Before any work on the chords of a row that is too long.
    checkSize(row.split(BARLINE).length / 2 - 2);
    if (!isRowOfChords(row)) return void skipped.push(index + 1);
    const times = Math.max(Math.min(Number(after ?? before ?? 0), MAX_PASSES), 0);
    let owed = 0;
    for (const { cells, signs } of times > 0 ? repeated(barsIn(row), times) : barsIn(row)) {
      // "| %% | |" and "| %% | %% |" are both two bars.
      if (owed-- > 0 && /^(%%|\/)$/.test(`${cells}`)) continue;
      const back = /^%%?$/.test(`${cells}`) ? cells[0].length : 0;
      const copies = back > 0 && bars.length >= back ? bars.slice(-back).map((bar) => bar.cells) : [cells];
      owed = copies.length - 1;
      copies.forEach((own, i) => {
        const held = own.map((cell) => (/^%%?$/.test(cell) ? HOLD : cell));
        checkSize(bars.push({ cells: held, signs: { ...(i === 0 && signs), ...(section && { section }) } }));
        section = undefined;
      });
    }
  });
  const lines =
    skipped.length > 1
      ? `Lines ${skipped.slice(0, 6).join(", ")}${skipped.length > 6 ? " and more" : ""} have`
      : `Line ${skipped[0]} has`;
  return {
    bars,
    notices: skipped.length > 0 ? [`${lines} no chords, and ${skipped.length > 1 ? "were" : "was"} left out.`] : [],
  };
}
