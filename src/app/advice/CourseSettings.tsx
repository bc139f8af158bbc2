import type { ReactElement } from "react";
import { numeralsIn } from "../../styles/course.ts";
import { numeralNamed } from "../../theory/chord-symbol.ts";
import { SelectField, TextField } from "../controls/Field.tsx";
import { usePiece } from "../state/piece.ts";
import { changeSettings, useSettings } from "../state/settings.ts";

/** In the order in which a course brings them. Each stage adds to those before. */
const STAGES = [
  ["I, IV and V", "I IV V"],
  ["With their first inversions", "I6 IV6 V6"],
  ["With ii, vi and the six-four", "ii ii6 vi I64 viio6"],
  ["With the dominant seventh", "V7 V65 V43 V42"],
  ["All diatonic chords", "iii iii6 vi6 IV64 V64 ii7 ii65 ii42 IV7 vi7"],
  [
    "With applied dominants",
    "V/V V6/V V7/V V65/V viio6/V V/vi V6/vi V7/vi V65/vi V7/IV V65/IV V42/IV V/ii V6/ii V65/ii",
  ],
] as const;

/** Restricts the solver to the chords that have been taught so far. */
export function CourseSettings(): ReactElement {
  const { chords } = useSettings();
  const key = usePiece(({ score }) => score.bars[0].key);
  const listed = chords && numeralsIn(chords, key);
  const stages = STAGES.map((_, i) =>
    numeralsIn(
      STAGES.slice(0, i + 1).flatMap(([, numerals]) => numerals.split(" ")),
      key,
    ),
  );
  const stage = stages.findIndex((numerals) => `${numerals}` === `${listed}`);

  function type(text: string): void {
    const numerals = text
      .split(/[\s,]+/)
      .filter(Boolean)
      .map((chord) => numeralNamed(chord, key));
    changeSettings({ chords: numerals.length > 0 ? [...new Set(numerals)] : undefined });
  }

  return (
    <details>
      <summary>Chords{chords && <small> · {chords.length} allowed</small>}</summary>
      <div className="choices">
        <SelectField
          label="Chords taught so far"
          value={!listed ? "all" : stage < 0 ? "own" : stage}
          options={[
            ["all", "Every chord of the style"],
            ...STAGES.map(([name], i) => [i, name] as const),
            ...(listed && stage < 0 ? [["own", "My own list"] as const] : []),
          ]}
          commit={(value) => value !== "own" && changeSettings({ chords: stages[Number(value)] })}
        />
        <label className="field">
          Only these chords
          <TextField
            placeholder="I I6 IV V V7"
            autoCapitalize="off"
            spellCheck={false}
            value={listed?.join(" ") ?? ""}
            commit={type}
          />
        </label>
        {listed && <small>{listed.join(" ")}</small>}
      </div>
    </details>
  );
}
