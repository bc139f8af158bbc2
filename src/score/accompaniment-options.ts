import { InputError, quote } from "../theory/input-error.ts";
import { HIGHEST_FRET } from "./capo.ts";
import { PATTERNS, type Pattern, type Score } from "./score.ts";

/** Whatever is left out stays as the piece has it. */
export interface AccompanimentOptions {
  readonly accompaniment?: Pattern | "none";
  /** The piano plays the last phrase first. */
  readonly introduction?: boolean;
  /** The fret for which guitar shapes are shown, "auto" for the easiest, or 0 for none. */
  readonly capo?: number | "auto";
}

export function checkAccompaniment({ accompaniment, introduction, capo }: AccompanimentOptions): void {
  if (accompaniment !== undefined && accompaniment !== "none" && !PATTERNS.includes(accompaniment))
    throw new InputError(`${quote(`${accompaniment}`)} is not an accompaniment. Choose none, ${PATTERNS.join(", ")}.`);
  if (introduction !== undefined && typeof introduction !== "boolean")
    throw new InputError("The introduction is true or false.");
  if (capo !== undefined && capo !== "auto" && !(Number.isInteger(capo) && capo >= 0 && capo <= HIGHEST_FRET))
    throw new InputError(`The capo is "auto", a fret from 1 to ${HIGHEST_FRET}, or 0 for none.`);
}

export function withAccompaniment(score: Score, options: AccompanimentOptions): Score {
  checkAccompaniment(options);
  const { accompaniment: before, capo: fret, ...rest } = score;
  const {
    accompaniment: pattern = before?.pattern ?? "none",
    introduction = before?.introduction,
    capo = fret,
  } = options;
  if (score.exercise && options.accompaniment && pattern !== "none")
    throw new InputError("An exercise has no accompaniment, which would give the answer away.");
  if (pattern === "none" && options.introduction)
    throw new InputError(`An introduction is the piano's, so choose an accompaniment too: ${PATTERNS.join(", ")}.`);
  if ([options.accompaniment, options.introduction, options.capo].every((option) => option === undefined)) return score;
  return {
    ...rest,
    ...(pattern !== "none" && { accompaniment: { pattern, ...(introduction && { introduction }) } }),
    ...(!!capo && { capo }),
  };
}
