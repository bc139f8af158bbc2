import type { Harmony } from "../../analysis/harmony.ts";
import type { GivenNote } from "../../analysis/moment.ts";
import { anticipates } from "../../analysis/syncopation.ts";
import { isCompound, Strength } from "../../score/meter.ts";
import { endOf } from "../../score/score.ts";
import { FIFTH, SEVENTH, THIRD } from "../../theory/chord.ts";
import { DIMINISHED_FIFTH, MINOR_SEVENTH, MINOR_THIRD } from "../../theory/interval.ts";
import { MODES, signatureOf } from "../../theory/key.ts";
import { oncePer } from "../../theory/once.ts";
import { midiOf, mod, toneOf, type Tone } from "../../theory/pitch.ts";
import { barsOf, closeOf, downbeatOf, shareOf, type Pulse } from "./pulses.ts";

// What the network is told about each pulse. The trainer reads these very numbers, so fit again after any change.

const PITCH_CLASSES = 12;
/** In pairs: a triad, and the same with a seventh. */
export const QUALITIES = ["major", "dominant", "minor", "minor seventh", "diminished", "half-diminished"] as const;
export const CLASSES = PITCH_CLASSES * QUALITIES.length;
/** The features begin with so many rows of pitch classes, and then the modes. */
export const PITCH_ROWS = 7;
const OCTAVE = 12;

/** Fifths above the major key of the signature, which is surer than the tonic. */
function classIn({ key }: Pulse, tone: Tone): number {
  return mod(tone - signatureOf(key), PITCH_CLASSES);
}

const qualityOf = oncePer(({ tones, root }: Harmony): number => {
  const seventh = tones[SEVENTH] === root + MINOR_SEVENTH;
  const triad =
    tones[THIRD] !== root + MINOR_THIRD ? "major" : tones[FIFTH] === root + DIMINISHED_FIFTH ? "diminished" : "minor";
  return QUALITIES.indexOf(triad) + +seventh;
});

/** The network tells chords apart by their root and quality. */
export function classOf(pulse: Pulse, harmony: Harmony): number {
  return classIn(pulse, harmony.root) * QUALITIES.length + qualityOf(harmony);
}

function oneOf(size: number, index: number): number[] {
  return Array.from({ length: size }, (_, i) => +(i === index));
}

function only(pulse: Pulse, note: GivenNote | undefined): number[] {
  return oneOf(PITCH_CLASSES, note ? classIn(pulse, toneOf(note.pitch)) : -1);
}

/** How much of some pulses each pitch class fills. */
function profileOf(pulses: readonly Pulse[]): number[] {
  const profile = oneOf(PITCH_CLASSES, -1);
  for (const pulse of pulses)
    for (const note of pulse.notes) profile[classIn(pulse, toneOf(note.pitch))] += shareOf(note, pulse) / pulses.length;
  return profile;
}

export function featuresOf(pulses: readonly Pulse[]): number[][] {
  const bars = barsOf(pulses);
  const notes = pulses.flatMap((pulse) => pulse.notes);
  const middle = notes.reduce((sum, note) => sum + midiOf(note.pitch), 0) / Math.max(notes.length, 1);
  const whole = profileOf(pulses).map(Math.sqrt);
  // A reel has more notes to a pulse than a song has, and other chords under them.
  const pace = Math.log2(Math.max(new Set(notes.map(({ start }) => start)).size, 1) / pulses.length);
  const first = bars[0][0].place >= bars[0][0].inBar / 2 ? (bars[1] ?? bars[0]) : bars[0];
  const close = closeOf(pulses);
  const last = bars.findLast((bar) => bar[0].start <= pulses[close].start) ?? first;
  const lastNote = notes.findLast(({ start }) => start < endOf(pulses[close]));
  return bars.flatMap((bar) => {
    const inBar = profileOf(bar);
    const barsTo = (other: readonly Pulse[]): number =>
      Math.round((downbeatOf(other[0]) - downbeatOf(bar[0])) / (bar[0].inBar * bar[0].length));
    const [number, left] = [-barsTo(first), barsTo(last)];
    return bar.map((pulse) => {
      const { start, length, place, strength, key, meter } = pulse;
      const note: GivenNote | undefined = pulse.notes[0];
      const height = note ? midiOf(note.pitch) : middle;
      const leap = note?.after ? midiOf(note.after) - height : 0;
      const approach = note?.before ? height - midiOf(note.before) : 0;
      return [
        ...only(pulse, note),
        ...profileOf([pulse]),
        ...inBar,
        ...oneOf(PITCH_CLASSES, note?.after ? classIn(pulse, toneOf(note.after)) : -1),
        ...only(pulse, pulse.notes.at(-1)),
        ...only(last[0], lastNote),
        ...whole,
        ...oneOf(MODES.length, MODES.indexOf(key.mode)),
        ...[Strength.Downbeat, Strength.StrongBeat].map((own) => +(strength === own)),
        +(place === pulse.inBar - 1),
        ...[2, 3, 4].map((count) => +(pulse.inBar === count)),
        +isCompound(meter),
        ...oneOf(4, mod(number, 4)),
        +(mod(number, 8) >= 4),
        +(number < 0),
        +(number === 0),
        ...oneOf(4, left),
        +(note?.start === start),
        +(!!note && anticipates(note, pulse)),
        +(!!note && note.start > start),
        +(!!note && note.start === lastNote?.start),
        Math.min(pulse.notes.length, 4) / 2,
        note ? Math.min((endOf(note) - start) / length, 4) / 2 : 0,
        (height - middle) / OCTAVE,
        ...[leap, approach].flatMap((move) => [Math.sign(move), +(Math.abs(move) > 2)]),
        +pulse.notes.some((own) => own.start >= start && !own.before),
        pace,
      ];
    });
  });
}
