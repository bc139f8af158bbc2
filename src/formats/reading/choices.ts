import { VOICES, type Voice } from "../../score/score.ts";
import { midiOf, type Pitch } from "../../theory/pitch.ts";
import { cheapest, sum } from "../lists.ts";
import { assignVoices } from "./assign-voices.ts";
import type { FileMusic } from "./file-music.ts";

export interface VoiceChoice {
  /** An index into the file's lines. */
  readonly line: number;
  readonly pinned: boolean;
  /** How far the line is moved; upwards if positive. */
  readonly octaves: number;
}

/** How the music of a file becomes a score. */
export interface Choices {
  readonly voices: Partial<Readonly<Record<Voice, VoiceChoice>>>;
  /** Whether its chord symbols, numerals and figures are taken. */
  readonly chords: boolean;
}

/** As much of a line as it takes to choose it. */
export interface LineSummary {
  readonly name: string;
  readonly pitches: readonly Pitch[];
}

export function usualChoices(music: FileMusic): Choices {
  const assignment = assignVoices(music);
  const voices = VOICES.flatMap((voice) => {
    const line = assignment[voice];
    return line ? [[voice, { line: music.lines.indexOf(line), pinned: true, octaves: 0 }] as const] : [];
  });
  return { voices: Object.fromEntries(voices), chords: true };
}

export function summariesOf({ lines }: FileMusic): LineSummary[] {
  return lines.map((line) => {
    const inPart = lines.filter(({ part }) => part === line.part);
    const partName = line.partName || `Part ${line.part + 1}`;
    return {
      name: inPart.length > 1 ? `${partName}, line ${inPart.indexOf(line) + 1}` : partName,
      pitches: line.notes.flatMap((note) => note.pitch ?? []),
    };
  });
}

/** A line must lie this many semitones a note nearer to the range before moving it is worth the offer. */
const WORTH_MOVING = 0.5;

/** The move by octaves that brings a line best into a range of MIDI numbers; 0 if it lies well enough. */
export function octavesToFit({ pitches }: LineSummary, [low, high]: readonly [number, number]): number {
  const outside = (midi: number): number => Math.max(low - midi, midi - high, 0);
  const strain = (octaves: number): number => sum(pitches, (pitch) => outside(midiOf(pitch) + 12 * octaves));
  const best = cheapest([0, -1, 1, -2, 2, -3, 3], strain);
  return strain(0) - strain(best) > WORTH_MOVING * pitches.length ? best : 0;
}
