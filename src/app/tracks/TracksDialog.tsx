import type { ReactElement } from "react";
import { RecordingSheet } from "./RecordingSheet.tsx";

export function TracksDialog(): ReactElement {
  return (
    <RecordingSheet title="Rehearsal tracks" action="Make the tracks">
      <p>Each track gives the starting note and a count-in, and then the music.</p>
    </RecordingSheet>
  );
}
