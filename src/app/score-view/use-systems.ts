import { useEffect, useMemo, useState } from "react";
import { textWidth } from "../../engraving/fonts.ts";
import { allAtOnce, steadyLayout, type Steps, type System } from "../../engraving/layout.ts";
import type { View } from "../../engraving/view.ts";
import type { Score } from "../../score/score.ts";

/** Laying out stops for the page's other work after this many milliseconds. */
const BUDGET_MS = 5;
/** A score of so few bars is soon done, and to stop would cost it a frame. */
export const FEW_BARS = 48;

type Systems = readonly System[];
const NONE: Systems = [];

export interface Lines {
  readonly systems: Systems;
  /** They are still those of an earlier score or width. */
  readonly stale: boolean;
}

function advance(steps: Steps<Systems>): Systems | null {
  for (const until = performance.now() + BUDGET_MS; performance.now() < until;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
  return null;
}

/** A long score is laid out in the tasks after an edit, and its old lines stay till then. */
export function useSystems(score: Score, width: number, { open, numerals, symbols, figures }: View): Lines {
  const [layOut] = useState(() => steadyLayout(textWidth));
  const { steps, atOnce } = useMemo(() => {
    const steps = layOut(score, width, { open, numerals, symbols, figures });
    return { steps, atOnce: width === 0 ? NONE : score.bars.length <= FEW_BARS ? allAtOnce(steps) : null };
  }, [layOut, score, width, open, numerals, symbols, figures]);
  const [latest, setLatest] = useState<{ systems: Systems; steps?: Steps<Systems> }>({ systems: NONE });
  if (atOnce && atOnce !== latest.systems) setLatest({ systems: atOnce, steps });

  useEffect(() => {
    if (atOnce) return;
    let timer = setTimeout(function goOn() {
      try {
        const systems = advance(steps);
        if (systems) setLatest({ systems, steps });
        else timer = setTimeout(goOn);
      } catch (error) {
        // Thrown from an update, it reaches the guard around the score.
        setLatest(() => {
          throw error;
        });
      }
    });
    return () => clearTimeout(timer);
  }, [steps, atOnce]);

  return { systems: atOnce ?? latest.systems, stale: !atOnce && latest.steps !== steps };
}
