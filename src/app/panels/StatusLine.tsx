import { CircleAlert, Info, X } from "lucide-react";
import type { ReactElement } from "react";
import { positionLabel } from "../../score/timeline.ts";
import type { Progress } from "../../solver/options.ts";
import { pitchLabel } from "../../theory/pitch.ts";
import { Tool } from "../controls/Tool.tsx";
import { useEntry, useSelectedNote } from "../state/entry.ts";
import { say, useMessage, type Message } from "../state/message.ts";
import { hasNotes, usePiece, type Piece } from "../state/piece.ts";
import { cancel, useSolving } from "../state/solving.ts";
import { VOICE_NAMES } from "../voice-names.ts";

function nextStep({ score, solved }: Piece): string {
  if (solved) return "Press Play to hear it. The small notes are Partsong’s: pin any that you want to keep.";
  if (hasNotes(score, false)) return "Something has changed. Press Harmonize to renew the faded notes.";
  if (hasNotes(score, true) || score.chords.length > 0)
    return "Press Harmonize to set this for four voices, or click the staff to change it.";
  return "Click the staff to write a melody, or click under a beat to pin a chord.";
}

/** One line on what to do next, under any message or progress. Those float, so that the score never moves for them. */
export function StatusLine(): ReactElement {
  const piece = usePiece();
  const message = useMessage((state) => state.message);
  const { running, progress } = useSolving();
  const selection = useEntry((entry) => entry.selection);
  const note = useSelectedNote();
  const selected = note &&
    selection && [
      `${VOICE_NAMES[selection.voice]} ${note.pitch ? pitchLabel(note.pitch) : "rest"}`,
      positionLabel(piece.score, note.start),
      note.pinned ? "pinned" : "not pinned",
    ];
  return (
    <>
      <div className="status" role="status">
        <span>{nextStep(piece)}</span>
        <span className="selected">{selected?.join(" · ")}</span>
      </div>
      {running ? <Working progress={progress} /> : message && <Notice message={message} />}
    </>
  );
}

function Working({ progress }: { readonly progress: Progress | null }): ReactElement {
  const searching = progress?.stage === "search";
  return (
    <div className="notice working">
      <span>{!progress ? "Starting the solver…" : searching ? "Trying the voicings…" : "Solving with HiGHS…"}</span>
      <progress aria-label="Harmonizing" max={progress?.total} value={searching ? progress.done : undefined} />
      <Tool label="Cancel" className="labelled outlined" onClick={cancel}>
        Cancel
      </Tool>
    </div>
  );
}

function Notice({ message: { kind, text, details = [] } }: { readonly message: Message }): ReactElement {
  return (
    <div className={`notice ${kind}`} role="alert">
      {kind === "error" ? <CircleAlert /> : <Info />}
      <div>
        {text}
        {details.length > 0 && (
          <ul>
            {details.map((detail) => (
              <li key={detail}>{detail}</li>
            ))}
          </ul>
        )}
      </div>
      <Tool label="Dismiss" onClick={() => say(null)}>
        <X />
      </Tool>
    </div>
  );
}
