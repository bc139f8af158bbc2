import { useEffect, useState, type ReactElement } from "react";
import type { Conflict } from "../../advice/conflict.ts";
import type { Fix } from "../../advice/fixes.ts";
import { askAdvice } from "../services/solver/client.ts";
import { edit, usePiece } from "../state/piece.ts";
import { CONFLICT_ID, harmonize, useConflict } from "../state/solving.ts";

function apply({ score: { voices, chords, figures, settings } }: Fix): void {
  if (edit((score) => ({ ...score, voices, chords, figures, settings }))) void harmonize();
}

/** Why the pins cannot all hold, and the edits that are known to end it. */
export function ConflictPanel(): ReactElement | null {
  const conflict = useConflict();
  const [answer, setAnswer] = useState<{ conflict: Conflict; fixes: readonly Fix[] } | null>(null);

  useEffect(() => {
    if (!conflict) return;
    askAdvice("fixes", { score: usePiece.getState().score, conflict }).then(
      (fixes) => fixes && setAnswer({ conflict, fixes }),
      () => setAnswer({ conflict, fixes: [] }),
    );
  }, [conflict]);

  if (!conflict) return null;
  const fixes = answer?.conflict === conflict ? answer.fixes : null;
  return (
    <section id={CONFLICT_ID} className="conflict" aria-label="Conflict" tabIndex={-1}>
      <h2>Conflict</h2>
      <p>{conflict.message}</p>
      {!fixes && <small>Trying fixes…</small>}
      {fixes?.length === 0 && <small>No single change ends it. Unpin more of the passage, or ease the settings.</small>}
      {fixes?.map((fix) => (
        <button key={fix.label} type="button" className="row" onClick={() => apply(fix)}>
          {fix.label}
          {fix.next && <small>Another conflict remains at {fix.next}.</small>}
        </button>
      ))}
    </section>
  );
}
