import { PART_WRITING } from "../part-writing.ts";
import type { FourPartStyle } from "../style.ts";
import { TEXTBOOK } from "../textbook/textbook.ts";
import { vocabularyOf } from "../vocabulary.ts";
import type { Character } from "./character.ts";
import { fittedNumerals } from "./chord-classes.ts";

const vocabulary = vocabularyOf(fittedNumerals);

/** Like the weights, it is loaded at first need: the page only lists the styles. */
const model = (): Promise<typeof import("./costs.ts")> => import("./costs.ts");

/** The rules of part-writing, with costs fitted to published settings. */
export function fittedStyle(character: Character, weights: Character["weights"] = character.weights): FourPartStyle {
  const { name, summary, pace, ornaments, standard } = character;
  return {
    ...TEXTBOOK,
    name,
    summary,
    pace,
    ornaments,
    rules: PART_WRITING,
    standard,
    modulates: true,
    vocabulary,
    load: () => Promise.all([model(), weights()]).then(([{ prepare }, own]) => prepare(own)),
    costsFor: async (moments) => (await model()).fittedCosts(moments, character, await weights(), vocabulary),
  };
}
