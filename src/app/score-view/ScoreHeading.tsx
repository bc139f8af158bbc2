import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { textWidth } from "../../engraving/fonts.ts";
import { TextField } from "../controls/Field.tsx";
import { edit, usePiece } from "../state/piece.ts";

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
      <span className="tempo">
        <span className="glyph" role="img" aria-label="Quarter note">
          {"\ueca5"}
        </span>{" "}
        = {tempo}
      </span>
      <TextField
        className="composer"
        aria-label="Composer"
        placeholder="Composer"
        value={composer}
        commit={(text) => edit((score) => ({ ...score, composer: text.trim() }))}
      />
    </div>
  );
}
