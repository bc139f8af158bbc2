import { FilePlus2, Library, LoaderCircle, Play, Redo2, Square, Undo2, WandSparkles } from "lucide-react";
import type { ReactElement } from "react";
import { useStore } from "zustand";
import { Menu } from "../controls/Menu.tsx";
import { Tool } from "../controls/Tool.tsx";
import { EXAMPLES } from "../examples.ts";
import { FileButtons } from "../files/FileButtons.tsx";
import { newPiece, openExample } from "../state/open-piece.ts";
import { redo, undo, usePiece } from "../state/piece.ts";
import { togglePlay, usePlayback } from "../state/playback.ts";
import { harmonize, useSolving } from "../state/solving.ts";

const EXAMPLE_ITEMS = EXAMPLES.map((example) => ({ ...example, choose: () => openExample(example) }));

export function TopBar(): ReactElement {
  const { pastStates, futureStates } = useStore(usePiece.temporal);
  const playing = usePlayback((playback) => playback.playing !== null);
  const solving = useSolving((state) => state.running !== null);
  return (
    <div className="bar top">
      <h1>
        <img src="icon.svg" alt="" width={26} height={26} />
        <span className="roomy-only">Partsong</span>
      </h1>
      <div className="group">
        <Tool label="New" className="labelled" onClick={newPiece}>
          <FilePlus2 />
          <span className="wide-only">New</span>
        </Tool>

        <Menu label="Examples" icon={<Library />} items={EXAMPLE_ITEMS} />
        <FileButtons />
      </div>
      <div className="group">
        <Tool label="Undo" disabled={pastStates.length === 0} onClick={undo}>
          <Undo2 />
        </Tool>
        <Tool label="Redo" disabled={futureStates.length === 0} onClick={redo}>
          <Redo2 />
        </Tool>
      </div>
      <div className="group actions">
        <Tool label={playing ? "Stop" : "Play"} className="labelled outlined" onClick={togglePlay}>
          {playing ? <Square /> : <Play />}
          {playing ? "Stop" : "Play"}
        </Tool>
        <Tool label="Harmonize" className="labelled primary" onClick={harmonize}>
          {solving ? <LoaderCircle className="spin" /> : <WandSparkles />}
          Harmonize
        </Tool>
      </div>
    </div>
  );
}
