import { VOICES, type Voice } from "../../score/score.ts";
import { quote } from "../../theory/input-error.ts";
import type { Notices } from "../notices.ts";
import { meanHeight, type Line } from "./read-lines.ts";

export interface FilePart {
  readonly name: string;
  /** The lines of each staff that has notes. */
  readonly staves: readonly (readonly Line[])[];
}

export type Assignment = Partial<Record<Voice, Line>>;

const NAMES: Record<Voice, RegExp> = {
  soprano: /^(s|sop|sopran[oi]?s?|cantus|treble)$/,
  alto: /^(a|alt[oi]?s?|altus|contralto)$/,
  tenor: /^(t|ten|tenor[eis]?)$/,
  bass: /^(b|bass(o|i|e|es|us)?|baritone)$/,
};
/** Below this mean MIDI number (A3), a line with no name is taken for a man's voice. */
const LOW_LINE = 57;

function namedVoices({ name }: FilePart): Voice[] {
  const words = name
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter((word) => word && !/^(and|i+)$/.test(word));
  const voices = VOICES.filter((voice) => words.some((word) => NAMES[voice].test(word)));
  // "Alto Saxophone" names no voice.
  return voices.length === words.length ? voices : [];
}

/** By the names of the parts, when each has a name of its own. */
function byName(parts: readonly FilePart[]): Assignment | null {
  const names = parts.map(namedVoices);
  const fits = parts.every((part, i) => names[i].length >= part.staves.flat().length);
  if (!fits || new Set(names.flat()).size < names.flat().length) return null;
  const assignment: Assignment = {};
  parts.forEach(({ staves }, i) => {
    const lines = staves.flat();
    const voices = lines.length < names[i].length ? loneVoice(lines[0], names[i]) : names[i];
    lines.forEach((line, k) => (assignment[voices[k] ?? names[i][k]] = line));
  });
  return assignment;
}

/** A lone line on a staff for two is the outer voice, unless it is written as the other. */
function loneVoice(line: Line, voices: readonly Voice[]): Voice[] {
  const written = voices[Number(line[0].voice) - 1];
  return [
    written === "alto" || (written === "tenor" && meanHeight(line) > LOW_LINE - 2)
      ? written
      : voices.includes("bass")
        ? "bass"
        : voices[0],
  ];
}

function byPosition(staves: readonly (readonly Line[])[]): Assignment {
  const lines = staves.flat();
  const low = (line: Line): boolean => meanHeight(line) < LOW_LINE;
  if (lines.length >= 4) {
    const [soprano, alto, tenor, bass] = staves.length >= 4 ? staves.map(([top]) => top) : lines;
    return { soprano, alto, tenor, bass };
  }
  if (lines.length === 1) return low(lines[0]) ? { bass: lines[0] } : { soprano: lines[0] };
  if (lines.length === 2)
    return { [low(lines[0]) ? "tenor" : "soprano"]: lines[0], [low(lines[1]) ? "bass" : "alto"]: lines[1] };
  const middle = staves.at(-1)?.length === 2 || low(lines[1]) ? "tenor" : "alto";
  return { soprano: lines[0], [middle]: lines[1], [low(lines[2]) || middle === "tenor" ? "bass" : "tenor"]: lines[2] };
}

/** Chooses which lines of a file become which voices, and says what it leaves out. */
export function assignVoices(parts: readonly FilePart[], notices: Notices): Assignment {
  // A keyboard under one or more singers is an accompaniment, not voices.
  const singers = parts.filter((part) => part.staves.length === 1);
  const choir = singers[0] === parts[0] ? singers : parts.slice(0, 1);
  const assignment = byName(choir) ?? byPosition(choir.flatMap((part) => part.staves));
  const used = Object.values(assignment);
  for (const { name, staves } of parts) {
    const unused = staves.flat().filter((line) => !used.includes(line)).length;
    if (unused > 0)
      notices.add(`${unused < staves.flat().length ? "A line of the" : "The"} part ${quote(name)} was left out`);
  }
  return assignment;
}
