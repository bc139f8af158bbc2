import { voicesOf } from "../score/choir.ts";
import { beatLength } from "../score/meter.ts";
import { endOf, spanAt, startingIn, type Score } from "../score/score.ts";
import { gridOf } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import type { Head } from "./head.ts";
import type { System } from "./layout.ts";
import * as M from "./metrics.ts";
import { depthOn } from "./staves.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** Ledger lines that can be clicked above and below a staff, in steps. */
const LEDGER_REACH = 7;

/** The index of a voice's staff, from the top. A line that awaits its new layout may lack the voice, and gives its first. */
export function staffOf(system: System, voice: Voice): number {
  return Math.max(
    system.staves.findIndex(({ voices }) => voices.includes(voice)),
    0,
  );
}

/** The baseline of a voice's first verse. */
export function lyricYOf(system: System, voice: Voice): number {
  return system.lyricY[
    Math.max(
      system.staves.findIndex(({ wordsOf }) => wordsOf.includes(voice)),
      0,
    )
  ];
}

function middleStep(system: System, voice: Voice): number {
  return system.staves[staffOf(system, voice)].topStep - M.MIDDLE_LINE;
}

export function yOf(system: System, voice: Voice, step: number): number {
  const staff = staffOf(system, voice);
  return system.staffY[staff] + depthOn(system.staves[staff], step);
}

/** The line or space of a voice's staff that is nearest to `y`. */
export function stepAt(system: System, voice: Voice, y: number): number {
  const staff = staffOf(system, voice);
  return system.staves[staff].topStep - Math.round((y - system.staffY[staff]) / 5);
}

export function isNearStaff(system: System, voice: Voice, step: number): boolean {
  return Math.abs(step - middleStep(system, voice)) <= M.MIDDLE_LINE + LEDGER_REACH;
}

/** The voice that a click at `y` writes: the chosen one near its own staff, or else the outer voice of the staff there. */
export function voiceAt(system: System, y: number, chosen: Voice): Voice | null {
  const on = system.staffY.findIndex((top) => y >= top - 8 && y <= top + M.STAFF_HEIGHT + 8);
  if (on < 0) {
    const present = system.staves[staffOf(system, chosen)].voices.includes(chosen);
    return present && isNearStaff(system, chosen, stepAt(system, chosen, y)) ? chosen : null;
  }
  const { voices } = system.staves[on];
  if (voices.length === 0) return null;
  return voices.includes(chosen)
    ? chosen
    : !system.staves[on + 1]?.voices.length
      ? voices[voices.length - 1]
      : voices[0];
}

/** Whether a lone note on this step would have its stem up. */
export function stemUpAt(system: System, voice: Voice, step: number): boolean {
  const { voices } = system.staves[staffOf(system, voice)];
  return voices.length > 1 ? voices[0] === voice : step < middleStep(system, voice);
}

/** The steps of the ledger lines that a note needs. */
export function ledgerSteps(system: System, voice: Voice, step: number): number[] {
  const top = middleStep(system, voice) + M.MIDDLE_LINE;
  const lines: number[] = [];
  for (let line = top + 2; line <= step; line += 2) lines.push(line);
  for (let line = top - 10; line >= step; line -= 2) lines.push(line);
  return lines;
}

/** The centre of a note head at `time`, or null if the time is not in this system. */
export function xOf(system: System, time: number): number | null {
  const bar = system.bars.find((placed) => time >= placed.bar.start && time < endOf(placed.bar));
  const column = bar && spanAt(bar.columns, time);
  if (!column) return null;
  const next = bar.columns[bar.columns.indexOf(column) + 1]?.x ?? bar.x + bar.width - M.HEAD_WIDTH / 2;
  return column.x + M.HEAD_WIDTH / 2 + ((next - column.x) * (time - column.start)) / column.length;
}

/** The time at which a click would put a note of `length`: on the beat grid, or where a note of the voice starts or ends. */
export function timeAt(system: System, x: number, score: Score, voice: Voice, length: number): number | null {
  const placed = system.bars.find((bar) => x >= bar.x && x <= bar.x + bar.width);
  if (!placed || !voicesOf(score).includes(voice) || x < placed.columns[0].x - 2 * M.HEAD_WIDTH) return null;
  const { bar } = placed;
  const beat = beatLength(bar.meter);
  const edges = startingIn(score.voices[voice], bar)
    .filter((note) => note.pinned)
    .flatMap((note) => [note.start, endOf(note)]);
  const times = [bar.start, ...gridOf(bar, beat % length === 0 ? length : beat), ...edges].filter(
    (time) => time < endOf(bar),
  );
  const distance = (time: number): number => Math.abs((xOf(system, time) ?? Infinity) - x);
  return times.reduce((nearest, time) => (distance(time) < distance(nearest) ? time : nearest));
}

/** A head and the centre at which it was drawn. */
export interface DrawnHead extends Point {
  readonly head: Head;
}

/** The head under a point. Of two on one spot, the one in `preferred`. */
export function headAt(
  heads: readonly DrawnHead[],
  { x, y }: Point,
  preferred: Voice,
  slack: number,
): DrawnHead | undefined {
  const distance = (drawn: DrawnHead): number => Math.abs(drawn.y - y) - (drawn.head.voice === preferred ? 0.1 : 0);
  return heads
    .filter(
      (drawn) => Math.abs(drawn.x - x) <= 7 + slack && Math.abs(drawn.y - y) <= (drawn.head.pitch ? 3.5 : 8) + slack,
    )
    .sort((a, b) => distance(a) - distance(b))[0];
}
