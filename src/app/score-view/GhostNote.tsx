import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { ledgerSteps, stemUpAt, yOf } from "../../engraving/locate.ts";
import { HEAD_WIDTH } from "../../engraving/metrics.ts";
import type { Voice } from "../../score/voice.ts";
import { pitchLabel, type Pitch } from "../../theory/pitch.ts";

export interface Ghost {
  readonly time: number;
  readonly x: number;
  readonly voice: Voice;
  readonly step: number;
  readonly value: number;
  readonly dotted: boolean;
  /** Null for a rest. */
  readonly pitch: Pitch | null;
}

// SMuFL lists rests by value, and after the whole note it lists notes in pairs, stem up and stem down.
const WHOLE_REST = 0xe4e3;
const WHOLE_NOTE = 0xe1d2;
const DOT = "\ue1e7";

function glyphOf({ value, pitch }: Ghost, stemUp: boolean): string {
  const halvings = Math.log2(value);
  if (!pitch) return String.fromCodePoint(WHOLE_REST + halvings);
  return String.fromCodePoint(WHOLE_NOTE + (value === 1 ? 0 : 2 * halvings - (stemUp ? 1 : 0)));
}

/** The note that a click would write, with its name. */
export function GhostNote({ system, ghost }: { readonly system: System; readonly ghost: Ghost }): ReactElement {
  const { x, voice, step, pitch, dotted } = ghost;
  const y = yOf(system, voice, step);
  return (
    <g className="ghost">
      {ledgerSteps(system, voice, step).map((line) => (
        <path key={line} d={`M${x - 10} ${yOf(system, voice, line)}h20`} />
      ))}
      <text className="note" x={x - HEAD_WIDTH / 2} y={y}>
        {glyphOf(ghost, stemUpAt(system, voice, step))}
      </text>
      {dotted && (
        <text className="note" x={x + HEAD_WIDTH} y={step % 2 === 0 ? y - 5 : y}>
          {DOT}
        </text>
      )}
      {pitch && (
        <text className="name" x={x - HEAD_WIDTH} y={y - 6}>
          {pitchLabel(pitch)}
        </text>
      )}
    </g>
  );
}
