import { VOICES, type Voice } from "../../score/voice.ts";
import { grouped } from "../lists.ts";
import type { FileLine, FileMusic } from "./file-music.ts";
import { meanHeight, soundingTime } from "./lines.ts";

export type Assignment = Partial<Record<Voice, FileLine>>;

const NAMES: Record<string, RegExp> = {
  soprano: /^(s|sop|sopr|sopran[oi]?s?|cantus|superius|treble)$/,
  alto: /^(a|alt[oi]?s?|altus|contralt[oi]s?)$/,
  tenor: /^(t|ten|t[eé]nor[eis]?)$/,
  bass: /^(b|bass(o|i|e|es|us)?|baß|bajo|baritone?s?)$/,
};
/** Below this mean MIDI number (A3), a line with no name is taken for a man's voice. */
const LOW_LINE = 57;

function namedVoices(name: string): Voice[] {
  const words = name
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .flatMap((word) => (/^(sa|tb|satb)$/.test(word) ? [...word] : word))
    .filter((word) => word && !/^(and|und|et|i+)$/.test(word));
  const voices = VOICES.filter((voice) => words.some((word) => NAMES[voice].test(word)));
  // "Alto Saxophone" names no voice.
  return voices.length === words.length ? voices : [];
}

/** The voice that each line's part names for it, if any. */
function byName(lines: readonly FileLine[], ours: boolean): Map<FileLine, Voice> {
  const named = new Map<FileLine, Voice>();
  for (const own of grouped(lines, (line) => line.part).values()) {
    const names = namedVoices(own[0].partName);
    const voices = own.length === 1 && names.length > 1 ? [loneVoice(own[0], names, ours)] : names;
    own.forEach((line, k) => voices[k] && named.set(line, voices[k]));
  }
  return named;
}

/** A lone line on a staff for two is the outer voice, unless it is written as the other. */
function loneVoice({ notes }: FileLine, voices: readonly Voice[], ours: boolean): Voice {
  const written: Voice | undefined = voices[Number(notes[0].voice) - 1];
  if (written && (ours || written === "alto" || (written === "tenor" && meanHeight(notes) > LOW_LINE - 2))) {
    return written;
  }
  return voices.includes("bass") && !voices.includes("soprano") ? "bass" : voices[0];
}

/** Of more lines than voices: the outer lines of two staves, or else the highest three and the lowest. */
function fourOf(all: readonly FileLine[]): readonly FileLine[] {
  const fullest = Math.max(...all.map((line) => soundingTime(line.notes)));
  const full = all.filter((line) => 2 * soundingTime(line.notes) >= fullest);
  const byFullness = all.toSorted((a, b) => soundingTime(b.notes) - soundingTime(a.notes)).slice(0, 4);
  const lines = full.length >= 4 ? full : all.filter((line) => byFullness.includes(line));
  const allStaves = [...grouped(all, (line) => line.staff).values()];
  if (allStaves.length === 4) return allStaves.map(([top]) => top);
  const staves = [...grouped(lines, (line) => line.staff).values()];
  if (staves.length === 2 && staves.every((staff) => staff.length > 1)) {
    return staves.flatMap((staff) => [staff[0], staff[staff.length - 1]]);
  }
  const tops = staves.length > 4 ? staves.map(([top]) => top) : lines;
  return [...tops.slice(0, 3), tops[tops.length - 1]];
}

function byPosition(lines: readonly FileLine[]): Assignment {
  const low = (line: FileLine): boolean => meanHeight(line.notes) < LOW_LINE;
  const [first, second, third] = lines;
  if (lines.length >= 4) {
    const [soprano, alto, tenor, bass] = fourOf(lines);
    return { soprano, alto, tenor, bass };
  }
  if (!second) return low(first) ? { bass: first } : { soprano: first };
  if (!third) return { [low(first) ? "tenor" : "soprano"]: first, [low(second) ? "bass" : "alto"]: second };
  const middle = (second.staff === third.staff && second.staff !== first.staff) || low(second) ? "tenor" : "alto";
  return { soprano: first, [middle]: second, [low(third) || middle === "tenor" ? "bass" : "tenor"]: third };
}

/** Which lines of a file become which voices, unless the user says otherwise. */
export function assignVoices({ lines, ours }: FileMusic): Assignment {
  if (lines.length === 0) return {};
  // A keyboard beside singers is an accompaniment, not voices.
  const singers = lines.filter((line) => !line.keyboard);
  const choir = lines[0].keyboard
    ? lines.filter((line) => line.part === lines[0].part || singers.length === 0)
    : singers;
  const named = byName(lines, ours);
  const assignment: Assignment = {};
  for (const [line, voice] of named) assignment[voice] ??= line;
  const found = Object.values(assignment);
  const fits =
    found.length === VOICES.length || (named.size === found.length && choir.every((line) => named.has(line)));
  return fits ? assignment : byPosition(choir);
}

/** Whether the lines leave nothing to ask: a melody, four full voices, or parts that are all named after voices. */
export function isPlain(music: FileMusic): boolean {
  const { lines, ours } = music;
  if (Object.keys(assignVoices(music)).length < lines.length) return false;
  const times = lines.map((line) => soundingTime(line.notes));
  const fourFull = lines.length === VOICES.length && 2 * Math.min(...times) >= Math.max(...times);
  return lines.length === 1 || fourFull || byName(lines, ours).size === lines.length;
}
