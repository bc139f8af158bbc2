import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { textWidth } from "../../engraving/fonts.ts";
import { TextField } from "../controls/Field.tsx";
import { edit, usePiece } from "../state/piece.ts";
import { editSign } from "../state/sign-target.ts";

export function ScoreHeading(): ReactElement {
  const { title, composer, tempo } = usePiece(
    useShallow(({ score: { title, composer, tempo } }) => ({ title, composer, tempo })),
  );
  return (
    <div className="heading">
      <TextField
        className="title"
        aria-label="Title"
        placeholder="Untitled"
        // A long title shrinks to the width of the page.
        style={{ fontSize: `clamp(var(--small), ${96 / Math.max(textWidth(title, 1), 1)}cqw, var(--title))` }}
        value={title}
        commit={(text) => edit((score) => ({ ...score, title: text.trim() }))}
      />
      <button
        type="button"
        className="tempo"
        title="Change the tempo"
        aria-label={`Change the tempo of ${tempo} quarter notes`}
        onMouseDown={(event) => event.preventDefault()}
        onClick={({ currentTarget }) =>
          editSign({ kind: "tempo", span: { start: 0, length: 1 }, anchor: currentTarget.getBoundingClientRect() })
        }
      >
        <span className="glyph">{"\ueca5"}</span> = {tempo}
      </button>
      <TextField
        className="composer"
        aria-label="Composer"
        placeholder="Composer"
        title={composer}
        value={composer}
        commit={(text) => edit((score) => ({ ...score, composer: text.trim() }))}
      />
    </div>
  );
}
