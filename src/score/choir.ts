import { at, InputError } from "../theory/input-error.ts";
import { oncePer } from "../theory/once.ts";
import { parseRange, type NamedRange, type Range } from "./range.ts";
import type { Settings } from "./settings.ts";
import type { Voice } from "./voice.ts";

/** "treble-8" is the tenor's clef, which sounds an octave lower than it is written. */
export const CLEFS = ["treble", "treble-8", "bass"] as const;
export type Clef = (typeof CLEFS)[number];

/** One voice of a choir. */
export interface Part {
  readonly voice: Voice;
  /** As it is printed: "Tenor 2", or whatever the user calls it. */
  readonly name: string;
  readonly range: NamedRange;
  /** On a staff of its own. */
  readonly clef: Clef;
  /** In closed score, from 0 at the top. Neighbours with one number share a staff. */
  readonly staff: number;
}

export interface Choir {
  /** "SAB", or whatever the user calls it. */
  readonly name: string;
  /** From the top down, in the order of `VOICE_IDS`: any descant, and one to four voices. */
  readonly parts: readonly Part[];
  /** The voice that sings the tune. */
  readonly melody: Voice;
  /** The parts are played, not sung: the upper three by the right hand, and the bass by the left. */
  readonly keyboard?: boolean;
}

export const SATB: Choir = {
  name: "SATB",
  parts: [
    { voice: "soprano", name: "Soprano", range: ["C4", "G5"], clef: "treble", staff: 0 },
    { voice: "alto", name: "Alto", range: ["G3", "D5"], clef: "treble", staff: 0 },
    { voice: "tenor", name: "Tenor", range: ["C3", "G4"], clef: "treble-8", staff: 1 },
    { voice: "bass", name: "Bass", range: ["E2", "C4"], clef: "bass", staff: 1 },
  ],
  melody: "soprano",
};

/** A score, or a part of one. Without a choir it is for SATB. */
export interface ForChoir {
  readonly choir?: Choir;
}

export function choirOf({ choir = SATB }: ForChoir): Choir {
  return choir;
}

const idsOf = oncePer((choir: Choir): readonly Voice[] => choir.parts.map(({ voice }) => voice));

/** All the voices of a score, from the top down. */
export function voicesOf(score: ForChoir): readonly Voice[] {
  return idsOf(choirOf(score));
}

/** The parts that make the harmony. A descant is sung over it. */
export const harmonyPartsOf = oncePer((choir: Choir): readonly Part[] =>
  choir.parts.filter(({ voice }) => voice !== "descant"),
);

export function harmonyVoicesOf(score: ForChoir): Voice[] {
  return harmonyPartsOf(choirOf(score)).map(({ voice }) => voice);
}

export function melodyOf(score: ForChoir): Voice {
  return choirOf(score).melody;
}

/** The voice that figures and numerals stand under. */
export function lowestOf(score: ForChoir): Voice {
  const voices = voicesOf(score);
  return voices[voices.length - 1];
}

/** Above C3, a part cannot reach the root of every chord under a tune. */
const HIGHEST_BASS = 48;

/** The voice that sings the bass of the harmony. Women's voices have none, and nor do a duet and a unison. */
export function bassOf(score: ForChoir): Voice | undefined {
  const parts = harmonyPartsOf(choirOf(score));
  const { voice, range } = parts[parts.length - 1];
  return parts.length > 2 && parseRange(range)[0] <= HIGHEST_BASS ? voice : undefined;
}

/** The voices in the order in which a listener would take them for the tune. */
export function melodyFirst(score: ForChoir): Voice[] {
  return [...new Set([melodyOf(score), ...harmonyVoicesOf(score), ...voicesOf(score)])];
}

export function hasDescant({ parts }: Choir): boolean {
  return parts[0].voice === "descant";
}

export function partOf(choir: Choir, voice: Voice): Part {
  const part = choir.parts.find((own) => own.voice === voice);
  if (part) return part;
  throw new InputError(`${choir.name} has no ${voice}. Its voices are ${idsOf(choir).join(", ")}.`);
}

/** A voice as a sentence names it: "the tenor 2", but with the user's own capitals, "the Juniors". */
export function voiceLabel(choir: Choir, voice: Voice): string {
  const { name } = partOf(choir, voice);
  return name.toLowerCase().startsWith(voice.replace("2", "")) ? name.toLowerCase() : name;
}

function initialOf({ name }: Part): string {
  const [initial = ""] = name;
  return /^baritone$/i.test(name) ? "Bar." : initial.toUpperCase() + (/\d$/.exec(name)?.[0] ?? "");
}

/** "Men" and "Mezzos" are told apart by this many letters, or else by their place in the choir. */
const ABBREVIATION = 3;

function abbreviation(part: Part): string {
  const letters = [...part.name];
  return letters.length > ABBREVIATION ? `${letters.slice(0, ABBREVIATION).join("").trim()}.` : part.name;
}

/** What stands before a staff after the first system: "S", "T2", "Bar.", or a longer form that no other part has. */
export function shortName(part: Part, { parts }: Choir): string {
  const form = [initialOf, abbreviation].find((of) => parts.every((other) => other === part || of(other) !== of(part)));
  return form ? form(part) : `${initialOf(part)}${parts.indexOf(part) + 1}`;
}

/** A staff of the printed score. */
export interface ChoirStaff {
  readonly parts: readonly Part[];
  readonly voices: readonly Voice[];
  readonly clef: Clef;
}

/** The staves from the top down. Voices that share one read the clef of the lower. A keyboard keeps its two. */
export function stavesOf({ parts, keyboard }: Choir, open: boolean): ChoirStaff[] {
  const staffOf = (part: Part): number => (open && !keyboard ? parts.indexOf(part) : part.staff);
  return [...new Set(parts.map(staffOf))].map((staff) => {
    const own = parts.filter((part) => staffOf(part) === staff);
    return { parts: own, voices: own.map(({ voice }) => voice), clef: own[own.length - 1].clef };
  });
}

/** A voice's range in a piece: the one in its settings, or else the choir's. */
export function namedRangeOf(score: ForChoir & { readonly settings?: Settings }, voice: Voice): NamedRange {
  return score.settings?.ranges?.[voice] ?? partOf(choirOf(score), voice).range;
}

export function rangeOf(score: ForChoir & { readonly settings?: Settings }, voice: Voice): Range {
  return at(`The ${voiceLabel(choirOf(score), voice)}'s range`, () => parseRange(namedRangeOf(score, voice)));
}
