import { fittedNumerals } from "../fitted/chord-classes.ts";
import type { FittedName } from "../fitted/features.ts";
import { shippedWeights, type Weights } from "../fitted/weights.ts";
import type { Style } from "../style.ts";
import { TEXTBOOK } from "./textbook.ts";
import { vocabularyOf } from "./vocabulary.ts";

const vocabulary = vocabularyOf(fittedNumerals);

/** Like the weights, it is loaded at first need: the page only lists the styles. */
const model = (): Promise<typeof import("../fitted/costs.ts")> => import("../fitted/costs.ts");

const CHARACTER = {
  hymn: {
    name: "Hymn",
    summary: "For a congregation or a choir by Sunday: plain chords, easy parts, everyone on the same words.",
    pace: "long notes",
  },
  chorale: {
    name: "Chorale",
    summary: "After Bach: a chord on nearly every beat, a walking bass, passing notes and suspensions.",
    pace: "beat",
  },
} as const;

/** The Textbook's rules, with costs fitted to published settings. */
export function fittedStyle(name: FittedName, weights: () => Promise<Weights>): Style {
  return {
    ...TEXTBOOK,
    ...CHARACTER[name],
    modulates: true,
    vocabulary,
    load: async () => (await model()).prepare(await weights()),
    costsFor: async (moments) => (await model()).fittedCosts(moments, name, await weights(), vocabulary),
    ornaments: name === "chorale",
  };
}

export const HYMN = fittedStyle("hymn", shippedWeights);
export const CHORALE = fittedStyle("chorale", shippedWeights);
