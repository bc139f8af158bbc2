import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { PIVOT_DROP } from "../../engraving/metrics.ts";
import { positionLabel } from "../../score/timeline.ts";
import { pickChord } from "../state/chord-target.ts";
import { usePiece } from "../state/piece.ts";

const OVERHANG = 8;
const HEIGHT = 32;

/** A button under every beat and every note, for pinning a chord there. From the keyboard, K opens the one at the selection. */
export function ChordLane({ system }: { readonly system: System }): ReactElement {
  const bars = usePiece((piece) => piece.score.bars);
  const pivots = system.bars.some(({ columns }) => columns.some(({ chord }) => chord?.pivot));
  const across = (units: number): string => `${(100 * units) / system.width}%`;
  const down = (units: number): string => `${(100 * units) / system.height}%`;
  return (
    <>
      {system.bars.flatMap(({ columns }) =>
        columns.map(({ start, x, chord }, i) => (
          <button
            key={start}
            type="button"
            tabIndex={-1}
            data-beat={start}
            className={chord ? "beat" : "beat empty"}
            aria-label={`Chord at ${positionLabel({ bars }, start)}${chord ? `: ${chord.numeral}${chord.pinned ? ", pinned" : ""}` : ""}`}
            style={{
              left: across(x - OVERHANG),
              width: across(
                Math.min(
                  Math.max(chord?.width ?? 0, 12) + 2 * OVERHANG,
                  (columns[i + 1]?.x ?? Infinity) - x + (chord ? OVERHANG : 0),
                ),
              ),
              top: down(system.numeralY - 21),
              height: down(HEIGHT + (pivots ? PIVOT_DROP : 0)),
            }}
            onMouseDown={(event) => event.preventDefault()}
            onClick={({ currentTarget }) => pickChord({ time: start, anchor: currentTarget.getBoundingClientRect() })}
          />
        )),
      )}
    </>
  );
}
