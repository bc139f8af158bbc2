import { LoaderCircle, Play, Wrench } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Repair } from "../../advice/repair/repair.ts";
import { positionLabel, scoreLength } from "../../score/timeline.ts";
import { VOICES, type Voice } from "../../score/voice.ts";
import { pitchLabel } from "../../theory/pitch.ts";
import { Tool } from "../controls/Tool.tsx";
import { usePiece } from "../state/piece.ts";
import { audition } from "../state/playback.ts";
import { VOICE_NAMES } from "../voice-names.ts";
import { acceptRepair, discardRepair, proposeRepair, useRepairing } from "./repairing.ts";

const KEEPABLE: readonly (readonly Voice[])[] = [...VOICES.map((voice) => [voice]), ["soprano", "bass"], []];

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function Proposal({ score, changes, left }: Repair): ReactElement {
  return (
    <div className="proposal" role="group" aria-label="Proposed repair">
      <p>
        {changes.length === 0
          ? "No change to the other voices mends this."
          : `Changing ${counted(changes.length, "note")} mends ${left.length > 0 ? "all that can be mended" : "it"}. They are ringed on the staff.`}
        {changes.length > 0 && left.length > 0 && ` ${counted(left.length, "error")} would be left.`}
      </p>
      <ul>
        {changes.map(({ voice, start, from, to }) => (
          <li key={start + voice}>
            {VOICE_NAMES[voice]} {pitchLabel(from)} → {pitchLabel(to)} <small>{positionLabel(score, start)}</small>
          </li>
        ))}
      </ul>
      <div className="buttons">
        {changes.length > 0 && (
          <>
            <Tool label="Accept" className="labelled primary" onClick={acceptRepair}>
              Accept
            </Tool>
            <Tool
              label="Hear the repair"
              className="outlined"
              onClick={() => audition(score, { start: 0, length: scoreLength(score) })}
            >
              <Play />
            </Tool>
          </>
        )}
        <Tool label="Discard" className="labelled outlined" onClick={discardRepair}>
          Discard
        </Tool>
      </div>
    </div>
  );
}

export function RepairControls(): ReactElement {
  const { running, proposal } = useRepairing();
  const given = usePiece(({ score }) =>
    Math.max(
      VOICES.findIndex((voice) => score.voices[voice].some((note) => note.pinned)),
      0,
    ),
  );
  const [choice, setChoice] = useState<number | null>(null);
  if (proposal) return <Proposal {...proposal} />;
  return (
    <div className="buttons typing">
      <Tool
        label={running ? "Stop repairing" : "Repair"}
        className="labelled outlined"
        onClick={() => (running ? discardRepair() : proposeRepair(KEEPABLE[choice ?? given]))}
      >
        {running ? <LoaderCircle className="spin" /> : <Wrench />}
        {running ? "Stop" : "Repair"}
      </Tool>
      <select
        aria-label="Voice that a repair keeps"
        value={choice ?? given}
        onChange={({ target }) => setChoice(Number(target.value))}
      >
        {KEEPABLE.map((voices, i) => (
          <option key={i} value={i}>
            keeping {voices.length === 2 ? "outer voices" : (voices[0] ?? "no voice")}
          </option>
        ))}
      </select>
    </div>
  );
}
