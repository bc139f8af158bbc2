import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { xOf, type DrawnHead } from "../../engraving/locate.ts";
import { ticksOf } from "../advice/analysis.ts";
import { isLocked } from "../../exercises/sheet.ts";
import type { Marks } from "../../exercises/marks/mark.ts";
import { endOf } from "../../score/score.ts";
import { Band, Fault } from "../advice/AdviceLayer.tsx";
import { faultsOf } from "./Deductions.tsx";
import { useExercise, useHelped } from "./working.ts";

interface Drawn {
  readonly system: System;
  readonly heads: readonly DrawnHead[];
}

const GIVEN_RADIUS = 10;
/** From the top of the system to the baseline of the points. */
const POINTS_Y = 11;

/** The faults of a marked answer, with the points that each chord has lost above it. */
export function RedInk({ marks, ...drawn }: Drawn & { readonly marks: Marks }): ReactElement {
  const { system } = drawn;
  const [first, last] = [system.bars[0].bar.start, endOf(system.bars[system.bars.length - 1].bar)];
  const here = (quarters: number): boolean => ticksOf(quarters) >= first && ticksOf(quarters) < last;
  const times = [...new Set(marks.deductions.map(({ time }) => time))].filter(here);
  const lostAt = (time: number): number =>
    Number(marks.deductions.reduce((sum, own) => sum + (own.time === time ? own.points : 0), 0).toFixed(2));
  return (
    <>
      {faultsOf(marks)
        .filter(({ time, since }) => here(time) || here(since))
        .map((fault, i) => (
          <Fault key={i} {...drawn} finding={{ ...fault, severity: "error" }} chosen={false} />
        ))}
      {times.map((time) => (
        <text key={time} className="lost" x={xOf(system, ticksOf(time)) ?? 0} y={POINTS_Y}>
          −{lostAt(time)}
        </text>
      ))}
    </>
  );
}

/** In an exercise: which notes are given, where a hint points, and the marks. */
export function MarksLayer(drawn: Drawn): ReactElement | null {
  const sheet = useExercise()?.sheet;
  const { hints, marks } = useHelped();
  if (!sheet) return null;
  const { system, heads } = drawn;
  const pointed = Object.values(hints).at(-1)?.time;
  return (
    <svg className="layer advice" viewBox={`0 0 ${system.width} ${system.height}`} aria-hidden>
      {heads
        .filter(({ head }) => isLocked(sheet, head.voice, head.start))
        .map(({ head, x, y }) => (
          <circle key={head.voice + head.start} className="given" cx={x} cy={y} r={GIVEN_RADIUS} />
        ))}
      {pointed !== undefined && <Band system={system} time={pointed / ticksOf(1)} className="pointed" />}
      {marks && <RedInk {...drawn} marks={marks} />}
    </svg>
  );
}
