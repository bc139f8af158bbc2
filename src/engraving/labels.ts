import type { CapoShape } from "../score/capo.ts";
import type { ChordMark } from "../score/score.ts";
import type { RowSymbol } from "../score/symbol-row.ts";
import { chordOf } from "../theory/chord.ts";
import { figuresOf } from "../theory/figures.ts";
import { keyPrefix } from "../theory/key.ts";
import { numeralParts, parseNumeral, type NumeralParts } from "../theory/numeral.ts";
import type { Excerpt } from "./excerpt.ts";
import * as M from "./metrics.ts";
import type { View } from "./view.ts";

export interface NumeralLabel extends NumeralParts {
  readonly width: number;
}

export interface ChordLabel extends NumeralLabel, Pick<ChordMark, "pinned" | "numeral"> {
  /** The same chord in the key that it leaves. */
  readonly pivot: NumeralLabel | null;
}

export interface TextLabel {
  readonly text: string;
  readonly pinned: boolean;
  readonly width: number;
}

export type SymbolLabel = TextLabel & Pick<RowSymbol, "written"> & { readonly capo?: CapoShape };

export interface FiguresLabel {
  /** From the top down. */
  readonly lines: readonly string[];
  readonly pinned: boolean;
  readonly width: number;
}

/** The names of the harmony that starts at one time. What the view leaves out is null. */
export interface Labels {
  readonly chord: ChordLabel | null;
  /** "G:", where a key begins. */
  readonly key: TextLabel | null;
  readonly symbol: SymbolLabel | null;
  readonly figures: FiguresLabel | null;
}

function numeralLabel(numeral: string, measure: M.Measure): NumeralLabel {
  const parts = numeralParts(parseNumeral(numeral));
  const figures = parts.figures ? measure("6", M.FIGURE_SIZE) + 2 : 0;
  return { ...parts, width: measure(parts.head + parts.applied, M.NUMERAL_SIZE) + figures };
}

function figuresLabel(figures: readonly string[], pinned: boolean, measure: M.Measure): FiguresLabel | null {
  const lines = figures.map((figure) => figure.replace("#", "♯").replace("b", "♭").replace("n", "♮"));
  if (lines.length === 0) return null;
  return { lines, pinned, width: Math.max(...lines.map((line) => measure(line, M.BASS_FIGURE_SIZE))) };
}

export function labelsAt(start: number, excerpt: Excerpt, view: View, measure: M.Measure): Labels {
  const { bar } = excerpt;
  // An introduction has symbols, for a guitarist, but no analysis.
  const mark = excerpt.chords.find((chord) => chord.start === start && chord.numeral && !bar.introduction);
  const symbol = excerpt.symbols.find((own) => own.start === start && (own.written || view.symbols));
  const announced = view.numerals ? excerpt.keys.find((key) => key.start === start) : undefined;
  const given = excerpt.figures.find((pin) => pin.start === start);
  const key = mark?.key ?? bar.key;
  const label = (text: string, pinned: boolean, size: number): TextLabel => ({
    text,
    pinned,
    width: measure(text, size),
  });
  const capo = excerpt.shapes.find((shape) => shape.start === start);
  const symbolLabel = ({ text, pinned, written }: RowSymbol): SymbolLabel => {
    const own = { ...label(text, pinned, M.SYMBOL_SIZE), written };
    return capo ? { ...own, capo, width: Math.max(own.width, measure(capo.shape, M.SYMBOL_SIZE)) } : own;
  };
  return {
    chord:
      mark && view.numerals
        ? {
            ...numeralLabel(mark.numeral, measure),
            numeral: mark.numeral,
            pinned: mark.pinned,
            // An edit can take away the change of key, and then there is nothing to pivot from.
            pivot: mark.pivot && announced && start > 0 ? numeralLabel(mark.pivot, measure) : null,
          }
        : null,
    key: announced ? label(keyPrefix(announced.key), announced.pinned, M.NUMERAL_SIZE) : null,
    symbol: symbol ? symbolLabel(symbol) : null,
    figures: given
      ? figuresLabel(given.figures.split(" "), true, measure)
      : mark && view.figures
        ? figuresLabel(figuresOf(chordOf(parseNumeral(mark.numeral), key), bar.signature), false, measure)
        : null,
  };
}
