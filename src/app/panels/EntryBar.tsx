import { Pin, PinOff, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { hasFermata } from "../../score/note-edits.ts";
import { VOICES } from "../../score/score.ts";
import { Glyph, Tool } from "../controls/Tool.tsx";
import { useEntry, useSelectedNote } from "../state/entry.ts";
import { alter, deleteSelected, toggleFermata, togglePin, toggleTie } from "../state/note-commands.ts";
import { usePiece } from "../state/piece.ts";
import { VOICE_NAMES } from "../voice-names.ts";

const VALUES = [
  { value: 1, label: "Whole note", code: "\ue1d2", drop: 0.1 },
  { value: 2, label: "Half note", code: "\ue1d3", drop: 0.35 },
  { value: 4, label: "Quarter note", code: "\ue1d5", drop: 0.35 },
  { value: 8, label: "Eighth note", code: "\ue1d7", drop: 0.35 },
  { value: 16, label: "Sixteenth note", code: "\ue1d9", drop: 0.35 },
];
const SIGNS = [
  { sign: -1, label: "Flat", code: "\ue260", drop: 0.12 },
  { sign: 0, label: "Natural", code: "\ue261", drop: 0 },
  { sign: 1, label: "Sharp", code: "\ue262", drop: 0 },
];

export function EntryBar(): ReactElement {
  const entry = useEntry();
  const note = useSelectedNote();
  const fermata = usePiece(({ score }) => !!note && hasFermata(score, note));
  const set = useEntry.setState;
  return (
    <div className="bar entry">
      <div className="group segmented" role="group" aria-label="Voice to write">
        {VOICES.map((voice) => (
          <Tool key={voice} label={VOICE_NAMES[voice]} pressed={entry.voice === voice} onClick={() => set({ voice })}>
            <span>
              {VOICE_NAMES[voice][0]}
              <span className="wide-only">{voice.slice(1)}</span>
            </span>
          </Tool>
        ))}
      </div>
      <div className="group" role="group" aria-label="Length to write">
        {VALUES.map(({ value, label, code, drop }) => (
          <Tool key={value} label={label} pressed={entry.value === value} onClick={() => set({ value })}>
            <Glyph code={code} drop={drop} />
          </Tool>
        ))}
      </div>
      <div className="group">
        <Tool label="Dotted" pressed={entry.dotted} onClick={() => set({ dotted: !entry.dotted, triplet: false })}>
          <Glyph code={"\ue1d5\u2009\ue1e7"} drop={0.35} />
        </Tool>
        <Tool label="Triplet" pressed={entry.triplet} onClick={() => set({ triplet: !entry.triplet, dotted: false })}>
          <Glyph code={"\ue883"} drop={0.18} />
        </Tool>
        <Tool label="Rest" pressed={entry.rest} onClick={() => set({ rest: !entry.rest })}>
          <Glyph code={"\ue4e5"} />
        </Tool>
      </div>
      <div className="group" role="group" aria-label="Selected note">
        {SIGNS.map(({ sign, label, code, drop }) => (
          <Tool key={sign} label={label} disabled={!note?.pitch} onClick={() => alter(sign)}>
            <Glyph code={code} drop={drop} />
          </Tool>
        ))}
        <Tool label="Tie to the next note" disabled={!note?.pitch} pressed={!!note?.tie} onClick={toggleTie}>
          <Glyph code={"\ue4ba"} drop={0.1} />
        </Tool>
        <Tool label="Fermata" disabled={!note} pressed={fermata} onClick={toggleFermata}>
          <Glyph code={"\ue4c0"} drop={0.15} />
        </Tool>
        <Tool label={note?.pinned ? "Unpin note" : "Pin note"} disabled={!note} onClick={togglePin}>
          {note?.pinned ? <PinOff /> : <Pin />}
        </Tool>
        <Tool label="Delete note" disabled={!note} onClick={deleteSelected}>
          <Trash2 />
        </Tool>
      </div>
    </div>
  );
}
