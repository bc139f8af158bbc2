import { STAVES } from "../score/accidentals.ts";
import type { Voice } from "../score/voice.ts";

export interface Staff {
  readonly voices: readonly Voice[];
  readonly clef: "treble" | "bass";
  /** The tenor's clef, which sounds an octave lower than it is written. */
  readonly octaveDown?: boolean;
  /** The staff step that sounds on its top line. */
  readonly topStep: number;
}

const TREBLE = { clef: "treble", topStep: 38 } as const;
const BASS = { clef: "bass", topStep: 26 } as const;

const CLOSED: readonly Staff[] = [
  { ...TREBLE, voices: STAVES[0] },
  { ...BASS, voices: STAVES[1] },
];
const OPEN: readonly Staff[] = [
  { ...TREBLE, voices: ["soprano"] },
  { ...TREBLE, voices: ["alto"] },
  { ...TREBLE, voices: ["tenor"], octaveDown: true, topStep: TREBLE.topStep - 7 },
  { ...BASS, voices: ["bass"] },
];

export function stavesOf(open: boolean): readonly Staff[] {
  return open ? OPEN : CLOSED;
}

/** How far below a staff's top line a step lies. */
export function depthOn(staff: Staff, step: number): number {
  return 5 * (staff.topStep - step);
}
