import { drawSystem } from "../../engraving/draw-system.ts";
import { textWidth } from "../../engraving/fonts.ts";
import { layOut } from "../../engraving/layout.ts";
import type { Score } from "../../score/score.ts";
import { drawSoon } from "./draw-queue.ts";

/** Short systems, so that each is a short task. */
const WIDTH = 600;

/** Engraves a score for nobody, so that the engraver's code is compiled before the first edit needs it. */
export function rehearse(score: Score): void {
  for (const system of layOut(score, WIDTH, textWidth)) drawSoon(() => drawSystem(system), false);
}
