import { useLayoutEffect, useMemo, useRef, useState, type ReactElement } from "react";
import { textWidth } from "../../engraving/fonts.ts";
import { layOut } from "../../engraving/layout.ts";
import { usePiece } from "../state/piece.ts";
import { ChordPicker, type ChordTarget } from "./ChordPicker.tsx";
import { SystemView } from "./SystemView.tsx";

/** Screen pixels for each unit of engraving: large enough to click on a desk, and small enough for two bars on a phone. */
function zoomFor(width: number): number {
  return width < 480 ? 0.8 : width < 800 ? 1 : 1.1;
}

/** Systems after these are drawn only as they scroll into view. */
const EAGER_SYSTEMS = 12;

export function ScoreView(): ReactElement {
  const { score, solved } = usePiece();
  const host = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [target, setTarget] = useState<ChordTarget | null>(null);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);

  const systems = useMemo(() => (width > 0 ? layOut(score, width / zoomFor(width), textWidth) : []), [score, width]);
  return (
    <div ref={host} className={solved ? "score" : "score outdated"}>
      {systems.map((system, i) => (
        <SystemView key={i} system={system} eager={i < EAGER_SYSTEMS} onChord={setTarget} />
      ))}
      {target && <ChordPicker target={target} close={() => setTarget(null)} />}
    </div>
  );
}
