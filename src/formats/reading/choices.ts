import { voicesOf, type Choir } from "../../score/choir.ts";
import type { Voice } from "../../score/voice.ts";
import { assignVoices, withNamedMelody } from "./assign-voices.ts";
import type { FileMusic } from "./file-music.ts";
import { findChoir } from "./find-choir.ts";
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
  readonly choir: Choir;
  /** Any for a voice that the choir lacks counts for nothing. */
  readonly voices: Partial<Readonly<Record<Voice, VoiceChoice>>>;
  /** Whether its chord symbols, numerals and figures are taken. */
  readonly chords: boolean;
}

/** How a file opens unless the user says otherwise: for the choir that it seems to be for, or for one that is given. */
export function usualChoices(music: FileMusic, given?: Choir): Choices {
  const found = given ?? findChoir(music);
  const assignment = assignVoices(music, found);
  const choir = given ?? music.choir ?? withNamedMelody(found, assignment);
  const voices = voicesOf({ choir }).flatMap((voice) => {
    const line = assignment[voice];
    return line ? [[voice, { line: music.lines.indexOf(line), pinned: true, octaves: 0 }] as const] : [];
  });
  return { choir, voices: Object.fromEntries(voices), chords: true };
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
