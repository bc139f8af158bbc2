import { useState, type ReactElement } from "react";
import { withAccompaniment, type AccompanimentOptions } from "../../score/accompaniment-options.ts";
import { HIGHEST_FRET, keyOfShapes, suggestedCapo } from "../../score/capo.ts";
import { PATTERNS, type Pattern } from "../../score/score.ts";
import { keyLabel } from "../../theory/key.ts";
import { useShownScore } from "../advice/shown-score.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";
import { edit, usePiece } from "../state/piece.ts";
import { forgetDeclinedSymbols } from "../state/symbols.ts";

const PATTERN_NAMES: Readonly<Record<Pattern, string>> = {
  doubling: "The voices doubled",
  chords: "Block chords",
  broken: "Broken chords",
  "bass-and-chords": "Bass and chords",
};

function change(options: AccompanimentOptions): void {
  edit((score) => withAccompaniment(score, options));
}

function Fields(): ReactElement {
  const score = useShownScore();
  const { accompaniment, capo } = score;
  const shapes = (fret: number): string => `shapes of ${keyLabel(keyOfShapes(score.bars[0].key, fret))}`;
  const suggested = suggestedCapo(score);
  const frets = Array.from({ length: HIGHEST_FRET }, (_, i) => i + 1);
  return (
    <div className="choices">
      <SelectField
        label="Piano"
        value={accompaniment?.pattern ?? "none"}
        options={[["none", "None"], ...PATTERNS.map((pattern) => [pattern, PATTERN_NAMES[pattern]] as const)]}
        commit={(pattern) => change({ accompaniment: pattern as Pattern | "none" })}
      />
      {accompaniment && (
        <TickBox
          label="Introduction from the last phrase"
          checked={!!accompaniment.introduction}
          commit={(introduction) => change({ introduction })}
        />
      )}
      <SelectField
        label="Guitar capo"
        value={capo ?? 0}
        options={[
          [0, "None"],
          ["auto", suggested > 0 ? `Easiest: fret ${suggested}, ${shapes(suggested)}` : "Easiest: no capo"],
          ...frets.map((fret) => [fret, `Fret ${fret}, ${shapes(fret)}`] as const),
        ]}
        commit={(fret) => {
          forgetDeclinedSymbols();
          change({ capo: fret === "auto" ? fret : Number(fret) });
        }}
      />
      {(accompaniment || capo) && score.chords.length === 0 && (
        <small>There are no chords to play yet. Harmonize, or write some over the tune.</small>
      )}
    </div>
  );
}

/** Its fields follow every edit, so they are there only while it is unfolded. */
export function AccompanimentPanel(): ReactElement {
  const pattern = usePiece(({ score }) => score.accompaniment?.pattern);
  const capo = usePiece(({ score }) => !!score.capo);
  const [open, setOpen] = useState(false);
  const chosen = [pattern && PATTERN_NAMES[pattern], capo && "capo"].filter(Boolean).join(", ").toLowerCase();
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Accompaniment{chosen && <small> · {chosen}</small>}</summary>
      {open && <Fields />}
    </details>
  );
}
