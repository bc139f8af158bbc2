import { useState, type ReactElement } from "react";
import { hasOpenScore, type View } from "../../engraving/view.ts";
import { choirOf } from "../../score/choir.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";
import { showFileDialog } from "../state/files.ts";
import { usePiece } from "../state/piece.ts";
import { shownView } from "../state/symbols.ts";
import { FileSheet } from "./FileSheet.tsx";
import { exportPiece, EXPORTS } from "./exports.ts";

const FORMATS = EXPORTS.filter(({ notated }) => notated);
const LABELS = [
  ["numerals", "Roman numerals"],
  ["symbols", "Chord symbols"],
  ["figures", "Figured bass"],
] as const;

/** Exports with another layout, or other labels, than the screen shows. */
export function ExportDialog(): ReactElement {
  const [format, setFormat] = useState(0);
  const [view, setView] = useState<View>(shownView);
  const opens = usePiece(({ score }) => hasOpenScore(choirOf(score)));

  function submit(): void {
    showFileDialog(null);
    void exportPiece(FORMATS[format], view);
  }

  return (
    <FileSheet title="Export" action="Export" submit={submit}>
      <SelectField
        label="Format"
        value={format}
        options={FORMATS.map(({ title }, i) => [i, title])}
        commit={(value) => setFormat(Number(value))}
      />
      {opens && (
        <SelectField
          label="Layout"
          value={view.open ? "open" : "closed"}
          options={[
            ["closed", "Closed score: shared staves and words"],
            ["open", "Open score: a staff and words for each voice"],
          ]}
          commit={(value) => setView({ ...view, open: value === "open" })}
        />
      )}
      <section role="group" aria-label="Labels">
        {LABELS.map(([name, label]) => (
          <TickBox key={name} label={label} checked={view[name]} commit={(on) => setView({ ...view, [name]: on })} />
        ))}
      </section>
    </FileSheet>
  );
}
