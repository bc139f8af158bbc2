import type { Sounding } from "../../analysis/slots.ts";
import type { Program } from "./program.ts";
import type { Demand } from "./side-rows.ts";

/** The answer of a search. */
export interface Found {
  readonly path: readonly Sounding[];
  /** With the price of any demand that is not met. */
  readonly objective: number;
  /** No path is better by more than this. 0 when the path is proved best. */
  readonly gap: number;
  readonly unmet: readonly Demand[];
  readonly program: Program;
}

/** Whether the bound shows that the unmet demands cannot be met: no path is better by anything near their price. */
export function cannotBeMet({ unmet, gap }: Pick<Found, "unmet" | "gap">): boolean {
  return unmet.every(({ price }) => gap < price / 2);
}
