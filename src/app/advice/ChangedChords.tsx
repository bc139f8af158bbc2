import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { ticksOf } from "./analysis.ts";
import { useOtherChords } from "./other-chords.ts";

const MARK = { margin: 3, above: 14, height: 19 };

/** A highlight behind each symbol that "Richer chords" or "Simpler chords" has just brought in. */
export function ChangedChords({ system }: { readonly system: System }): ReactElement {
  const changes = useOtherChords((state) => state.changes);
  // A chord that only gave up some of its time is not new.
  const changed = (start: number): boolean =>
    changes.some(({ time, length, from, to }) =>
      start === ticksOf(time) ? to[0] !== from : start > ticksOf(time) && start < ticksOf(time + length),
    );
  const columns = changes.length === 0 ? [] : system.bars.flatMap((bar) => bar.columns);
  return (
    <g className="changed">
      {columns.map(
        ({ start, x, symbol }) =>
          symbol &&
          changed(start) && (
            <rect
              key={start}
              x={x - MARK.margin}
              y={system.symbolY - MARK.above}
              width={symbol.width + 2 * MARK.margin}
              height={MARK.height}
              rx={MARK.margin}
            />
          ),
      )}
    </g>
  );
}
