import type { ReactElement } from "react";
import { usePiece } from "../state/piece.ts";

const STATUS = {
  optimal: "Proved optimal",
  feasible: "Feasible, not proved best",
  relaxed: "Relaxed: rules are broken",
};

export function SolverDetails(): ReactElement {
  const solved = usePiece((piece) => piece.solved);
  return (
    <details>
      <summary>Solver details</summary>
      {solved ? (
        <dl>
          <dt>Status</dt>
          <dd>{STATUS[solved.status]}</dd>
          {solved.gap > 0 && (
            <>
              <dt>Gap</dt>
              <dd>At most {solved.gap} above the best</dd>
            </>
          )}
          <dt>Objective</dt>
          <dd>{solved.objective}</dd>
          <dt>Average motion</dt>
          <dd>{solved.averageMotion.toFixed(4)} semitones</dd>
          <dt>Given to HiGHS</dt>
          <dd>
            {solved.model.columns} columns, {solved.model.rows} rows
          </dd>
          <dt>Time</dt>
          <dd>{Math.round(solved.ms)} ms</dd>
        </dl>
      ) : (
        <small>Harmonize to see them.</small>
      )}
    </details>
  );
}
