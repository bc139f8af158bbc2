import type { PointerEvent } from "react";
import type { System } from "../../engraving/layout.ts";
import type { Point } from "../../engraving/locate.ts";
import { HEAD_WIDTH, STAFF_HEIGHT } from "../../engraving/metrics.ts";
import { voicesOf } from "../../score/choir.ts";
import type { NoteRef } from "../../score/note-edits.ts";
import { VOICE_IDS, type Voice } from "../../score/voice.ts";
import { extendTo, useEntry } from "../state/entry.ts";
import { usePiece } from "../state/piece.ts";

/** Pixels that a click may wander before it counts as a drag. */
const STEADY = 10;

/** A drag of the mouse across the score, which may run from one system into another. */
let sweep: { readonly from: Point; readonly voices: readonly Voice[]; readonly start: number; moved: boolean } | null =
  null;

function voicesAt({ staves, staffY }: System, y: number): readonly Voice[] {
  const distances = staffY.map((top, i) =>
    staves[i].voices.length > 0 ? Math.abs(top + STAFF_HEIGHT / 2 - y) : Infinity,
  );
  return staves[distances.indexOf(Math.min(...distances))].voices;
}

function startAt(system: System, x: number): number {
  const columns = system.bars.flatMap((bar) => bar.columns);
  return (columns.findLast((column) => column.x - HEAD_WIDTH / 2 <= x) ?? columns[0]).start;
}

/** The beat under a point, in `voice` if that is on the nearest staff. */
export function placeAt(system: System, { x, y }: Point, voice: Voice): NoteRef {
  const voices = voicesAt(system, y);
  const outer = VOICE_IDS.indexOf(voices[0]) > VOICE_IDS.indexOf(voice) ? voices[voices.length - 1] : voices[0];
  return { voice: voices.includes(voice) ? voice : outer, start: startAt(system, x) };
}

export function startSweep(event: PointerEvent, system: System, { x, y }: Point): void {
  const from = { x: event.pageX, y: event.pageY };
  // A finger that moves is scrolling.
  sweep =
    event.pointerType === "touch"
      ? null
      : { from, voices: voicesAt(system, y), start: startAt(system, x + HEAD_WIDTH), moved: false };
}

/** Selects the staves and beats that have been dragged across. Gives false if no drag is going on. */
export function sweepTo(event: PointerEvent, system: System, { x, y }: Point): boolean {
  if (event.buttons !== 1) sweep = null;
  if (!sweep) return false;
  sweep.moved ||= Math.hypot(event.pageX - sweep.from.x, event.pageY - sweep.from.y) > STEADY;
  if (!sweep.moved) return false;
  const touched = [...sweep.voices, ...voicesAt(system, y)];
  const voices = voicesOf(usePiece.getState().score).filter((voice) => touched.includes(voice));
  useEntry.setState({ voice: voices[0], anchor: { voice: voices[0], start: sweep.start } });
  extendTo({ voice: voices[voices.length - 1], start: startAt(system, x) });
  return true;
}

/** Gives whether the click that follows was only the end of a drag. */
export function endSweep(): boolean {
  const moved = !!sweep?.moved;
  sweep = null;
  return moved;
}
