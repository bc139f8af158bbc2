import type { ReactElement } from "react";
import { Segments } from "../controls/Choices.tsx";
import { usePrinter } from "../pages/choices.ts";
import { RecordingSheet } from "../tracks/RecordingSheet.tsx";
import { makePapers } from "./papers.ts";

const PAPERS = [
  ["a4", "A4"],
  ["letter", "Letter"],
] as const;

export function PackDialog(): ReactElement {
  const paper = usePrinter((printer) => printer.paper);
  return (
    <RecordingSheet title="Choir pack" action="Make the pack" beside={makePapers}>
      <p>
        One zip to send to the choir: the pages as a PDF, a practice file for the browser, the MusicXML and the tracks.
      </p>
      <div className="paper-size">
        <small>The pages are the choir copy, as it stands under Print or PDF.</small>
        <Segments label="Paper" value={paper} options={PAPERS} commit={(paper) => usePrinter.setState({ paper })} />
      </div>
    </RecordingSheet>
  );
}
