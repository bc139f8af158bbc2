import type { ReactElement } from "react";
import { AdvicePanels } from "./advice/AdvicePanels.tsx";
import { DropZone } from "./files/DropZone.tsx";
import { EntryBar } from "./panels/EntryBar.tsx";
import { PiecePanel } from "./panels/PiecePanel.tsx";
import { StatusLine } from "./panels/StatusLine.tsx";
import { TopBar } from "./panels/TopBar.tsx";
import { VoicesPanel } from "./panels/VoicesPanel.tsx";
import { ScoreHeading } from "./score-view/ScoreHeading.tsx";
import { ScoreView } from "./score-view/ScoreView.tsx";
import { useShortcuts } from "./shortcuts.ts";

export function App(): ReactElement {
  useShortcuts();
  return (
    <DropZone>
      <header className="toolbar">
        <TopBar />
        <EntryBar />
      </header>
      <div className="desk">
        <main>
          <StatusLine />
          <article className="paper">
            <ScoreHeading />
            <ScoreView />
          </article>
        </main>
        <aside aria-label="Settings">
          <AdvicePanels />
          <PiecePanel />
          <VoicesPanel />
          <p className="credit">
            Styles fitted to the Open Hymnal Project and to Bach’s chorales, from Mark Gotham’s Chorale-Corpus. Piano:
            Salamander Grand by Alexander Holm, CC BY 3.0.
          </p>
        </aside>
      </div>
    </DropZone>
  );
}
