import { useState, type ReactElement } from "react";
import { onDemand } from "../controls/on-demand.tsx";
import { usePiece } from "../state/piece.ts";
import { PATTERN_NAMES } from "./pattern-names.ts";

const FIELDS = onDemand(async () => (await import("./AccompanimentFields.tsx")).AccompanimentFields);

/** Its fields follow every edit, so they are there only while it is unfolded. */
export function AccompanimentPanel(): ReactElement {
  const pattern = usePiece(({ score }) => score.accompaniment?.pattern);
  const capo = usePiece(({ score }) => !!score.capo);
  const [open, setOpen] = useState(false);
  const chosen = [pattern && PATTERN_NAMES[pattern], capo && "capo"].filter(Boolean).join(", ").toLowerCase();
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Accompaniment{chosen && <small> · {chosen}</small>}</summary>
      {open && FIELDS}
    </details>
  );
}
