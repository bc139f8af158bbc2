import { endOf, QUARTER, type Span } from "../../score/score.ts";
import { at, InputError, quote } from "../../theory/input-error.ts";
import { checkNoteCount } from "../limits.ts";

/** One typed note or chord, at its time. */
export interface Token extends Span {
  readonly name: string;
  /** Where it was typed, for a message. */
  readonly place: string;
  /** Its length was typed. */
  readonly measured: boolean;
  /** The "D" of "D:V7". */
  readonly key?: string;
}

/** A text had two readings. */
export interface Doubt {
  /** Which was taken, as a sentence. */
  readonly said: string;
  /** What to offer, and the line of typed text that asks for it. */
  readonly other?: { readonly label: string; readonly line: string };
}

export type Tell = (doubt: Doubt) => void;

/** Reads "2", "0.5" or "1/3" quarter notes. "0.33" and "0.667" are taken as the thirds that they stand for. */
export function parseLength(text: string): number {
  const [, top, bottom = "1"] = /^(\d+\.?\d*|\.\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  const quarters = Number(top) / Number(bottom);
  if (!(quarters > 0 && quarters < Infinity)) {
    throw new InputError(`${quote(text)} is not a length. Write quarter notes above 0, as in C4:2, C4:0.5 or C4:1/3.`);
  }
  const grids = [32, 24, 20, 28, 36].filter(
    (parts) => Math.abs(quarters * parts - Math.round(quarters * parts)) < 1e-9,
  );
  if (grids.length > 0) return Math.round(quarters * QUARTER);
  const sixths = Math.round(quarters * 6);
  if (sixths > 0 && Math.abs(quarters - sixths / 6) < 0.004) return (sixths * QUARTER) / 6;
  throw new InputError(`A length of ${text} quarter notes cannot be written as a note.`);
}

/**
 * The items of a text, end to end. An item that is `held` lengthens the one before by a quarter note. Where the text has
 * several lines, a place names its line.
 */
export function tokensOf(
  text: string,
  label: string,
  itemsOf: (line: string) => readonly string[],
  usualLength: (start: number) => number,
  { keyed = false, held = "" } = {},
): Token[] {
  const tokens: Token[] = [];
  const lines = text.trimEnd().split("\n");
  lines.forEach((line, row) => {
    itemsOf(line).forEach((item, i) => {
      const place = `${lines.length > 1 ? `Line ${row + 1}: ` : ""}${label}, item ${i + 1}`;
      const last = tokens.at(-1);
      if (last && item === held) return void (tokens[tokens.length - 1] = { ...last, length: last.length + QUARTER });
      const start = last ? endOf(last) : 0;
      const parts = item.split(":");
      const key = keyed && /^[^\d.-]/.test(parts[1] ?? "") && /^[A-Ga-g]/.test(item) ? parts.shift() : undefined;
      const [name, ...typed] = parts;
      const length = typed.length === 0 ? usualLength(start) : at(place, () => parseLength(typed.join(":")));
      checkNoteCount(tokens.push({ name, place, key, start, length, measured: typed.length > 0 }));
    });
  });
  return tokens;
}
