import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import type { Voice } from "../../score/score.ts";

/** Where the pointer would write a note, or is dragging one to. */
export interface Aim {
  readonly voice: Voice;
  readonly time: number;
  readonly length: number;
  readonly step: number;
}

export const PitchHints: (props: { readonly system: System; readonly aim: Aim | null }) => ReactElement | null = () =>
  null;
