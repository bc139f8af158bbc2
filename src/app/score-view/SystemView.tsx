import { memo, useEffect, useLayoutEffect, useRef, useState, type ReactElement } from "react";
import { drawSystem, type Drawing } from "../../engraving/draw-system.ts";
import type { System } from "../../engraving/layout.ts";
import { elementOf, reshape } from "../../engraving/shape.ts";
import { voicesOf } from "../../score/choir.ts";
import { messageOf } from "../../theory/input-error.ts";
import { AdviceLayer } from "../advice/AdviceLayer.tsx";
import { MarksLayer } from "../exercises/MarksLayer.tsx";
import { SignButtons } from "../signs/SignButtons.tsx";
import { saveAsFile } from "../state/library.ts";
import { say } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { ChordLane } from "./ChordLane.tsx";
import { IntroductionMarkers, Markers } from "./Markers.tsx";
import { NoteInput } from "./NoteInput.tsx";
import { drawSoon } from "./draw-queue.ts";

interface Props {
  readonly system: System;
  /** Drawn at once, seen or not. In a long score, the edit itself takes enough of a task. */
  readonly eager: boolean;
  /** Partsong's notes are faded. */
  readonly outdated: boolean;
}

type Drawn = Pick<Drawing, "system" | "heads">;

/** What each host is showing. */
const drawings = new WeakMap<Element, Drawing>();

function tryDrawing(host: HTMLDivElement, system: System): Drawn {
  const last = drawings.get(host);
  try {
    const drawing = drawSystem(system, last);
    if (last && host.firstElementChild) reshape(host.firstElementChild, last.shape, drawing.shape);
    else host.append(elementOf(drawing.shape));
    drawings.set(host, drawing);
    return { system, heads: drawing.heads };
  } catch (error) {
    host.replaceChildren();
    drawings.delete(host);
    say({
      kind: "error",
      text: `The line from bar ${system.bars[0].bar.number} could not be drawn (${messageOf(error)}). Your piece is unharmed.`,
      action: { label: "Save as a file", run: () => saveAsFile() },
    });
    return { system, heads: [] };
  }
}

/** The old drawing stays until the new one replaces it, and the layers go by the one that is on the screen. */
export const SystemView = memo(function SystemView({ system, eager, outdated }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState<Drawn | null>(null);
  const [seen, setSeen] = useState(false);
  const [faded, setFaded] = useState(outdated);
  const shown = eager || seen;
  const { introduction } = system.bars[0].bar;
  const due = shown && drawn?.system !== system;
  // Just after a change of choir the drawing is still the old choir's, whose voices can be neither marked nor written.
  const layered = usePiece(
    ({ score }) => shown && `${drawn?.system.staves.flatMap(({ voices }) => voices)}` === `${voicesOf(score)}`,
  );

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setSeen(!!entries.at(-1)?.isIntersecting), {
      rootMargin: "60% 0px",
    });
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (due) return drawSoon(() => host.current && setDrawn(tryDrawing(host.current, system)), eager);
  }, [system, due, eager]);

  // The browser must style and paint every note again, so this too takes its turn.
  useLayoutEffect(() => {
    if (shown && faded !== outdated) return drawSoon(() => setFaded(outdated), eager);
  }, [shown, faded, outdated, eager]);

  return (
    <div className="system" style={{ aspectRatio: `${system.width} / ${system.height}` }}>
      {introduction && <IntroductionMarkers system={system} />}
      {layered && drawn && <Markers {...drawn} />}
      <div
        ref={host}
        className={faded ? "engraving outdated" : "engraving"}
        role="img"
        aria-label={
          introduction ? "Introduction" : `Bars ${system.bars[0].bar.number} to ${system.bars.at(-1)?.bar.number}`
        }
      />
      {layered && drawn && <Layers drawn={drawn} />}
    </div>
  );
});

const Layers = memo(function Layers({ drawn: { system, heads } }: { readonly drawn: Drawn }): ReactElement {
  return (
    <>
      <AdviceLayer system={system} heads={heads} />
      <MarksLayer system={system} heads={heads} />
      <NoteInput system={system} heads={heads} />
      <ChordLane system={system} />
      <SignButtons system={system} />
    </>
  );
});
