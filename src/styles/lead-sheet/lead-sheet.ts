import { inEveryPosition, sameChord } from "../../analysis/harmony.ts";
import { NO_VOICES } from "../../analysis/sonority.ts";
import { clash } from "../../rules/catalog/clash.ts";
import { doubledDissonance, doubledLeadingTone } from "../../rules/catalog/doubling.ts";
import { incompleteChord } from "../../rules/catalog/incomplete-chord.ts";
import { overlap } from "../../rules/catalog/overlap.ts";
import type { Rule } from "../../rules/rule.ts";
import { discourage, type Ruling } from "../../rules/ruling.ts";
import type { Settings, Texture } from "../../score/settings.ts";
import type { Key } from "../../theory/key.ts";
import { numeralsIn } from "../course.ts";
import { SONGBOOK_EDITOR } from "../editors.ts";
import { PART_WRITING } from "../part-writing.ts";
import type { FourPartStyle } from "../style.ts";
import { textbookNumerals } from "../textbook/chords.ts";
import { TEXTBOOK } from "../textbook/textbook.ts";
import { vocabularyOf } from "../vocabulary.ts";
import type { Idiom } from "./idiom.ts";
import { shippedWeights, type Weights } from "./weights.ts";

export const USUAL_TEXTURE: Texture = "moving";

/** Like the weights, it is loaded at first need: the page only lists the styles. */
const model = (): Promise<typeof import("./costs.ts")> => import("./costs.ts");

/** The tune meets each chord on many beats, and a fault is paid for on each, so these prices are low. */
const PRICES = { doubled: 60, clash: 12 };

/** A tune that passes through a note of the held chord doubles nothing, and clashes with nothing. */
function whenStruck(rule: Rule): Rule {
  return {
    ...rule,
    sonority: (sonority, limits) => (sonority.struck ? NO_VOICES : (rule.sonority?.(sonority, limits) ?? NO_VOICES)),
  };
}

/** Voices that only take other notes of the same chord may pass each other's last. */
function betweenChords(rule: Rule): Rule {
  return {
    ...rule,
    motion: (from, to, limits) =>
      sameChord(from.harmony, to.harmony) ? NO_VOICES : (rule.motion?.(from, to, limits) ?? NO_VOICES),
  };
}

/** A chart is as free as a written lead sheet, so the rules that give way to one are only discouraged. */
const RULES: readonly Ruling[] = PART_WRITING.map((ruling) => {
  const { rule, underSymbols } = ruling;
  if (rule === doubledLeadingTone || rule === doubledDissonance) return discourage(whenStruck(rule), PRICES.doubled);
  if (rule === clash) return discourage(whenStruck(rule), PRICES.clash);
  if (underSymbols === undefined || rule === incompleteChord) return ruling;
  return discourage(rule === overlap ? betweenChords(rule) : rule, underSymbols);
});

/** Root position and first inversion, and the other inversions of the dominant seventh. */
function positionsOf(chord: string): string[] {
  return inEveryPosition(chord).slice(0, chord === "V7" ? undefined : 2);
}

/** A style that first writes a chart of chords over the tune, and then has the choir sing it. */
export function leadSheetStyle(idiom: Idiom, weights: () => Promise<Weights> = shippedWeights): FourPartStyle {
  const numerals = (key: Key): string[] => idiom.chords(key).flatMap(positionsOf);
  const underTune = vocabularyOf(numerals);
  const anywhere = vocabularyOf((key) => [...new Set([...numerals(key), ...textbookNumerals(key)])]);
  const vocabulary: FourPartStyle["vocabulary"] = (moment) => {
    const { given, roles, pinnedFigures } = moment;
    const tuneAlone = given.every((note, voice) => (voice === roles.melody) === (note !== null));
    return (tuneAlone && !pinnedFigures ? underTune : anywhere)(moment);
  };

  function under({ texture = USUAL_TEXTURE, chords, repeatedPhrases }: Settings): FourPartStyle {
    const listed = (key: Key): string[] => [
      ...new Set(numeralsIn(chords ?? [], key).map((text) => inEveryPosition(text)[0])),
    ];
    const brief = { idiom, texture, chords: chords ? listed : idiom.chords, varied: repeatedPhrases === "different" };
    return {
      ...TEXTBOOK,
      name: idiom.name,
      summary: idiom.summary,
      pace: "beat",
      texture,
      rules: RULES,
      standard: SONGBOOK_EDITOR,
      numerals,
      vocabulary,
      under,
      load: () => Promise.all([model(), weights()]).then(([{ prepare }, own]) => prepare(own)),
      costsFor: async (moments) =>
        (await model()).chartCosts(moments, brief, await weights(), await TEXTBOOK.costsFor(moments)),
    };
  }
  return under({});
}
