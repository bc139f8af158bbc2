import { Eye, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactElement } from "react";
import { hasOpenScore } from "../../engraving/view.ts";
import { choirOf } from "../../score/choir.ts";
import { Segments, TickBox } from "../controls/Choices.tsx";
import { Popover } from "../controls/Popover.tsx";
import { Tool } from "../controls/Tool.tsx";
import { usePiece } from "../state/piece.ts";
import { showSymbols, useShownView } from "../state/symbols.ts";
import { useView, zoomBy, ZOOMS } from "../state/view.ts";

export function ViewOptions(): ReactElement {
  const view = useShownView();
  const opens = usePiece(({ score }) => hasOpenScore(choirOf(score)));
  const set = useView.setState;
  return (
    <Popover
      label="View"
      className="labelled"
      face={
        <>
          <Eye />
          <span className="wide-only">View</span>
        </>
      }
    >
      {opens && (
        <Segments
          label="Staves"
          value={view.open}
          options={[
            [false, "Closed score"],
            [true, "Open score"],
          ]}
          commit={(open) => set({ open })}
        />
      )}
      <TickBox label="Roman numerals" checked={view.numerals} commit={(numerals) => set({ numerals })} />
      <TickBox label="Chord symbols" checked={view.symbols} commit={showSymbols} />
      <TickBox label="Figured bass" checked={view.figures} commit={(figures) => set({ figures })} />
      <div className="zoom">
        <Tool label="Zoom out" className="outlined" disabled={view.zoom === ZOOMS[0]} onClick={() => zoomBy(-1)}>
          <ZoomOut />
        </Tool>
        <span aria-live="polite">{Math.round(100 * view.zoom)}%</span>
        <Tool label="Zoom in" className="outlined" disabled={view.zoom === ZOOMS.at(-1)} onClick={() => zoomBy(1)}>
          <ZoomIn />
        </Tool>
      </div>
      <Segments
        label="Theme"
        value={view.theme}
        options={
          [
            ["system", "Automatic"],
            ["light", "Light"],
            ["dark", "Dark"],
          ] as const
        }
        commit={(theme) => set({ theme })}
      />
    </Popover>
  );
}
