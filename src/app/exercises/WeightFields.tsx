import type { ReactElement } from "react";
import { MOST_POINTS, type Weights } from "../../score/exercise.ts";
import { TextField } from "../controls/Field.tsx";

const FIELDS: readonly (readonly [keyof Weights, label: string, percent?: boolean])[] = [
  ["chord", "Points for a chord"],
  ["connection", "For a connection"],
  ["numeral", "For a numeral"],
  ["voicing", "Doubling or spacing: % of the chord", true],
  ["slip", "Hidden fifths, overlaps: % of the connection", true],
];

interface Props {
  readonly weights: Weights;
  readonly commit: (weights: Weights) => void;
}

/** A number out of bounds becomes the nearest one within them, and anything else leaves the weight as it was. */
export function WeightFields({ weights, commit }: Props): ReactElement {
  function set(name: keyof Weights, text: string, percent?: boolean): void {
    const value = text.trim() === "" ? NaN : Number(text.replace(",", "."));
    const bounded = Math.max(0, percent ? Math.min(value / 100, 1) : Math.min(value, MOST_POINTS));
    if (!Number.isNaN(value)) commit({ ...weights, [name]: bounded });
  }
  return (
    <details>
      <summary>Weights</summary>
      <div className="weights" onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}>
        {FIELDS.map(([name, label, percent]) => (
          <label key={name} className="field">
            {label}
            <TextField
              inputMode="decimal"
              value={`${percent ? Number((100 * weights[name]).toFixed(2)) : weights[name]}`}
              commit={(text) => set(name, text, percent)}
            />
          </label>
        ))}
      </div>
      <small>
        The usual weights follow the AP Music Theory scoring guidelines. The College Board has not endorsed Partsong.
      </small>
    </details>
  );
}
