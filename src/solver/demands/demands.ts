import type { Slot } from "../../analysis/slots.ts";
import type { Score } from "../../score/score.ts";
import type { Settings } from "../../score/settings.ts";
import type { Style } from "../../styles/style.ts";
import type { Demand } from "../milp/side-rows.ts";
import { countDemands } from "./counts.ts";
import { jumpDemands } from "./jumps.ts";
import { phraseDemands } from "./phrases.ts";

/** All that the score and its settings ask of the piece as a whole. */
export function demandsOf(score: Score, slots: readonly Slot[], style: Style, settings: Settings): Demand[] {
  return [
    ...jumpDemands(slots, style),
    ...(settings.repeatedPhrases ? phraseDemands(score, slots, settings.repeatedPhrases) : []),
    ...(settings.counts ?? []).flatMap((count) => countDemands(slots, count)),
  ];
}
