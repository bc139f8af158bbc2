import { useLayoutEffect, useMemo, useRef, type ReactElement } from "react";
import { drawSystem, type Drawing } from "../../engraving/draw-system.ts";
import { fairNotes, withoutBoxes } from "../../engraving/fair-copy.ts";
import { textWidth } from "../../engraving/fonts.ts";
import { layOut, type System } from "../../engraving/layout.ts";
import { elementOf } from "../../engraving/shape.ts";
import type { Marks } from "../../exercises/marks/mark.ts";
import { asPrinted } from "../../exercises/sheet.ts";
import type { Score } from "../../score/score.ts";
import { RedInk } from "./MarksLayer.tsx";

const WIDTH = 900;

function fairSystems(score: Score): System[] {
  return layOut(fairNotes(score), WIDTH, textWidth).map((system) => ({
    ...system,
    bars: system.bars.map((bar) => ({
      ...bar,
      columns: bar.columns.map(withoutBoxes),
    })),
  }));
}

function Line({ drawing, marks }: { readonly drawing: Drawing; readonly marks: Marks }): ReactElement {
  const { system, heads, shape } = drawing;
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => host.current?.replaceChildren(elementOf(shape)), [shape]);
  return (
    <div className="system" style={{ aspectRatio: `${system.width} / ${system.height}` }}>
      <div
        ref={host}
        className="engraving"
        role="img"
        aria-label={`Bars ${system.bars[0].bar.number} to ${system.bars.at(-1)?.bar.number}`}
      />
      <svg className="layer advice" viewBox={`0 0 ${system.width} ${system.height}`} aria-hidden>
        <RedInk system={system} heads={heads} marks={marks} />
      </svg>
    </div>
  );
}

/** An answer with the teacher's red ink. It never enters the library. */
export function MarkedScore({ score, marks }: { readonly score: Score; readonly marks: Marks }): ReactElement {
  const drawings = useMemo(() => fairSystems(asPrinted(score)).map((system) => drawSystem(system)), [score]);
  return (
    <div className="marked-score" tabIndex={0} role="group" aria-label="Marked score">
      {drawings.map((drawing, i) => (
        <Line key={i} drawing={drawing} marks={marks} />
      ))}
    </div>
  );
}
