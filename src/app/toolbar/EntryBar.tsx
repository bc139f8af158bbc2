import { BetweenVerticalStart, Pin, PinOff, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { hasFermata, noteAt } from "../../score/note-edits.ts";
import { allPinned } from "../../score/passage-edits.ts";
import { Glyph, Tool } from "../controls/Tool.tsx";
import { selectedPassage, useEntry } from "../state/entry.ts";
import { alter, deleteSelected, toggleFermata, togglePin } from "../state/note-commands.ts";
import { usePiece } from "../state/piece.ts";
import { setValue, tie, toggleDot, toggleInserting, toggleTriplet } from "../state/writing.ts";
import { VoiceButtons } from "./VoiceButtons.tsx";

const VALUES = [
  { value: 1, label: "Whole note", code: "\ue1d2", drop: 0.1 },
  { value: 2, label: "Half note", code: "\ue1d3", drop: 0.35 },
  { value: 4, label: "Quarter note", code: "\ue1d5", drop: 0.35 },
  { value: 8, label: "Eighth note", code: "\ue1d7", drop: 0.35 },
  { value: 16, label: "Sixteenth note", code: "\ue1d9", drop: 0.35 },
];
const SIGNS = [
  { sign: -1, label: "Flat", keys: "-", code: "\ue260", drop: 0.12 },
  { sign: 0, label: "Natural", keys: "=", code: "\ue261", drop: 0 },
  { sign: 1, label: "Sharp", keys: "+", code: "\ue262", drop: 0 },
];

export function EntryBar(): ReactElement {
  const entry = useEntry();
  // Only what the buttons show is followed, so that new harmony does not draw them again.
  const { note, pitched, tied, fermata, passage, pinned } = usePiece(
    useShallow(({ score }) => {
      const note = entry.selection ? noteAt(score, entry.selection) : undefined;
      const passage = entry.range || note ? selectedPassage(score, entry) : null;
      return {
        note: !!note,
        pitched: !!note?.pitch,
        tied: !!note?.tie,
        fermata: !!note && hasFermata(score, note),
        passage: !!passage,
        pinned: !!passage && allPinned(score, passage),
      };
    }),
  );
  const what = entry.range ? "selection" : "note";
  return (
    <div className="bar entry">
      <VoiceButtons />
      <div className="group" role="group" aria-label="Length to write">
        {VALUES.map(({ value, label, code, drop }) => (
          <Tool
            key={value}
            label={label}
            pressed={entry.value === value}
            keys={`${7 - Math.log2(value)}`}
            onClick={() => setValue(value)}
          >
            <Glyph code={code} drop={drop} />
          </Tool>
        ))}
      </div>
      <div className="group">
        <Tool label="Dotted" pressed={entry.dotted} keys="." onClick={toggleDot}>
          <Glyph code={"\ue1d5\u2009\ue1e7"} drop={0.35} />
        </Tool>
        <Tool label="Triplet" pressed={entry.triplet} onClick={toggleTriplet}>
          <Glyph code={"\ue883"} drop={0.18} />
        </Tool>
        <Tool label="Rest" pressed={entry.rest} onClick={() => useEntry.setState({ rest: !entry.rest })}>
          <Glyph code={"\ue4e5"} />
        </Tool>
      </div>
      <div className="group" role="group" aria-label="Selected note">
        {SIGNS.map(({ sign, label, keys, code, drop }) => (
          <Tool key={sign} label={label} keys={keys} disabled={!pitched && !entry.range} onClick={() => alter(sign)}>
            <Glyph code={code} drop={drop} />
          </Tool>
        ))}
        <Tool label="Tie to the next note" disabled={!pitched} pressed={tied} keys="T" onClick={tie}>
          <svg className="lucide" overflow="visible" viewBox="0 0 24 24" fill="currentColor" aria-hidden>
            <ellipse cx={3} cy={15.5} rx={3.8} ry={2.9} />
            <ellipse cx={20} cy={15.5} rx={3.8} ry={2.9} />
            <path d="M5.5-2h1.3v17h-1.3zM22.5-2h1.3v17h-1.3zM3 21q8.5 4.5 17 0q-8.5 8-17 0" />
          </svg>
        </Tool>
        <Tool label="Fermata" disabled={!note} keys="H" pressed={fermata} onClick={toggleFermata}>
          <Glyph code={"\ue4c0"} drop={0.15} />
        </Tool>
        <Tool label={`${pinned ? "Unpin" : "Pin"} ${what}`} keys="P" disabled={!passage} onClick={togglePin}>
          {pinned ? <PinOff /> : <Pin />}
        </Tool>
        <Tool
          label="Insert notes"
          keys="N"
          pressed={entry.inserting}
          disabled={!entry.selection}
          onClick={toggleInserting}
        >
          <BetweenVerticalStart />
        </Tool>
        <Tool label={`Delete ${what}`} keys="Delete" disabled={!entry.selection} onClick={deleteSelected}>
          <Trash2 />
        </Tool>
      </div>
    </div>
  );
}
