import { Save } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { reachOf } from "../../formats/partsong/link-address.ts";
import { writeFragment } from "../../formats/partsong/link.ts";
import { voicesOf } from "../../score/choir.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { Tool } from "../controls/Tool.tsx";
import { saveAsFile } from "../state/library.ts";
import { usePiece } from "../state/piece.ts";
import { ForSingers } from "./ForSingers.tsx";
import { LinkField } from "./LinkField.tsx";
import "./share.css";

export function ShareDialog(): ReactElement {
  const score = usePiece((piece) => piece.score);
  const link = useMemo(() => new URL(writeFragment(score), location.href).href, [score]);
  const sung = !score.exercise && voicesOf(score).some((voice) => score.voices[voice].some(({ pitch }) => pitch));
  const reach = reachOf(location.href);
  return (
    <Dialog title="Share or save">
      <div className="body">
        {sung && <ForSingers score={score} />}
        <section>
          <h3>{sung ? "For editing" : "A link"}</h3>
          <small>
            The whole piece is inside the link, and nothing is uploaded. Whoever opens it gets a copy of their own.
          </small>
          {!sung && reach !== "anyone" && (
            <p className="unreachable" role="note">
              Partsong is running at {location.host}, which others cannot reach: its links open only on {reach}. Send a
              file instead.
            </p>
          )}
          <LinkField label="Link to the piece" link={link} first={!sung} />
        </section>
        <section>
          <h3>A file</h3>
          <small>
            A .partsong file keeps everything, pins and settings too. It is also your backup, should this browser’s data
            be cleared.
          </small>
          <Tool label="Save as a file" className="labelled outlined" onClick={() => saveAsFile()}>
            <Save />
            Save as a file
          </Tool>
        </section>
      </div>
    </Dialog>
  );
}
