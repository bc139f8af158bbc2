import type { ReactElement } from "react";
import { OwnChoirDialog } from "./choir/OwnChoirDialog.tsx";
import { Guard } from "./controls/Guard.tsx";
import { onDemand } from "./controls/on-demand.tsx";
import { useHeightAs } from "./controls/use-height.ts";
import { ExerciseBrief } from "./exercises/ExerciseBrief.tsx";
import { DropZone } from "./files/DropZone.tsx";
import { KeysSheet } from "./keyboard/KeysSheet.tsx";
import { useShortcuts } from "./keyboard/shortcuts.ts";
import { LibraryDialog } from "./library/LibraryDialog.tsx";
import { SaveState, StorageBanner } from "./library/SaveState.tsx";
import { Dock } from "./panels/Dock.tsx";
import { SidePanel } from "./panels/SidePanel.tsx";
import { StatusLine } from "./panels/StatusLine.tsx";
import { TaskTabs } from "./panels/TaskTabs.tsx";
import { TransposeDialog } from "./panels/TransposeDialog.tsx";
import { ScoreHeading } from "./score-view/ScoreHeading.tsx";
import { ScoreView } from "./score-view/ScoreView.tsx";
import { focusScore } from "./state/navigation.ts";
import { usePanes } from "./state/view.ts";
import { EditTools } from "./toolbar/EditTools.tsx";
import { EntryBar } from "./toolbar/EntryBar.tsx";
import { TopBar } from "./toolbar/TopBar.tsx";
import { Transport } from "./toolbar/Transport.tsx";

const DIALOGS = {
  library: <LibraryDialog />,
  link: onDemand(async () => (await import("./library/ShareDialog.tsx")).ShareDialog),
  transpose: <TransposeDialog />,
  keys: <KeysSheet />,
  choirs: <OwnChoirDialog />,
  practise: onDemand(async () => (await import("./exercises/PractiseDialog.tsx")).PractiseDialog),
  set: onDemand(async () => (await import("./exercises/SetDialog.tsx")).SetDialog),
  marking: onDemand(async () => (await import("./exercises/MarkingDialog.tsx")).MarkingDialog),
  pack: onDemand(async () => (await import("./pack/PackDialog.tsx")).PackDialog),
  tracks: onDemand(async () => (await import("./tracks/TracksDialog.tsx")).TracksDialog),
  usualTracks: onDemand(async () => (await import("./tracks/TracksDialog.tsx")).UsualTracksDialog),
};

function OpenDialog(): ReactElement | null {
  const name = usePanes((panes) => panes.dialog);
  return name && DIALOGS[name];
}

export function App(): ReactElement {
  useShortcuts();
  const measure = useHeightAs("--toolbar-height");
  return (
    <DropZone>
      <header ref={measure} className="toolbar">
        <button type="button" className="skip tool labelled primary" onClick={focusScore}>
          Go to the score
        </button>
        <TopBar />
        <EntryBar />
        <div className="foot">
          <EditTools />
          <TaskTabs foot />
          <Transport />
        </div>
        <StorageBanner />
      </header>
      <div className="desk">
        <main>
          <StatusLine />
          <article className="paper">
            <SaveState />
            <ScoreHeading />
            <ExerciseBrief />
            <Guard what="The score">
              <ScoreView />
            </Guard>
          </article>
          <Dock />
        </main>
        <SidePanel />
      </div>
      <OpenDialog />
    </DropZone>
  );
}
