import { LoaderCircle, Minus, Plus } from "lucide-react";
import type { ReactElement } from "react";
import type { ChordChange, Richness } from "../../arranging/substitution/substitute.ts";
import { symbolLabel } from "../../theory/symbol.ts";
import { Tool } from "../controls/Tool.tsx";
import { selectRange, useEntry } from "../state/entry.ts";
import { ticksOf } from "./analysis.ts";
import { changeChords, forgetOtherChords, useOtherChords } from "./other-chords.ts";

const STEPS: readonly { readonly richness: Richness; readonly label: string; readonly icon: ReactElement }[] = [
  { richness: "simpler", label: "Simpler chords", icon: <Minus /> },
  { richness: "richer", label: "Richer chords", icon: <Plus /> },
];

function Row({ time, length, bar, from, to, reason }: ChordChange): ReactElement {
  return (
    <li>
      <button
        type="button"
        className="row"
        onClick={() => selectRange({ start: ticksOf(time), length: ticksOf(length) })}
      >
        <span>
          {symbolLabel(from)} → {to.map(symbolLabel).join(" ")}
          <small>
            Bar {bar}: {reason}
          </small>
        </span>
      </button>
    </li>
  );
}

/** Takes the chords of the piece, or of the selected passage, a step either way, and lists what changed. */
export function OtherChordsPanel(): ReactElement {
  const { running, changes } = useOtherChords();
  const range = useEntry((entry) => entry.range);
  const passage = range && { start: range.start, length: range.length };
  return (
    <section aria-label="Other chords" className="alternatives">
      <div className="buttons">
        {STEPS.map(({ richness, label, icon }) => (
          <Tool
            key={richness}
            label={label}
            className="labelled outlined"
            onClick={() => (running?.richness === richness ? forgetOtherChords() : changeChords(richness, passage))}
          >
            {running?.richness === richness ? <LoaderCircle className="spin" /> : icon}
            {label}
          </Tool>
        ))}
      </div>
      <small aria-live="polite">
        {changes.length > 0
          ? `${changes.length} ${changes.length === 1 ? "chord" : "chords"} changed, marked on the score.`
          : passage && "For the selected passage."}
      </small>
      {changes.length > 0 && (
        <ul className="changes" aria-label="Changed chords">
          {changes.map((change) => (
            <Row key={change.time} {...change} />
          ))}
        </ul>
      )}
    </section>
  );
}
