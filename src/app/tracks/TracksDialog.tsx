import type { ReactElement } from "react";
import { RecordingSheet } from "./RecordingSheet.tsx";

export function TracksDialog({ atOnce }: { readonly atOnce?: boolean }): ReactElement {
  return (
    <RecordingSheet title="Rehearsal tracks" action="Make the tracks" atOnce={atOnce}>
      <p>Each track gives the starting note and a count-in, and then the music.</p>
    </RecordingSheet>
  );
}

export function UsualTracksDialog(): ReactElement {
  return <TracksDialog atOnce />;
}
