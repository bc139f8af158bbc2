import { BookOpen, FilePlus2, Library, Redo2, Share2, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import { useStore } from "zustand";
import { Menu } from "../controls/Menu.tsx";
import { Tool } from "../controls/Tool.tsx";
import { ExerciseMenu } from "../exercises/ExerciseMenu.tsx";
import { FileButtons } from "../files/FileButtons.tsx";
import { shownKeys } from "../keyboard/key-names.ts";
import { EXAMPLES, SHOWPIECES } from "../state/examples.ts";
import { redo, undo } from "../state/history.ts";
import { newPiece, openExample } from "../state/open-piece.ts";
import { usePiece } from "../state/piece.ts";
import { showDialog } from "../state/view.ts";
import { ViewOptions } from "./ViewOptions.tsx";

const EXAMPLE_ITEMS = [...SHOWPIECES, ...EXAMPLES].map((example) => ({
  ...example,
  startsGroup: example === EXAMPLES[0],
  choose: () => openExample(example, SHOWPIECES.includes(example)),
}));

export function TopBar(): ReactElement {
  const canUndo = useStore(usePiece.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(usePiece.temporal, ({ futureStates }) => futureStates.length > 0);
  return (
    <div className="bar top">
      <h1>
        <img src="icon.svg" alt="" width={26} height={26} />
        <span className="name">Partsong</span>
      </h1>
      <div className="group">
        <Tool label="Library" className="labelled" onClick={() => showDialog("library")}>
          <Library />
          <span className="wide-only">Library</span>
        </Tool>
        <Tool label="New" className="labelled" onClick={newPiece}>
          <FilePlus2 />
          <span className="wide-only">New</span>
        </Tool>
        <Menu label="Examples" icon={<BookOpen />} items={EXAMPLE_ITEMS} />
        <ExerciseMenu />
        <FileButtons />
        <Tool label="Share" className="labelled" onClick={() => showDialog("link")}>
          <Share2 />
          <span className="wide-only">Share</span>
        </Tool>
      </div>
      <div className="group">
        <Tool label="Undo" keys={shownKeys("Ctrl+Z")} disabled={!canUndo} onClick={undo}>
          <Undo2 />
        </Tool>
        <Tool label="Redo" keys={shownKeys("Ctrl+Shift+Z")} disabled={!canRedo} onClick={redo}>
          <Redo2 />
        </Tool>
        <ViewOptions />
      </div>
    </div>
  );
}
