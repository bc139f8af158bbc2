import { chordNotAllowed } from "../rules/catalog/chord-not-allowed.ts";
import { foreignNote } from "../rules/catalog/foreign-note.ts";
import { discourage, forbid, FORBIDDEN, type Ruling } from "../rules/ruling.ts";
import { parseRange, WIDEST_RANGE } from "../score/range.ts";
import { STRICTNESS, type Settings, type Strictness } from "../score/settings.ts";
import { VOICES } from "../score/voice.ts";
import { at, InputError, quote } from "../theory/input-error.ts";
import { amongListed, checkNumerals, widened } from "./course.ts";
import type { Style } from "./style.ts";
import { DEFAULT_STYLE, STYLE_IDS, STYLES } from "./styles.ts";

/** What a hard rule costs once it is only discouraged: in the Article style, semitones; in the others, cost points. */
const DISCOURAGED = { article: 6, other: 200 };

function checkedLeap(leap: number | undefined): number | undefined {
  if (leap !== undefined && !(Number.isInteger(leap) && leap >= 0 && leap <= WIDEST_RANGE)) {
    throw new InputError(`The largest leap is a whole number of semitones from 0 to ${WIDEST_RANGE}.`);
  }
  return leap;
}

/** The rulings of a style that the user may change. That a note belongs to its chord is not one of them. */
export function switchable(style: Style): Ruling[] {
  return style.rules.filter(({ rule }) => rule !== foreignNote && rule !== chordNotAllowed);
}

export function strictnessOf({ cost }: Ruling): Strictness {
  return cost === FORBIDDEN ? "forbidden" : "discouraged";
}

/** A score may hold choices for the rules of a style that is not in use, so any style's rule is a known one. */
function checkRules(rules: NonNullable<Settings["rules"]>): void {
  const ids = [...new Set(Object.values(STYLES).flatMap((style) => switchable(style).map(({ rule }) => rule.id)))];
  for (const [id, strictness] of Object.entries(rules)) {
    if (!ids.includes(id)) throw new InputError(`${quote(id)} is not a rule. The rules are ${ids.sort().join(", ")}.`);
    if (!STRICTNESS.includes(strictness))
      throw new InputError(`The rule ${id} is forbidden, discouraged or allowed, not ${quote(strictness)}.`);
  }
}

/** A score's settings with the caller's on top. A score keeps those of a style that is not in use, and they are ignored. */
export function withSaved<Options extends Settings>(saved: Settings = {}, options: Options): Options & Settings {
  const { decoration, maxLeap, feasibilityOnly, formulation, ...common } = saved;
  const style = options.style ?? saved.style;
  return {
    ...common,
    ...(style === "article" && { maxLeap, feasibilityOnly, formulation }),
    ...(style === "chorale" && { decoration }),
    ...(Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options),
    ranges: { ...saved.ranges, ...options.ranges },
    leaps: { ...saved.leaps, ...options.leaps },
    rules: { ...saved.rules, ...options.rules },
  };
}

/** The chosen style, made to fit the user's choir and course. Settings that make no sense are refused. */
export function tailoredStyle(settings: Settings): Style {
  const { style: id = DEFAULT_STYLE, rules = {}, chords, counts = [] } = settings;
  if (!STYLE_IDS.includes(id))
    throw new InputError(`${quote(id)} is not a style. The styles are ${STYLE_IDS.join(", ")}.`);
  const style: Style = STYLES[id];
  checkRules(rules);
  if (chords?.length === 0) throw new InputError("The list of chords to use is empty. Choose at least one.");
  const named = [...(chords ?? []), ...counts.map(({ chord }) => chord)];
  checkNumerals(named, "The list of chords");

  const rulings = style.rules.flatMap((ruling) => {
    const { rule } = ruling;
    const wanted = rules[rule.id] ?? strictnessOf(ruling);
    if (wanted === strictnessOf(ruling)) return ruling;
    if (wanted === "discouraged") return discourage(rule, DISCOURAGED[id === "article" ? "article" : "other"]);
    return wanted === "forbidden" ? forbid(rule) : [];
  });
  const ranges = VOICES.map((voice, i) => {
    const range = settings.ranges?.[voice];
    return range ? at(`The ${voice}'s range`, () => parseRange(range)) : style.limits.ranges[i];
  });
  return {
    ...style,
    rules: chords ? [...rulings, forbid(chordNotAllowed)] : rulings,
    limits: {
      ranges,
      maxLeap: checkedLeap(settings.maxLeap) ?? style.limits.maxLeap,
      leaps: VOICES.map((voice) => checkedLeap(settings.leaps?.[voice])),
      allows: chords && amongListed([...chords]),
    },
    // Whoever names chords expects to see them under those names, and not in another key.
    modulates: style.modulates && named.length === 0,
    vocabulary: named.length > 0 && id !== "article" ? widened(style.vocabulary, named) : style.vocabulary,
  };
}
