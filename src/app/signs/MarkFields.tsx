import type { ReactElement } from "react";
import { DYNAMIC_GLYPHS } from "../../engraving/form-signs.ts";
import { formLack } from "../../score/changes.ts";
import * as form from "../../score/form-edits.ts";
import { MAX_SECTION_NAME } from "../../score/limits.ts";
import { DYNAMICS, endOf, JUMPS, type Score, type Span } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { TextField } from "../controls/Field.tsx";
import { Glyph } from "../controls/Tool.tsx";
import { edit, usePiece } from "../state/piece.ts";

interface Props {
  readonly span: Span;
}

interface ToggleProps {
  readonly label: string;
  readonly on: unknown;
  readonly change: (score: Score) => Score;
  readonly glyph?: string;
}

function Toggle({ label, on, change, glyph }: ToggleProps): ReactElement {
  return (
    <button type="button" className="tool outlined" aria-label={label} aria-pressed={!!on} onClick={() => edit(change)}>
      {glyph ? <Glyph code={glyph} drop={0.15} /> : label}
    </button>
  );
}

const SECTIONS = ["Intro", "Verse", "Chorus", "Refrain", "Bridge", "A", "B"];

export function FormFields({ span }: Props): ReactElement {
  const score = usePiece((piece) => piece.score);
  const [first, last] = [barAt(score, span.start), barAt(score, endOf(span) - 1)];
  return (
    <>
      <label className="field across">
        Section that starts here
        <TextField
          value={first.section ?? ""}
          placeholder="Verse, Chorus, A…"
          list="sections"
          maxLength={MAX_SECTION_NAME}
          commit={(name) => edit((now) => form.setSection(now, span.start, name))}
        />
        <datalist id="sections">
          {SECTIONS.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </label>
      <fieldset className="toggles across">
        <legend>At the start of bar {first.number}</legend>
        <Toggle label="Segno" on={first.segno} change={(now) => form.toggleOpeningSign(now, span, "segno")} />
        <Toggle label="Coda" on={first.coda} change={(now) => form.toggleOpeningSign(now, span, "coda")} />
      </fieldset>
      <fieldset className="toggles across">
        <legend>At the end of bar {last.number}</legend>
        {JUMPS.map((jump) => (
          <Toggle key={jump} label={jump} on={last.jump === jump} change={(now) => form.toggleJump(now, span, jump)} />
        ))}
        <Toggle label="To Coda" on={last.toCoda} change={(now) => form.toggleClosingSign(now, span, "toCoda")} />
        <Toggle label="Fine" on={last.fine} change={(now) => form.toggleClosingSign(now, span, "fine")} />
      </fieldset>
      <small className="across" aria-live="polite">
        {formLack(score) ?? "“Al Fine” and “al Coda” follow from the other signs."}
      </small>
    </>
  );
}

export function ExpressionFields({ span }: Props): ReactElement {
  const score = usePiece((piece) => piece.score);
  const written = score.dynamics?.find(({ start }) => start === span.start)?.mark;
  const end = form.breathAfter(score, span) ?? endOf(span);
  return (
    <>
      <fieldset className="toggles across">
        <legend>From here on</legend>
        {DYNAMICS.map((mark) => (
          <Toggle
            key={mark}
            label={mark}
            glyph={DYNAMIC_GLYPHS[mark].code}
            on={mark === written}
            change={(now) => form.setDynamic(now, span.start, mark === written ? null : mark)}
          />
        ))}
      </fieldset>
      <fieldset className="toggles across">
        <legend>After the note</legend>
        <Toggle
          label="Breath mark"
          on={score.breaths?.some((time) => time > span.start && time <= end)}
          change={(now) => form.toggleBreath(now, span)}
        />
      </fieldset>
    </>
  );
}
