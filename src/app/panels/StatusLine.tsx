import { CircleAlert, Info, X } from "lucide-react";
import type { ReactElement } from "react";
import { choirOf, harmonyVoicesOf, voicesOf } from "../../score/choir.ts";
import { scoreLength } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { useMarkedFindings } from "../advice/analysis.ts";
import { useShownScore } from "../advice/shown-score.ts";
import { announce } from "../announce.ts";
import { Tool } from "../controls/Tool.tsx";
import { useHeightAs } from "../controls/use-height.ts";
import { useTyping } from "../lyrics/typing.ts";
import { useEntry } from "../state/entry.ts";
import { choirLabel } from "../state/labels.ts";
import { say, useMessage, type Message } from "../state/message.ts";
import { hasNotes, usePiece, type Piece } from "../state/piece.ts";
import { cancel, keepDraft, useSolving, useWorking } from "../state/solving.ts";
import { useKeepingClear } from "./keep-clear.ts";

function nextStep({ score, solved, outdated }: Piece, renewing: boolean): string {
  if (score.exercise) return "Pick a voice, then click the staff or type A to G. The shaded notes are given.";
  if (solved && !hasNotes(score, false)) return "Press Play to hear it.";
  if (solved || (renewing && hasNotes(score, false)))
    return "Press Play to hear it. The small notes are Partsong’s: pin any that you want to keep.";
  if (hasNotes(score, false)) {
    return outdated
      ? "Something has changed. Press Harmonize to renew the faded notes."
      : "The small notes are Partsong’s: pin any that you want to keep.";
  }
  const sung = (voice: Voice): number => score.voices[voice].reduce((sum, { length }) => sum + length, 0);
  // A tune in unison has its chords still to come.
  const harmonized = harmonyVoicesOf(score).length > 1 || score.chords.length > 0;
  if (harmonized && voicesOf(score).every((voice) => sung(voice) === scoreLength(score))) {
    return "Every note is pinned. Play it, or unpin what Partsong may write anew.";
  }
  if (hasNotes(score, true) || score.chords.length > 0)
    return `Press Harmonize to set this for ${choirLabel(choirOf(score))}, or click the staff to change it.`;
  return "Click the staff or type A to G to write a melody. Click under a beat to pin a chord.";
}

const TYPING_HINT =
  "Space ends a word, a hyphen a syllable, and _ holds a note. Enter starts the next verse, Esc stops.";

/** One line on what to do next, under any message or progress. Those float, so that the score never moves for them. */
export function StatusLine(): ReactElement {
  const piece = usePiece();
  const message = useMessage((state) => state.message);
  const working = useWorking();
  const renewing = useSolving((state) => state.renewing);
  const typing = useTyping((state) => state.typing !== null);
  const { shown, spoken } = announce(useShownScore(), useEntry(), useMarkedFindings());
  const measure = useHeightAs("--notice-height");
  useKeepingClear(message);
  return (
    <>
      <div className="status" role="status" aria-atomic={false}>
        {/* The hint would be read out again after every note. */}
        <span aria-live="off">{typing ? TYPING_HINT : nextStep(piece, renewing)}</span>
        <span className="selected" aria-hidden>
          {shown}
        </span>
        <span className="unseen" aria-atomic>
          {spoken || (piece.solved && "Harmonized.")}
        </span>
      </div>
      <div ref={measure} className="notices">
        {working ? <Working /> : message && <Notice message={message} />}
      </div>
    </>
  );
}

function Working(): ReactElement {
  const progress = useSolving((state) => state.progress);
  const choir = useSolving((state) => state.choir);
  const task = choir ? `Setting it for ${choirLabel(choir)}…` : "Harmonizing…";
  const searching = progress?.stage === "search";
  const drafted = useSolving((state) => state.draft !== null);
  const stage = !progress ? task : searching ? "Trying the voicings…" : "Solving with HiGHS…";
  return (
    <div className="notice working">
      <span>{drafted ? "This setting keeps the rules. Looking for a better one…" : stage}</span>
      <progress aria-label="Harmonizing" max={progress?.total} value={searching ? progress.done : undefined} />
      {drafted && (
        <Tool label="Keep this one" className="labelled outlined keep" onClick={keepDraft}>
          Keep this one
        </Tool>
      )}
      <Tool label="Cancel" className="labelled outlined" onClick={cancel}>
        Cancel
      </Tool>
    </div>
  );
}

function Notice({ message: { kind, text, details = [], action } }: { readonly message: Message }): ReactElement {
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
      {action && (
        <Tool label={action.label} className="labelled outlined" onClick={() => (say(null), action.run())}>
          {action.label}
        </Tool>
      )}
      <Tool label="Dismiss" onClick={() => say(null)}>
        <X />
      </Tool>
    </div>
  );
}
