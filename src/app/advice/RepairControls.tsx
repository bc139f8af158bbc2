import { LoaderCircle, Play, Wrench } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Repair } from "../../advice/repair/repair.ts";
import { choirOf, harmonyVoicesOf, lowestOf, melodyFirst, partOf, voiceLabel, type Choir } from "../../score/choir.ts";
import { positionLabel, scoreLength } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { pitchLabel } from "../../theory/pitch.ts";
import { counted } from "../../theory/prose.ts";
import { Tool } from "../controls/Tool.tsx";
import { useChoir, usePiece } from "../state/piece.ts";
import { audition } from "../state/playback.ts";
import { acceptRepair, discardRepair, proposeRepair, useRepairing } from "./repairing.ts";

/** What a repair can be told to leave alone, by name. */
function keepable(choir: Choir): Map<string, readonly Voice[]> {
  const voices = harmonyVoicesOf({ choir });
  const kept = new Map(choir.parts.map(({ voice }): [string, Voice[]] => [voice, [voice]]));
  if (voices.length > 2) kept.set("outer voices", [voices[0], lowestOf({ choir })]);
  return kept.set("no voice", []);
}

function Proposal({ score, changes, left }: Repair): ReactElement {
  const searching = useRepairing((state) => state.running !== null);
  return (
    <div className="proposal" role="group" aria-label="Proposed repair">
      <p>
        {changes.length === 0
          ? "No change to the other voices mends this."
          : `Changing ${counted(changes.length, "note")} mends ${left.length > 0 ? (searching ? "some of it" : "all that can be mended") : "it"}. They are ringed on the staff.`}
        {changes.length > 0 && left.length > 0 && ` ${counted(left.length, "error")} would be left.`}
      </p>
      {searching && (
        <p className="searching">
          <LoaderCircle className="spin" /> Looking for a better repair…
        </p>
      )}
      <ul>
        {changes.map(({ voice, start, from, to }) => (
          <li key={start + voice}>
            {partOf(choirOf(score), voice).name} {pitchLabel(from)} → {pitchLabel(to)}{" "}
            <small>{positionLabel(score, start)}</small>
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
  const choir = useChoir();
  // The melody, unless the user has given only other voices, as in a bass exercise.
  const given = usePiece(
    ({ score }) => melodyFirst(score).find((voice) => score.voices[voice].some((note) => note.pinned)) ?? choir.melody,
  );
  const [choice, setChoice] = useState<{ choir: Choir; kept: string } | null>(null);
  const options = keepable(choir);
  const kept = choice?.choir === choir ? choice.kept : given;
  if (proposal) return <Proposal {...proposal} />;
  return (
    <div className="buttons typing">
      <Tool
        label={running ? "Stop repairing" : "Repair"}
        className="labelled outlined"
        onClick={() => (running ? discardRepair() : proposeRepair(options.get(kept) ?? []))}
      >
        {running ? <LoaderCircle className="spin" /> : <Wrench />}
        {running ? "Stop" : "Repair"}
      </Tool>
      <select
        aria-label="Voice that a repair keeps"
        value={kept}
        onChange={({ target }) => setChoice({ choir, kept: target.value })}
      >
        {[...options].map(([name, voices]) => (
          <option key={name} value={name}>
            keeping {voices.length === 1 ? voiceLabel(choir, voices[0]) : name}
          </option>
        ))}
      </select>
    </div>
  );
}
