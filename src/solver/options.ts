import { SATB } from "../score/choir.ts";
import { TEXTURES, type Settings } from "../score/settings.ts";
import { ARTICLE } from "../styles/article/article.ts";
import { DECORATION_LEVELS } from "../styles/decoration.ts";
import { NO_COSTS, type FourPartStyle, type Style } from "../styles/style.ts";
import { AUTO } from "../styles/styles.ts";
import { tailoredStyle } from "../styles/tailor.ts";
import { InputError, quote } from "../theory/input-error.ts";

export interface Progress {
  /** Searching the voicings slot by slot, then HiGHS. */
  readonly stage: "search" | "highs";
  readonly done: number;
  readonly total: number;
}

/** These take the place of the score's own settings. */
export interface SolveOptions extends Settings {
  /** Seconds that the search for a result may take, once the graph is built. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export const DEFAULT_TIME_LIMIT = 60;
export const MOST_ALTERNATIVES = 20;

/** The chosen style with the user's settings, checked. */
export function styleFor(options: SolveOptions, choir = SATB, chosen?: FourPartStyle): Style {
  const { maxLeap, feasibilityOnly, formulation = "flow", timeLimit, decoration, texture } = options;
  const style = tailoredStyle(options, choir, chosen);
  if (formulation !== "flow" && formulation !== "xyz") throw new InputError("The formulation is flow or xyz.");
  if (options.style !== "article" && (maxLeap !== undefined || feasibilityOnly || formulation === "xyz")) {
    throw new InputError("The largest leap, feasibility only and the x/y/z program belong to the Article style.");
  }
  if (timeLimit !== undefined && !(timeLimit > 0 && timeLimit < Infinity))
    throw new InputError("The time limit is a number of seconds above 0.");
  if (decoration !== undefined && !DECORATION_LEVELS[decoration])
    throw new InputError("Decoration is 0 (none), 1, 2 or 3.");
  if (texture !== undefined && !TEXTURES.includes(texture))
    throw new InputError(`${quote(`${texture}`)} is not a texture. The textures are ${TEXTURES.join(", ")}.`);
  // Until a tune has decided it, "auto" may yet turn out to be any style.
  if (options.style !== AUTO) {
    if (decoration && !style.ornaments) throw new InputError("Decoration belongs to the Chorale style.");
    if (texture && !style.texture) throw new InputError("Textures belong to the Folk and Song styles.");
  }
  checkDemands(options);
  const { leaps = {}, rules = {}, chords, counts = [], repeatedPhrases } = options;
  const steers = [
    ...Object.values(leaps),
    ...style.rules.map(({ rule }) => rules[rule.id]),
    ...counts,
    chords,
    repeatedPhrases,
  ];
  if (
    formulation === "xyz" &&
    (steers.some((value) => value !== undefined) || style.rules.length < ARTICLE.rules.length)
  ) {
    throw new InputError(
      "The x/y/z program is the article's own, and takes no rules, chord lists or demands of yours.",
    );
  }
  return feasibilityOnly ? { ...style, costsFor: async () => NO_COSTS } : style;
}

function checkDemands({ repeatedPhrases, counts = [] }: Settings): void {
  if (repeatedPhrases !== undefined && repeatedPhrases !== "same" && repeatedPhrases !== "different")
    throw new InputError('A repeated phrase gets the "same" harmony or a "different" one.');
  for (const { chord, atLeast = 0, atMost = atLeast } of counts) {
    if (![atLeast, atMost].every((count) => Number.isSafeInteger(count) && count >= 0))
      throw new InputError(`How often ${chord} is used is a whole number from 0.`);
    if (atLeast > atMost)
      throw new InputError(`${chord} cannot be used at least ${atLeast} times and at most ${atMost}.`);
  }
}
