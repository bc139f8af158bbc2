import type { ReactElement } from "react";
import { withAccompaniment, type AccompanimentOptions } from "../../score/accompaniment-options.ts";
import { HIGHEST_FRET, keyOfShapes, suggestedCapo } from "../../score/capo.ts";
import { PATTERNS, type Pattern } from "../../score/score.ts";
import { keyLabel } from "../../theory/key.ts";
import { useShownScore } from "../advice/shown-score.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";
import { edit } from "../state/piece.ts";
import { forgetDeclinedSymbols } from "../state/symbols.ts";
import { PATTERN_NAMES } from "./pattern-names.ts";

function change(options: AccompanimentOptions): void {
  edit((score) => withAccompaniment(score, options));
}

export function AccompanimentFields(): ReactElement {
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
