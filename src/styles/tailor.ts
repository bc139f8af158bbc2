import { rolesOf } from "../analysis/roles.ts";
import { chordNotAllowed } from "../rules/catalog/chord-not-allowed.ts";
import { foreignNote } from "../rules/catalog/foreign-note.ts";
import { discourage, forbid, FORBIDDEN, type Ruling } from "../rules/ruling.ts";
import { choirOf, SATB } from "../score/choir.ts";
import type { Score } from "../score/score.ts";
import { STRICTNESS, type Settings, type Strictness } from "../score/settings.ts";
import { InputError, quote } from "../theory/input-error.ts";
import { styleSuiting } from "./auto/auto.ts";
import { choirCosts } from "./choir/costs.ts";
import { limitsOf } from "./choir/limits.ts";
import { CHOIR_RULES, rulesFor } from "./choir/rules.ts";
import { vocabularyFor } from "./choir/vocabulary.ts";
import { amongListed, checkNumerals, widened } from "./course.ts";
import { FOUR_PARTS, type FourPartStyle, type Style } from "./style.ts";
import { AUTO, DEFAULT_STYLE, STYLE_CHOICES, STYLES, type StyleId } from "./styles.ts";

/** What a hard rule costs once it is only discouraged: in the Article style, semitones; in the others, cost points. */
const DISCOURAGED = { article: 6, other: 200 };

/** The rulings of a style that the user may change. That a note belongs to its chord is not one of them. */
export function switchable(style: Pick<Style, "rules">): Ruling[] {
  return style.rules.filter(({ rule }) => rule !== foreignNote && rule !== chordNotAllowed);
}

export function strictnessOf({ cost }: Ruling): Strictness {
  return cost === FORBIDDEN ? "forbidden" : "discouraged";
}

/** A score may hold choices for the rules of a style that is not in use, so any style's rule is a known one. */
function checkRules(rules: NonNullable<Settings["rules"]>): void {
  const ofStyles = Object.values(STYLES).flatMap((style) => switchable(style).map(({ rule }) => rule));
  const ids = [...new Set([...ofStyles, ...CHOIR_RULES].map(({ id }) => id))];
  for (const [id, strictness] of Object.entries(rules)) {
    if (!ids.includes(id)) throw new InputError(`${quote(id)} is not a rule. The rules are ${ids.sort().join(", ")}.`);
    if (!STRICTNESS.includes(strictness))
      throw new InputError(`The rule ${id} is forbidden, discouraged or allowed, not ${quote(strictness)}.`);
  }
}

/** A score's settings with the caller's on top. A score keeps those of a style that is not in use, and they are ignored. */
export function withSaved<Options extends Settings>(saved: Settings = {}, options: Options): Options & Settings {
  const { decoration, texture, maxLeap, feasibilityOnly, formulation, ...common } = saved;
  const style = options.style ?? saved.style;
  return {
    ...common,
    ...(style === "article" && { maxLeap, feasibilityOnly, formulation }),
    ...((style === "chorale" || style === AUTO) && { decoration }),
    ...((style === "folk" || style === "song" || style === AUTO) && {
      texture,
    }),
    ...(Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options),
    ranges: { ...saved.ranges, ...options.ranges },
    leaps: { ...saved.leaps, ...options.leaps },
    rules: { ...saved.rules, ...options.rules },
  };
}

/** The style in which a piece is set: the one that the settings name, or under "auto" the one that suits it. */
export function styleIdOf(score: Score, options: Settings = {}): StyleId {
  const settings = withSaved(score.settings, options);
  const { style = DEFAULT_STYLE } = settings;
  return style === AUTO ? styleSuiting(score, settings) : style;
}

/** The settings that hold for a piece, with the caller's on top, and with "auto" decided. */
export function settingsOf<Options extends Settings>(score: Score, options: Options): Options & Settings {
  const settings = withSaved(score.settings, options);
  if (settings.style !== AUTO) return settings;
  const style = styleSuiting(score, settings);
  const { ornaments, texture }: FourPartStyle = STYLES[style];
  return {
    ...settings,
    style,
    ...(!ornaments && { decoration: undefined }),
    ...(!texture && { texture: undefined }),
  };
}

/** The chosen style, made to fit the user's choir and course. Settings that make no sense are refused. `chosen` stands in for the style that the settings name, as when weights are being fitted. */
export function tailoredStyle(settings: Settings, choir = SATB, chosen?: FourPartStyle): Style {
  const { style: id = DEFAULT_STYLE, rules = {}, chords, counts = [] } = settings;
  if (!STYLE_CHOICES.includes(id))
    throw new InputError(`${quote(id)} is not a style. The styles are ${STYLE_CHOICES.join(", ")}.`);
  // With no tune to go by, as when flags are checked, "auto" is the usual style.
  const usual: FourPartStyle = chosen ?? STYLES[id === AUTO ? DEFAULT_STYLE : id];
  const style = usual.under?.(settings) ?? usual;
  if (style.literal && (rolesOf(choir).count < FOUR_PARTS.length || choir.keyboard))
    throw new InputError(
      `The ${style.name} style is a model of four sung voices. Use another style for ${choir.name}.`,
    );
  checkRules(rules);
  if (chords?.length === 0) throw new InputError("The list of chords to use is empty. Choose at least one.");
  const named = [...(chords ?? []), ...counts.map(({ chord }) => chord)];
  checkNumerals(named, "The list of chords");

  const rulings = (style.literal ? style.rules : rulesFor(style.rules, choir)).flatMap((ruling) => {
    const { rule } = ruling;
    const wanted = rules[rule.id] ?? strictnessOf(ruling);
    if (wanted === strictnessOf(ruling)) return ruling;
    if (wanted === "discouraged") return discourage(rule, DISCOURAGED[id === "article" ? "article" : "other"]);
    return wanted === "forbidden" ? forbid(rule) : [];
  });
  const limits = {
    ...limitsOf(choir, settings, style.maxLeap),
    allows: chords && amongListed([...chords]),
  };
  const vocabulary = named.length > 0 && !style.literal ? widened(style.vocabulary, named) : style.vocabulary;
  return {
    ...style,
    rules: chords ? [...rulings, forbid(chordNotAllowed)] : rulings,
    limits,
    // Whoever names chords expects to see them under those names, and not in another key.
    modulates: style.modulates && named.length === 0,
    vocabulary: style.literal ? vocabulary : vocabularyFor(vocabulary, limits.roles),
    costsFor: choirCosts(style, limits),
  };
}

/** The style of a piece, for its choir and under its settings, with the caller's on top. */
export function styleOf(score: Score, settings: Settings = {}): Style {
  return tailoredStyle(settingsOf(score, settings), choirOf(score));
}

/** A piece under "auto" with the style that it stands for, for those who cannot ask the styles. */
export function withStyleTaken(score: Score): Score {
  return score.settings?.style === AUTO
    ? { ...score, settings: { ...score.settings, style: styleIdOf(score) } }
    : score;
}
