import { QUARTER, type Note } from "../../score/score.ts";
import { at, InputError, quote } from "../../theory/input-error.ts";
import { C_MAJOR, inSignature, keyLabel, keyWithSignature, signatureOf, type Key } from "../../theory/key.ts";
import { sum } from "../../theory/lists.ts";
import {
  alterOf,
  isWritable,
  letterOf,
  midiOf,
  mod,
  parsePitch,
  parseTone,
  pitchClassOf,
  plainAccidentals,
  spell,
  toneLabel,
  toneName,
  type Tone,
} from "../../theory/pitch.ts";
import { tokensOf, type Tell, type Token } from "./items.ts";
import { inLikeliestOctaves, type Unplaced } from "./octaves.ts";
import { degreeOf, isSolFa, solFaReader } from "./sol-fa.ts";

// A line of notes as people type it: "E4 D4 C4:2", "E, D, C", "mi-re-do" or "m :r | d :-".

const HOLD = "-";
const VALUES: Readonly<Record<string, number>> = { w: 4, h: 2, q: 1, e: 0.5, s: 0.25 };
const SIGN_WORDS: Readonly<Record<string, string>> = { sharp: "#", flat: "b", natural: "n" };
/** A name, and an octave as a number or as marks. */
const NAME = /^(.*?)(?:(\d)|(['’¹]+|[,₁]+))?$/s;

/** No note of the line has its octave as a number. */
export function lacksOctaves(line: readonly Token[]): boolean {
  return line.length > 0 && !line.some(({ name }) => /\d$/.test(name));
}

/** Tonic sol-fa parts its beats by colons and halves them by dots. */
function inBeats(line: string): string[] {
  const items: { name: string; quarters: number }[] = [];
  for (const beat of line.replace(/^[\s|:!]+|[\s|!]+$/g, "").split(/[|:!]+/)) {
    const names = beat.split(".").map((name) => name.trim());
    for (const name of names) {
      const last = items.at(-1);
      if (last && /^[-–—]$/.test(name)) last.quarters += 1 / names.length;
      else items.push({ name: name || "z", quarters: 1 / names.length });
    }
  }
  return items.map(({ name, quarters }) => `${name}:${quarters.toFixed(3)}`);
}

/** Dashes between all the notes only part them. Anywhere else a dash holds a note for another beat. */
function withoutPartingDashes(bar: readonly string[]): readonly string[] {
  const parts = bar.length % 2 === 1 && bar.every((item, i) => (item === HOLD) === (i % 2 === 1));
  return parts ? bar.filter((item) => item !== HOLD) : bar;
}

/** The notes of one typed line, each with any length after a colon. */
export function noteItems(written: string): string[] {
  const line = plainAccidentals(written)
    .replace(/(?<=\b[A-Ga-g])[ -]?(sharp|flat|natural)( (?=\d\b))?/g, (word) => SIGN_WORDS[word.replace(/\W/g, "")])
    .replace(/(?<=[A-Ga-g][#b]?[2-5]) ?\(([\d./]{1,5})\)/g, ":$1")
    .replace(/\|:(?=\s)|(?<=\s):\|/g, "|");
  if (/[a-z,'’-] ?:(?: ?[drmfslt-])/.test(line) && /^[\sa-z,'’¹₁:|.!–—-]+$/.test(line)) return inBeats(line);
  const count = (pattern: RegExp): number => line.match(pattern)?.length ?? 0;
  // In "s, d m" a comma is an octave lower. In "do, re, mi" it is not.
  const commasPart = 2 * count(/,/g) >= count(/[^\s,|]+/g) - 1 || !isSolFa(line.split(/[\s,'’|]+/).filter(Boolean));
  const bars = line
    .replace(/(?<=:\d),(?=\d)/g, ".")
    .replace(commasPart ? /-+>|=>|[→⇒➝➔>;,]/g : /-+>|=>|[→⇒➝➔>;]/g, " ")
    .replace(/(?<=[^\s:–—-])[-–—](?=[^\s|–—-])/g, " ")
    .replace(/(?<!:)[-–—]/g, ` ${HOLD} `)
    .replace(
      /(?<=[A-Ga-g][#bxn]{0,2}\d)([whqes])(\.?)(?=[\s|]|$)/g,
      (_, value: string, dot: string) => `:${VALUES[value] * (dot ? 1.5 : 1)}`,
    )
    .replace(/\.\s*$/, "")
    .split(/\|\]?/)
    .map((bar) => bar.split(/\s+/).filter(Boolean));
  const parted = bars.map(withoutPartingDashes);
  return (parted.some((bar) => bar.includes(HOLD)) ? bars : parted).flat();
}

/** What stands between repeat signs is written out twice. */
function withRepeatsWrittenOut(text: string): string {
  const strains = text.split(/(?<=\s):\|/);
  return strains
    .map((strain, i) =>
      i === strains.length - 1 ? strain : `${strain} | ${strain.split("|:").at(-1)?.replaceAll("\n", " ")} |`,
    )
    .join("");
}

export function noteTokens(text: string, label: string): Token[] {
  return tokensOf(withRepeatsWrittenOut(text), label, noteItems, () => QUARTER, { held: HOLD });
}

/** An item's name without its octave or length. */
export function stemOf(item: string): string {
  return NAME.exec(item.split(":")[0])?.[1] ?? "";
}

/** Among the letters of tonic sol-fa, "r" is ray. */
function isRest(name: string, lettered: boolean): boolean {
  return /^(z|0|rest)$/i.test(name) || (!lettered && /^r$/i.test(name));
}

export interface NoteSetting {
  /** The key that was given, if one was. */
  readonly key?: Key;
  /** The note that is do, if that was given. */
  readonly doh?: Tone;
  /** Where a tune lies best, as a MIDI number. */
  readonly middle: number;
}

const LA = 6;

/** The key whose tonic is do. In a minor key that is the relative major, if the tune ends on la. */
function keyOfDo(stems: readonly string[], { key, doh }: NoteSetting, tell: Tell): Key {
  if (doh !== undefined) return key?.tonic === doh ? key : { tonic: doh, mode: "major" };
  const relative = key && keyWithSignature(signatureOf(key), "major");
  const last = degreeOf(stems.findLast(degreeOf) ?? "") ?? 1;
  const onFinal = key && relative && mod(4 * (key.tonic - relative.tonic), 7) + 1 === last;
  const taken = (onFinal ? relative : key) ?? C_MAJOR;
  // Where do is always C, the syllables are the names of the notes.
  const other = key && key.mode !== "major" ? (onFinal ? key.tonic : signatureOf(key)) : C_MAJOR.tonic;
  tell({
    said: `The sol-fa was read with do as ${toneLabel(taken.tonic)}.`,
    ...(other !== taken.tonic && { other: { label: `Make do ${toneLabel(other)}`, line: `do = ${toneName(other)}` } }),
  });
  return taken;
}

/** The key that sol-fa implies where none is given: do's own, or its relative minor for a tune that ends on la. */
export function keyOfSolFa(line: readonly Token[], doh: Tone = C_MAJOR.tonic): Key | undefined {
  const stems = line.map(({ name }) => stemOf(name));
  if (!isSolFa(stems)) return undefined;
  return keyWithSignature(doh, degreeOf(stems.findLast(degreeOf) ?? "") === LA ? "minor" : "major");
}

/** Letters with no octave and no accidental anywhere follow the key's signature. */
function letterReader(line: readonly Token[], key: Key | undefined, tell: Tell): (stem: string) => Tone | undefined {
  const plain = key && line.every(({ name }) => !/^[A-Ga-g](?:[#bx]|\d)/.test(name));
  const signed = (stem: string): Tone | undefined => {
    const tone = parseTone(stem) ?? undefined;
    return plain && tone !== undefined && stem.length === 1 ? inSignature(tone, signatureOf(key)) : tone;
  };
  const changed = line
    .map(({ name }) => signed(stemOf(name)))
    .find((tone) => tone !== undefined && alterOf(tone) !== 0);
  if (plain && changed !== undefined) {
    const letter = letterOf(changed);
    tell({
      said: `${letter} was read as ${toneLabel(changed)}, as in ${keyLabel(key)}. Write ${letter}n for the natural.`,
    });
  }
  return signed;
}

/** The pinned notes of a voice. Octaves that are not typed are chosen to make a likely tune in the voice's range. */
export function notesOf(tokens: readonly Token[], setting: NoteSetting, tell: Tell): Note[] {
  const line = tokens.filter(({ name }) => name !== "*");
  const stems = line.map(({ name }) => stemOf(name));
  const doKey = isSolFa(stems) ? keyOfDo(stems, setting, tell) : undefined;
  const toneNamed = doKey ? solFaReader(stems, doKey) : letterReader(line, setting.key, tell);
  const lettered = !!doKey && stems.some((stem) => /^[dmfslt]$/i.test(stem));
  const sung = line.filter(({ name }) => !isRest(name, lettered));
  // Where any note has a mark, those without lie in the octave from do, or from C.
  const marked = sung.some(({ name }) => NAME.exec(name)?.[3]);
  const base = pitchClassOf(doKey?.tonic ?? C_MAJOR.tonic);
  const read = sung.map(({ name, place }): Unplaced & { tone: Tone } =>
    at(place, () => {
      const [, stem = "", octave, marks = ""] = NAME.exec(name) ?? [];
      const tone = toneNamed(stem);
      if (tone === undefined && doKey)
        throw new InputError(`${quote(name)} is not sol-fa. The syllables are do, re, mi, fa, sol, la and ti.`);
      if (tone === undefined || octave)
        return {
          tone: tone ?? 0,
          midi: midiOf(parsePitch(tone === undefined ? name : toneName(tone) + octave)),
          fixed: true,
        };
      const octaves = marks.length * (/[,₁]/.test(marks) ? -1 : 1);
      return { tone, midi: 60 + base + mod(pitchClassOf(tone) - base, 12) + 12 * octaves, fixed: marked };
    }),
  );
  const numbered = sung.filter(({ name }) => /\d$/.test(name)).length;
  const shift =
    marked && numbered === 0 ? 12 * Math.round((setting.middle - sum(read, ({ midi }) => midi) / read.length) / 12) : 0;
  const midis = inLikeliestOctaves(read, setting.middle);
  if (numbered < sung.length && !marked) {
    tell({
      said: `The octaves were chosen for the smoothest tune. To set one, add its number, as in ${doKey ? "do5" : "C5"}.`,
    });
  }
  const pitches = new Map(sung.map((token, i) => [token, spell(midis[i] + shift, read[i].tone)]));
  return line.map((token) => {
    const pitch = pitches.get(token) ?? null;
    if (pitch && !isWritable(pitch))
      throw new InputError(`${token.place}: ${quote(token.name)} lies outside A0 to C8.`);
    return { start: token.start, length: token.length, pitch, pinned: true };
  });
}
