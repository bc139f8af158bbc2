import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { positionLabel } from "../../score/timeline.ts";
import { usePiece } from "../state/piece.ts";
import type { ChordTarget } from "./ChordPicker.tsx";

const OVERHANG = 8;
const HEIGHT = 32;

/** A button under every beat and every note, for pinning a chord there. */
export function ChordLane({
  system,
  onChord,
}: {
  readonly system: System;
  readonly onChord: (target: ChordTarget) => void;
}): ReactElement {
  const bars = usePiece((piece) => piece.score.bars);
  const across = (units: number): string => `${(100 * units) / system.width}%`;
  const down = (units: number): string => `${(100 * units) / system.height}%`;
  return (
    <>
      {system.bars.flatMap(({ columns }) =>
        columns.map(({ start, x, chord }, i) => (
          <button
            key={start}
            type="button"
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
              height: down(HEIGHT),
            }}
            onClick={({ currentTarget }) => onChord({ time: start, anchor: currentTarget.getBoundingClientRect() })}
          />
        )),
      )}
    </>
  );
}
