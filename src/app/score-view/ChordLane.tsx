import { Fragment, type ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { PIVOT_DROP, SYMBOL_SIZE } from "../../engraving/metrics.ts";
import type { PlacedColumn } from "../../engraving/spacing.ts";
import { positionLabel } from "../../score/timeline.ts";
import { pickChord, useChordTarget } from "../state/chord-target.ts";
import { usePiece } from "../state/piece.ts";
import { useShownView } from "../state/symbols.ts";
import { over } from "./on-screen.ts";

const OVERHANG = 8;
const HEIGHT = 32;
const SYMBOL_HEIGHT = SYMBOL_SIZE + 9;

function nameOf({ chord, symbol }: PlacedColumn): string {
  const [name, pinned] = symbol?.written
    ? [symbol.text, symbol.pinned]
    : [chord?.numeral ?? symbol?.text, (chord ?? symbol)?.pinned];
  return name ? `: ${name}${pinned ? ", pinned" : ""}` : "";
}

/**
 * A button under every beat and every note, for pinning a chord there, and another over it where there is a row of
 * symbols. From the keyboard, K opens the one at the selection.
 */
export function ChordLane({ system }: { readonly system: System }): ReactElement {
  const bars = usePiece((piece) => piece.score.bars);
  const all = system.bars.flatMap(({ columns }) => columns);
  const open = useChordTarget(({ target }) => all.find(({ start }) => start === target?.time)?.start);
  const pivots = all.some(({ chord }) => chord?.pivot);
  const hasSymbols = useShownView().symbols || all.some(({ symbol }) => symbol);

  function button(i: number, symbols: boolean): ReactElement {
    const { start, x } = all[i];
    const label = symbols ? all[i].symbol : all[i].chord;
    const room = (all[i + 1]?.x ?? Infinity) - x + (label ? OVERHANG : 0);
    const box = {
      x: x - OVERHANG,
      width: Math.min(Math.max(label?.width ?? 0, 12) + 2 * OVERHANG, symbols && label ? Infinity : room),
      y: symbols ? system.symbolY - SYMBOL_SIZE - 2 : system.numeralY - 21,
      height: symbols ? SYMBOL_HEIGHT : HEIGHT + (pivots ? PIVOT_DROP : 0),
    };
    return (
      <button
        type="button"
        tabIndex={-1}
        className={`beat${symbols ? " above" : ""}${label ? "" : " empty"}`}
        // The button under the beat speaks for both.
        aria-hidden={symbols || undefined}
        aria-label={symbols ? undefined : `Chord at ${positionLabel({ bars }, start)}${nameOf(all[i])}`}
        aria-current={start === open || undefined}
        style={over(system, box)}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => pickChord({ time: start, symbols })}
      />
    );
  }

  return (
    <>
      {all.map(({ start }, i) => (
        <Fragment key={start}>
          {button(i, false)}
          {hasSymbols && button(i, true)}
        </Fragment>
      ))}
    </>
  );
}
