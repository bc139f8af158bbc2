import type { Bar, Score } from "./score.ts";

/** What may stand at the start of a bar, and at its end. */
const OPENING = ["repeatStart", "segno", "coda", "section", "tempo"] as const;
const CLOSING = ["repeatTimes", "doubleBar", "toCoda", "fine", "jump"] as const;

export type Signs = Partial<Pick<Bar, (typeof OPENING | typeof CLOSING)[number] | "ending">>;

function present(signs: Signs, names: readonly (keyof Signs)[]): Signs {
  return Object.fromEntries(names.flatMap((name) => (signs[name] ? [[name, signs[name]]] : [])));
}

export function openingSigns(bar: Signs): Signs {
  return present(bar, OPENING);
}

export function closingSigns(bar: Signs): Signs {
  return present(bar, CLOSING);
}

export function hasAny(signs: Signs): boolean {
  return Object.keys(signs).length > 0;
}

/** A sign that is set to undefined, false or "" is taken off. */
export function signed(bar: Bar, signs: Signs): Bar {
  const { length, meter, signature, key } = bar;
  return { length, meter, signature, key, ...present({ ...bar, ...signs }, [...OPENING, "ending", ...CLOSING]) };
}

export function withSigns(score: Score, chosen: readonly { readonly index: number }[], signs: Signs): Score {
  const indexes = new Set(chosen.map(({ index }) => index));
  return { ...score, bars: score.bars.map((bar, i) => (indexes.has(i) ? signed(bar, signs) : bar)) };
}
