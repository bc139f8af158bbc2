import type { Moment } from "../../analysis/moment.ts";
import { characterOf, type FittedName } from "./features.ts";
import type { Habits, Weights } from "./weights.ts";

type Signs = NonNullable<Weights["steady"]>["signs"];

/** Whether a tune asks for steady harmony. With no melody to go by, the harmony moves. */
export function isSteady(moments: readonly Moment[], name: FittedName, signs: Signs): boolean {
  return characterOf(moments, name).reduce((sum, sign) => sum + (signs[sign] ?? 0), 0) > 0;
}

export function habitsFor(moments: readonly Moment[], name: FittedName, { habits, steady }: Weights): Habits {
  return steady && isSteady(moments, name, steady.signs) ? steady.habits : habits;
}
