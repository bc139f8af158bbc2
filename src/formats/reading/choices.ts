import { VOICES, type Voice } from "../../score/voice.ts";
import { assignVoices } from "./assign-voices.ts";
import type { FileMusic } from "./file-music.ts";
import type { LineSummary } from "./octaves.ts";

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
