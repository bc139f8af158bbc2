import { X } from "lucide-react";
import type { ReactElement } from "react";
import { Tool } from "../controls/Tool.tsx";
import { useHeightAs } from "../controls/use-height.ts";
import { Piano } from "../keyboard/Piano.tsx";
import { Verses } from "../lyrics/Verses.tsx";
import { useSaving } from "../state/autosave.ts";
import { focusScore } from "../state/navigation.ts";
import { usePanes } from "../state/view.ts";

function close(): void {
  usePanes.setState({ dock: null });
  focusScore();
}

/** The piano or the verses, at the foot of the screen, with the score in sight above. */
export function Dock(): ReactElement | null {
  const dock = usePanes((panes) => panes.dock);
  const piece = useSaving((saving) => saving.id);
  const measure = useHeightAs("--dock-height");
  return (
    dock && (
      <section
        ref={measure}
        className="dock"
        aria-label={dock === "piano" ? "Piano" : "Lyrics"}
        onKeyDown={({ key }) => key === "Escape" && close()}
      >
        {dock === "piano" ? <Piano /> : <Verses key={piece} />}
        <Tool label={`Close the ${dock}`} className="close" onClick={close}>
          <X />
        </Tool>
      </section>
    )
  );
}
