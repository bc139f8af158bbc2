import { useEffect, useLayoutEffect, useRef, useState, type ReactElement } from "react";
import { drawSystem } from "../../engraving/draw-system.ts";
import type { System } from "../../engraving/layout.ts";
import type { DrawnHead } from "../../engraving/locate.ts";
import { AdviceLayer } from "../advice/AdviceLayer.tsx";
import { sayError } from "../state/message.ts";
import { ChordLane } from "./ChordLane.tsx";
import type { ChordTarget } from "./ChordPicker.tsx";
import { Markers } from "./Markers.tsx";
import { NoteInput } from "./NoteInput.tsx";

interface Props {
  readonly system: System;
  /** Drawn at once, without waiting to be seen. */
  readonly eager: boolean;
  readonly onChord: (target: ChordTarget) => void;
}

export function SystemView({ system, eager, onChord }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const drawnAs = useRef("");
  const [heads, setHeads] = useState<readonly DrawnHead[]>([]);
  const [seen, setSeen] = useState(false);
  const shown = eager || seen;
  const { number: first } = system.bars[0].bar;

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setSeen(!!entries.at(-1)?.isIntersecting), {
      rootMargin: "100% 0px",
    });
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    // A system is plain data, so an edit elsewhere leaves its text, and its drawing, as they were.
    const text = shown && JSON.stringify(system);
    if (!host.current || !text || text === drawnAs.current) return;
    drawnAs.current = text;
    try {
      setHeads(drawSystem(host.current, system));
    } catch (error) {
      sayError(error, `The line from bar ${first} could not be drawn, but you can still export the score. `);
    }
  }, [system, shown, first]);

  return (
    <div className="system" style={{ aspectRatio: `${system.width} / ${system.height}` }}>
      <Markers system={system} heads={heads} />
      <div
        ref={host}
        className="engraving"
        role="img"
        aria-label={`Bars ${first} to ${system.bars.at(-1)?.bar.number}`}
      />
      {shown && <AdviceLayer system={system} heads={heads} />}
      {shown && <NoteInput system={system} heads={heads} />}
      {shown && <ChordLane system={system} onChord={onChord} />}
    </div>
  );
}
