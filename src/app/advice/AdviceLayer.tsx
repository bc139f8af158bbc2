import type { ReactElement } from "react";
import type { Finding } from "../../advice/findings.ts";
import type { Cadence } from "../../analysis/cadences.ts";
import type { Figure } from "../../analysis/non-chord-tones.ts";
import type { System } from "../../engraving/layout.ts";
import { xOf, yOf, type DrawnHead } from "../../engraving/locate.ts";
import { PIVOT_DROP, STAFF_HEIGHT } from "../../engraving/metrics.ts";
import { endOf } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import { pitchLabel, staffStepOf } from "../../theory/pitch.ts";
import { useConflict } from "../state/solving.ts";
import { ChangedChords } from "./ChangedChords.tsx";
import { ticksOf, useChecked, useShowsLabels } from "./analysis.ts";
import { useRepairing } from "./repairing.ts";

interface Props {
  readonly system: System;
  readonly heads: readonly DrawnHead[];
}

const FIGURES: Record<Figure, string> = {
  passing: "p",
  neighbour: "n",
  suspension: "s",
  anticipation: "ant",
  escape: "e",
  appoggiatura: "app",
  free: "?",
};
const CADENCES: Record<Cadence, string> = {
  "perfect authentic": "PAC",
  "imperfect authentic": "IAC",
  half: "HC",
  "Phrygian half": "Phr. HC",
  plagal: "PC",
  deceptive: "DC",
};
const RING = 8.5;
/** The length of a line that runs off to another system. */
const STUB = 22;

function headAt({ heads }: Props, voice: Voice, quarters: number): DrawnHead | undefined {
  const time = ticksOf(quarters);
  return heads.find(({ head }) => head.voice === voice && head.start <= time && time < endOf(head));
}

export function Band({
  system,
  time,
  className,
}: {
  readonly system: System;
  readonly time: number;
  readonly className: string;
}): ReactElement | null {
  const x = xOf(system, ticksOf(time));
  const top = system.staffY[0] - 22;
  const height = system.staffY[system.staffY.length - 1] + STAFF_HEIGHT + 22 - top;
  return x === null ? null : <rect className={className} x={x - 13} y={top} width={26} height={height} rx={6} />;
}

/** A move is a line from note to note in each voice, and a fault within a chord a ring round each note. */
export function Fault({
  finding,
  chosen,
  ...drawn
}: Props & { readonly finding: Finding; readonly chosen: boolean }): ReactElement | null {
  const { since, time, voices, severity, rule } = finding;
  const marks = voices.flatMap((voice) => {
    const [from, to] = [headAt(drawn, voice, since), headAt(drawn, voice, time)];
    if (since === time || (from && from === to)) return to ? [<circle key={voice} cx={to.x} cy={to.y} r={RING} />] : [];
    const joined = from && to && since < time;
    const path = joined
      ? `M${from.x} ${from.y}L${to.x} ${to.y}`
      : `${from ? `M${from.x} ${from.y}h${STUB}` : ""}${to ? `M${to.x} ${to.y}h${-STUB}` : ""}`;
    return path ? [<path key={voice} d={path} />] : [];
  });
  if (marks.length === 0) return null;
  return (
    <g className={`fault ${severity}${chosen ? " chosen" : ""}`} data-rule={rule}>
      {marks}
    </g>
  );
}

function Labels(drawn: Props): ReactElement {
  const { system } = drawn;
  const analysis = useChecked((state) => state.analysis);
  const pivots = system.bars.some(({ columns }) => columns.some(({ chord }) => chord?.pivot));
  return (
    <g className="labels">
      {analysis?.nonChordTones.map(({ time, voice, kind }) => {
        const note = headAt(drawn, voice, time);
        return (
          note && (
            // On the side of the head that has no stem or flag.
            <text
              key={time + voice}
              x={note.x + (note.head.stemUp ? 1 : 5)}
              y={note.y + (note.head.stemUp ? -8 : 13)}
              textAnchor={note.head.stemUp ? "end" : "start"}
            >
              {FIGURES[kind]}
            </text>
          )
        );
      })}
      {analysis?.cadences.map(({ time, kind }) => {
        const x = xOf(system, ticksOf(time));
        return (
          x !== null && (
            <text key={time} className="cadence" x={x} y={system.numeralY + 16 + (pivots ? PIVOT_DROP : 0)}>
              {CADENCES[kind]}
            </text>
          )
        );
      })}
    </g>
  );
}

function ConflictMarks(drawn: Props): ReactElement | null {
  const conflict = useConflict();
  if (!conflict) return null;
  const { system } = drawn;
  return (
    <>
      {[...new Set(conflict.pins.map(({ time }) => time))].map((time) => (
        <Band key={time} system={system} time={time} className="trouble" />
      ))}
      {conflict.pins.map(({ time, voice }) => {
        const x = xOf(system, ticksOf(time));
        const at = voice === "chord" ? x !== null && { x: x + 2, y: system.numeralY - 5 } : headAt(drawn, voice, time);
        return (
          at && (
            <circle key={time + voice} className="culprit" cx={at.x} cy={at.y} r={voice === "chord" ? 17 : RING + 1} />
          )
        );
      })}
    </>
  );
}

/** What the solver and the checker have to say, drawn over one system. */
export function AdviceLayer(drawn: Props): ReactElement {
  const { system } = drawn;
  const findings = useChecked((state) => state.analysis?.findings);
  const chosen = useChecked((state) => state.chosen);
  const showsTaste = useChecked((state) => state.showsTaste);
  const showsLabels = useShowsLabels();
  const proposal = useRepairing((state) => state.proposal);
  const [first, last] = [system.bars[0].bar.start, endOf(system.bars[system.bars.length - 1].bar)];
  const here = (quarters: number): boolean => ticksOf(quarters) >= first && ticksOf(quarters) < last;
  const shown = (proposal?.left ?? findings ?? []).filter(
    ({ severity, time, since }) => (severity === "error" || showsTaste) && (here(time) || here(since)),
  );
  return (
    <svg className="layer advice" viewBox={`0 0 ${system.width} ${system.height}`} aria-hidden>
      <ChangedChords system={system} />
      {!proposal && <ConflictMarks {...drawn} />}
      {shown.map((finding, i) => (
        <Fault key={i} {...drawn} finding={finding} chosen={finding === chosen} />
      ))}
      {showsLabels && !proposal && <Labels {...drawn} />}
      {proposal?.changes.map(({ voice, start, from }) => {
        const note = drawn.heads.find(({ head }) => head.voice === voice && head.start === start);
        const y = yOf(system, voice, staffStepOf(from));
        return (
          note && (
            <g key={start + voice} className="mended">
              <circle cx={note.x} cy={note.y} r={RING + 1} />
              <path d={`M${note.x - 17} ${y - 3}l6 6m0 -6l-6 6`}>
                <title>{pitchLabel(from)}</title>
              </path>
            </g>
          )
        );
      })}
    </svg>
  );
}
