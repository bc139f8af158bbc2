import { MOST_VOICES } from "../../score/choirs.ts";
import { VOICE_IDS, type Voice } from "../../score/voice.ts";
import { grouped } from "../../theory/lists.ts";
import type { FileLine, FileMusic } from "./file-music.ts";
import { meanHeight } from "./lines.ts";
import { isFull, isLow } from "./main-lines.ts";
import { readPartName, type Division, type Section } from "./part-names.ts";

/** What the names of a file's parts say about its voices. */
export interface Naming {
  /** In the order of the file. */
  readonly lines: ReadonlyMap<FileLine, Voice>;
  /** Every voice that is named, with or without notes, from the top down. */
  readonly voices: readonly Voice[];
}

interface NamedPart {
  readonly lines: readonly FileLine[];
  readonly divisions: readonly Division[];
}

/** Sections that are numbered together, and the voices that the first two of them become. */
const FAMILIES: readonly (readonly [readonly Section[], readonly Voice[]])[] = [
  [["descant"], ["descant"]],
  [
    ["soprano", "mezzo"],
    ["soprano", "soprano2"],
  ],
  [["alto"], ["alto", "alto2"]],
  [
    ["tenor", "lead"],
    ["tenor", "tenor2"],
  ],
  [
    ["baritone", "bass"],
    ["baritone", "bass"],
  ],
];
const WOMEN: readonly Section[] = ["soprano", "mezzo", "alto", "women"];
/** What "Women" and "Men" stand for over one line, and over two. */
const GROUPS: Partial<Record<Section, readonly (readonly Section[])[]>> = {
  women: [["soprano"], ["soprano", "alto"]],
  men: [["baritone"], ["tenor", "bass"]],
};
/** A lone line on the men's staff whose mean is above G3 is too high for a bass. */
const HIGHEST_BASS_LINE = 55;

/** A part's divisions, with the names settled whose meaning depends on the rest of the file. */
function settled(
  { lines, divisions }: NamedPart,
  parts: readonly NamedPart[],
  all: readonly FileLine[],
): readonly Division[] {
  const sections = parts.flatMap((part) => part.divisions.map(({ section }) => section));
  const women = sections.filter((section) => WOMEN.includes(section));
  // Only in close harmony is the lead a voice of its own. Elsewhere it is any line with the tune.
  const barbershop = sections.includes("baritone") && women.length === 0;
  if (divisions.length !== 1) return divisions.filter(({ section }) => section !== "lead" || barbershop);
  const [{ section }] = divisions;
  const full = lines.filter((line) => isFull(line, all));
  const group = GROUPS[section];
  if (group)
    return parts.length > 1 ? (group[Math.max(full.length - 1, 0)] ?? []).map((own) => ({ section: own })) : [];
  if (section === "lead") return barbershop ? divisions : [];
  // Two lines under one name are firsts and seconds, but a hymn's two staves are often called just Soprano and Bass.
  const equalVoices = women.length === 0 || (women.length === sections.length && all.every((line) => !isLow(line)));
  const divided = full.length === 2 && equalVoices && parts.length > 1;
  return divided ? [{ section }, { section }] : divisions;
}

/** The voice of each division. A section is counted through the file, so that Bass 1 above Bass 2 is the baritone. */
function voicesFor(divisions: readonly Division[]): Map<Division, Voice> {
  const voices = new Map<Division, Voice>();
  for (const [sections, family] of FAMILIES) {
    const own = sections.flatMap((section) =>
      divisions.filter((it) => it.section === section).sort((a, b) => (a.number ?? 1) - (b.number ?? 1)),
    );
    const ids: readonly Voice[] = own.length === 1 && own[0].section === "bass" ? ["bass"] : family;
    own.slice(0, ids.length).forEach((division, i) => voices.set(division, ids[i]));
  }
  return voices;
}

/** A lone line on a staff for two is the outer voice, unless it is written as the other. */
function loneVoice({ notes }: FileLine, voices: readonly Voice[]): Voice {
  const written: Voice | undefined = voices[Number(notes[0].voice) - 1];
  if (written && (written !== voices[0] || (written === "tenor" && meanHeight(notes) > HIGHEST_BASS_LINE)))
    return written;
  const lowest = voices[voices.length - 1];
  return (lowest === "bass" || lowest === "baritone") && !voices.includes("soprano") ? lowest : voices[0];
}

/** The voices of a part's lines, in their order. */
function voicesInPart(lines: readonly FileLine[], voices: readonly Voice[], ours: boolean): readonly Voice[] {
  if (voices.length < 2 || lines.length === 0) return voices;
  const written = lines.map(({ notes }) => voices[Number(notes[0].voice) - 1]);
  if (ours && written.every(Boolean)) return written;
  if (lines.length === 1) return [loneVoice(lines[0], voices)];
  const lastStandsAlone = lines[lines.length - 1].staff !== lines[lines.length - 2].staff;
  return lastStandsAlone && lines.length < voices.length
    ? [...voices.slice(0, lines.length - 1), ...voices.slice(-1)]
    : voices;
}

/** "Discant" is also an old name for the top voice itself, which then has an alto or a tenor next below it. */
function withoutFalseDescant(parts: readonly NamedPart[], lines: readonly FileLine[]): NamedPart[] {
  const sections = parts.flatMap((part) => part.divisions.map(({ section }) => section));
  const below = sections.filter((section) => section !== "descant");
  const overTune = below.length === 0 || below.includes("soprano") || below.includes("women");
  const unnamed = parts.some((part) => part.divisions.length === 0 && part.lines.some((line) => !line.keyboard));
  const overMen = below.length > 2 && !below.some((section) => WOMEN.includes(section));
  const real = lines.length > 1 && (overTune || unnamed || overMen || lines.length > MOST_VOICES);
  return parts.map((part) =>
    real ? part : { ...part, divisions: part.divisions.filter(({ section }) => section !== "descant") },
  );
}

/** The voices that a file's parts are named after, or that Partsong recorded for them. */
export function namingOf({ lines, emptyParts, choir, ours }: FileMusic): Naming {
  const written = [...grouped(lines, (line) => line.part).values()].map((own) => ({
    name: own[0].partName,
    lines: own,
  }));
  const empty = emptyParts.map((name) => ({ name, lines: [] }));
  const read = withoutFalseDescant(
    [...written, ...empty].map((part) => ({ ...part, ...readPartName(part.name) })),
    lines,
  );
  const parts = read.map((part) => ({ ...part, divisions: settled(part, read, lines) }));
  const voiceOf = voicesFor(parts.flatMap((part) => part.divisions));
  const named = new Map<FileLine, Voice>();
  for (const { lines: own, divisions } of parts) {
    const byName = VOICE_IDS.filter((voice) => divisions.some((division) => voiceOf.get(division) === voice));
    const voices = voicesInPart(own, choir ? (own[0]?.partVoices ?? []) : byName, ours);
    own.forEach((line, k) => voices[k] && named.set(line, voices[k]));
  }
  return { lines: named, voices: VOICE_IDS.filter((voice) => [...voiceOf.values()].includes(voice)) };
}
