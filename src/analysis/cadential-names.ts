import { endOf, type ChordMark } from "../score/score.ts";

/** Many textbooks write the cadential six-four as V64, and its resolution as V. Gives that mark under its other name. */
export function asCadential(mark: ChordMark, next: ChordMark | undefined): ChordMark | undefined {
  const [, applied] = /^V64(\/.+|)$/.exec(mark.numeral) ?? [];
  if (applied === undefined || !mark.pinned || mark.symbol || next?.start !== endOf(mark)) return undefined;
  return [`V${applied}`, `V7${applied}`].includes(next.numeral) ? { ...mark, numeral: `Cad64${applied}` } : undefined;
}
