import { DECORATION_LEVELS } from "../rules/ornaments.ts";
import type { Range } from "../rules/rule.ts";
import { NO_COSTS, type Style } from "../rules/style.ts";
import { DEFAULT_STYLE, STYLE_IDS, STYLES } from "../rules/styles/styles.ts";
import { VOICES } from "../score/score.ts";
import type { Settings } from "../score/settings.ts";
import { at, InputError, quote } from "../theory/input-error.ts";
import { midiOf, parsePitch } from "../theory/pitch.ts";

export interface Progress {
  /** Searching the voicings slot by slot, then HiGHS. */
  readonly stage: "search" | "highs";
  readonly done: number;
  readonly total: number;
}

/** These take the place of the score's own settings. */
export interface HarmonizeOptions extends Settings {
  /** Seconds that HiGHS may take. */
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export const DEFAULT_TIME_LIMIT = 60;
export const WIDEST_RANGE = 36;

function rangeOf([low, high]: readonly [string, string]): Range {
  const range = [midiOf(parsePitch(low)), midiOf(parsePitch(high))] as const;
  if (range[0] > range[1]) throw new InputError(`the lowest note, ${low}, is above the highest, ${high}.`);
  if (range[1] - range[0] > WIDEST_RANGE) throw new InputError(`${low} to ${high} is past the limit of three octaves.`);
  return range;
}

/** A score's settings with the caller's on top. A score keeps those of a style that is not in use, and they are ignored. */
export function settingsOf(saved: Settings = {}, options: HarmonizeOptions): HarmonizeOptions {
  const { decoration, maxLeap, feasibilityOnly, formulation, ...common } = saved;
  const style = options.style ?? saved.style;
  return {
    ...common,
    ...(style === "article" && { maxLeap, feasibilityOnly, formulation }),
    ...(style === "chorale" && { decoration }),
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    ranges: { ...saved.ranges, ...options.ranges },
    leaps: { ...saved.leaps, ...options.leaps },
    rules: { ...saved.rules, ...options.rules },
  };
}

/** The chosen style with the user's settings, checked. */
export function styleFor(options: HarmonizeOptions): Style {
  const { style: id = DEFAULT_STYLE, maxLeap, feasibilityOnly, formulation = "flow", timeLimit } = options;
  if (!STYLE_IDS.includes(id))
    throw new InputError(`${quote(id)} is not a style. The styles are ${STYLE_IDS.join(", ")}.`);
  if (formulation !== "flow" && formulation !== "xyz") throw new InputError("The formulation is flow or xyz.");
  if (id !== "article" && (maxLeap !== undefined || feasibilityOnly || formulation === "xyz")) {
    throw new InputError("The largest leap, feasibility only and the x/y/z program belong to the Article style.");
  }
  if (maxLeap !== undefined && !(Number.isInteger(maxLeap) && maxLeap >= 0 && maxLeap <= WIDEST_RANGE)) {
    throw new InputError(`The largest leap is a whole number of semitones from 0 to ${WIDEST_RANGE}.`);
  }
  if (timeLimit !== undefined && !(timeLimit > 0 && timeLimit < Infinity))
    throw new InputError("The time limit is a number of seconds above 0.");

  const style: Style = STYLES[id];
  const { decoration } = options;
  if (decoration !== undefined && !DECORATION_LEVELS[decoration])
    throw new InputError("Decoration is 0 (none), 1, 2 or 3.");
  if (decoration && !style.ornaments) throw new InputError("Decoration belongs to the Chorale style.");
  const ranges = VOICES.map((voice, i) => {
    const range = options.ranges?.[voice];
    return range ? at(`The ${voice}'s range`, () => rangeOf(range)) : style.limits.ranges[i];
  });
  return {
    ...style,
    limits: { ranges, maxLeap: maxLeap ?? style.limits.maxLeap },
    costsFor: feasibilityOnly ? async () => NO_COSTS : style.costsFor,
  };
}
