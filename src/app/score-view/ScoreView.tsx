import { useLayoutEffect, useRef, useState, useSyncExternalStore, type ReactElement } from "react";
import { useShownScore } from "../advice/shown-score.ts";
import { SyllableField } from "../lyrics/SyllableField.tsx";
import { SignEditor } from "../signs/SignEditor.tsx";
import { useChordTarget } from "../state/chord-target.ts";
import { SCORE_ID } from "../state/navigation.ts";
import { useSignTarget } from "../state/sign-target.ts";
import { useOutdated, useSolving } from "../state/solving.ts";
import { useShownView } from "../state/symbols.ts";
import { ChordPicker } from "./ChordPicker.tsx";
import { useFollowing } from "./follow.ts";
import { SystemView } from "./SystemView.tsx";
import { useChartPaste } from "./use-chart-paste.ts";
import { usePerformedSystems } from "./use-performed-systems.ts";

/**
 * Screen pixels for each unit of engraving: large enough to click on a desk, and small enough for two bars on a phone
 * and for two lines of a hymn on a laptop.
 */
function scaleFor(width: number, low: boolean): number {
  return width < 480 ? 0.8 : low ? 0.9 : width < 800 ? 1 : 1.1;
}

const LOW_WINDOW = matchMedia("(height < 1000px) and (pointer: fine)");

function watchWindow(changed: () => void): () => void {
  LOW_WINDOW.addEventListener("change", changed);
  return () => LOW_WINDOW.removeEventListener("change", changed);
}

/** A longer score is drawn only as it scrolls into view. */
const SHORT_SCORE = 12;

export function ScoreView(): ReactElement {
  const score = useShownScore();
  const outdated = useOutdated();
  const renewing = useSolving((state) => state.renewing);
  const view = useShownView();
  const target = useChordTarget((state) => state.target);
  const sign = useSignTarget((state) => state.target);
  const host = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const low = useSyncExternalStore(watchWindow, () => LOW_WINDOW.matches);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);

  const { systems, stale } = usePerformedSystems(score, width / (scaleFor(width, low) * view.zoom), view);
  useFollowing(host, { systems, stale });
  useChartPaste();

  return (
    <>
      <div
        ref={host}
        id={SCORE_ID}
        className={score.chords.length === 0 ? "score bare" : "score"}
        role="application"
        aria-label="Score"
        aria-description="Arrows move from note to note, the letters A to G write, and the question mark lists all keys."
        aria-busy={renewing}
        tabIndex={0}
      >
        {systems.map((system, i) => (
          <SystemView key={i} system={system} eager={systems.length <= SHORT_SCORE} outdated={outdated} />
        ))}
        <SyllableField systems={systems} width={width} />
      </div>
      {target && <ChordPicker target={target} systems={systems} />}
      {sign && <SignEditor target={sign} systems={systems} />}
    </>
  );
}
