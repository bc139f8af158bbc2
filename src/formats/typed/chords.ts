import { figurePins } from "../../score/chord-edits.ts";
import { withSymbolLasting } from "../../score/lasting.ts";
import { pinnedChord } from "../../score/local-key.ts";
import {
  endOf,
  QUARTER,
  spanAt,
  startingIn,
  type ChordMark,
  type FigurePin,
  type KeyPin,
  type Score,
  type Span,
} from "../../score/score.ts";
import { barAt, scoreLength, timeline } from "../../score/timeline.ts";
import { isChordSymbol } from "../../theory/chord-symbol.ts";
import { isFigures } from "../../theory/figures.ts";
import { at, attempt, InputError, quote } from "../../theory/input-error.ts";
import { parseKey } from "../../theory/key.ts";
import { pinChart } from "../chart.ts";
import { FREE, HOLD, itemsIn, readChart } from "./chart-text.ts";
import { tokensOf, type Tell, type Token } from "./items.ts";

// Typed chords come in two forms: one for each note of the tune, or a chart of bars.

export function chordItems(line: string): string[] {
  const joined = line
    .replace(/(?<=[IViv\d])\.\s*$/, "")
    .replace(/(?<![^\s|])([A-Ga-g][#b♯♭]?m?):\s+(?=\S)/g, "$1:")
    .replace(/[^\s|]+/g, (word) => (isFigures(word) ? word.replace(/,(?=\S)/g, "/") : word));
  return joined.split("|").flatMap(itemsIn);
}

/** A chord with no length of its own lasts for a note of the melody, or else a quarter. */
export function chordTokens(text: string, melody: readonly Span[]): Token[] {
  const usualLength = (start: number): number => {
    const note = spanAt(melody, start);
    return note ? endOf(note) - start : QUARTER;
  };
  return tokensOf(text, "The chords", chordItems, usualLength, { keyed: true });
}

export function isNumeral(name: string): boolean {
  return ![FREE, HOLD, "r"].includes(name) && !isChordSymbol(name) && !isFigures(name);
}

function inBar<T>(score: Score, { start, place }: Token, read: () => T): T {
  try {
    return at(place, read);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${error.message} It stands in bar ${barAt(score, start).number}.`)
      : error;
  }
}

/** With none after it, a symbol lasts to the end. */
function withLastSymbolLasting(score: Score): Score {
  const last = score.chords.at(-1);
  return last ? withSymbolLasting(score, endOf(last), scoreLength(score)) : score;
}

/** Adds typed chords and key pins. As in a written analysis, a key holds for the numerals after it. */
export function withChords(score: Score, line: readonly Token[]): Score {
  const chords: ChordMark[] = [];
  const keys: KeyPin[] = [];
  const figures: FigurePin[] = [];
  for (const token of line) {
    const { name, start, key: typedKey } = token;
    inBar(score, token, () => {
      if (typedKey) keys.push({ start, key: parseKey(typedKey) });
      const key = keys.at(-1)?.key ?? barAt(score, start).key;
      if (isFigures(name)) figures.push(...figurePins(token, name));
      else if (name !== FREE && name !== "r") chords.push(pinnedChord(score, token, name, key));
    });
  }
  const pinned = { ...score, chords, keys, ...((figures.length > 0 || score.figures) && { figures }) };
  const last = line.at(-1);
  return last && !last.measured && last.start === chords.at(-1)?.start ? withLastSymbolLasting(pinned) : pinned;
}

/** Pins a chart in place of a score's chords. What cannot be read is left out, and told. */
export function withChart(score: Score, text: string, tell: Tell): Score {
  const { score: pinned, span, notices } = pinChart({ ...score, chords: [] }, 0, text);
  for (const said of notices) tell({ said });
  return pinned.chords.some((chord) => endOf(chord) === endOf(span)) ? withLastSymbolLasting(pinned) : pinned;
}

/** Signs that only a chart has: a held beat, a repeated bar, a repeat sign, or the name of a section. */
const CHART_SIGN = /(^|[\s|])(%%?|[./]+|[x×]\d)(?=[\s|]|$)|\|:|:\||^\s*\[/m;

/**
 * Whether typed chords are a chart. They are one for each note if they can be counted off against the notes, or the
 * quarters, of `tune`. `asked` is "bar" or "note" where the user has said which.
 */
export function isChart(
  text: string,
  asked: string | undefined,
  tune: readonly Span[],
  barred: Pick<Score, "bars">,
  tell: Tell,
): boolean {
  if (asked !== undefined && !/^(bar|measure|note|beat)s?$/i.test(asked)) {
    throw new InputError(`Chords come per bar or per note, and not per ${quote(asked)}.`);
  }
  if (asked !== undefined) return /^(bar|measure)/i.test(asked);
  if (text.trim() === "") return false;
  const hasSections =
    /:\s|\n/.test(text) &&
    attempt(() => readChart(text))?.bars.some(
      ({ signs }) => signs.section && !/^[A-Ga-g][#b♯♭]?m?$/.test(signs.section),
    );
  if (hasSections || CHART_SIGN.test(text)) return true;
  const counts = text
    .split(/[|\n]/)
    .map((bar) => chordItems(bar).length)
    .filter((count) => count > 0);
  const items = text.split("\n").flatMap(chordItems);
  if (items.some((item) => item.includes(":") || isFigures(item)) || items.length === tune.length) return false;

  const bars = timeline(barred);
  const notesIn = (i: number): number => {
    const bar = bars[Math.min(i, bars.length - 1)];
    return tune.length > 0 ? startingIn(tune, bar).length : bar.length / QUARTER;
  };
  const fitsBars =
    tune.length > 0 && [bars.length, bars.at(-1)?.number].includes(text.includes("|") ? counts.length : items.length);
  const hasBarlines = text.includes("|") && counts.length > 1;
  const countsOff = counts.every((count, i) => count === notesIn(i) || (i === counts.length - 1 && count < notesIn(i)));
  const chart = hasBarlines
    ? !countsOff && (fitsBars || !items.includes(FREE))
    : fitsBars && items.length > 1 && items.every(isChordSymbol);
  const unit = tune.length > 0 ? "note" : "beat";
  if (chart) {
    tell({
      said: "The chords were read bar by bar.",
      other: { label: `Read a chord for each ${unit}`, line: `chords per: ${unit}` },
    });
  } else if (!hasBarlines && items.length > 1 && items.every(isChordSymbol)) {
    tell({
      said: `The chords were read as one for each ${unit}.`,
      other: { label: "Read a chord for each bar", line: "chords per: bar" },
    });
  }
  return chart;
}
