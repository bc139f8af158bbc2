import { create, type Font } from "fontkit";
import type { Measure } from "../engraving/metrics.ts";
import { rememberMetrics } from "../engraving/remembered-metrics.ts";
import { choirOf, voicesOf } from "../score/choir.ts";
import type { Score } from "../score/score.ts";
import { InputError } from "../theory/input-error.ts";
import { entry } from "../theory/once.ts";
import { fontFile, type FontName } from "./font-files.ts";

export interface Face {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly font: Font;
  /** Its own name, where the file holds several fonts. */
  readonly inCollection?: string;
}

/** Letters in one font and direction, or with no face, one that no font has. */
export interface Run {
  readonly text: string;
  readonly face: Face | null;
  /** In ems. */
  readonly width: number;
}

/** The fonts of a piece, read from their files, so that pages come out alike with a browser and without. */
export interface Typefaces {
  readonly music: Face;
  /** For words. Each letter is in the first that has it. */
  readonly faces: readonly Face[];
  readonly runsOf: (text: string) => readonly Run[];
  readonly measure: Measure;
}

/** A ligature would be one letter to a search. */
export const FEATURES = { liga: false };
const PIXELS_A_POINT = 4 / 3;

/** In the units of a drawing, for a size such as "30pt" or "14px", alone or within the CSS name of a font. */
export function pixelsOf(size: string): number {
  const [, number, unit] = /([\d.]+)(pt|px)/.exec(size) ?? [];
  return Number(number) * (unit === "pt" ? PIXELS_A_POINT : 1);
}

/** SMuFL keeps its glyphs in Unicode's private area. */
export function isMusic(text: string, family: string): boolean {
  return family.includes("Bravura") && /^[\ue000-\uf8ff]+$/.test(text);
}

const loaded = new Map<FontName, Face>();

async function faceNamed(name: FontName): Promise<Face> {
  const bytes = loaded.get(name)?.bytes ?? (await fontFile(name));
  return entry(loaded, name, (): Face => ({
    name,
    bytes,
    font: create(bytes) as Font,
  }));
}

function ownFace(bytes: Uint8Array): Face {
  try {
    const opened = create(bytes);
    const font = "fonts" in opened ? opened.fonts[0] : opened;
    font.layout("a");
    const inCollection = font === opened ? undefined : (font.postscriptName ?? undefined);
    if (font.type === "TTF") return { name: "Own font", bytes, font, inCollection };
  } catch {
    // Whatever the cause, the advice is the same.
  }
  throw new InputError("The font cannot be read. It must be a TrueType or OpenType file (.ttf, .otf or .ttc).");
}

function has({ font }: Face, letters: string): boolean {
  return [...letters].every((letter) => font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0));
}

/** Each letter with its accents. Spaces and hyphens of all kinds are made plain, and what has no shape is left out. */
function lettersOf(text: string): string[] {
  const plain = text
    .normalize("NFC")
    .replace(/\s/g, " ")
    .replace(/[‐‑]/g, "-")
    .replace(/[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu, "");
  return plain.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
}

const RIGHT_TO_LEFT = /(?=\p{L})[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Syriac}]/u;

/** A run is laid in one direction. Spaces and signs go from right to left only between letters that do. */
function rightToLeft(letters: readonly string[]): boolean[] {
  const own = letters.map((it) => (/[\p{L}\p{N}]/u.test(it) ? RIGHT_TO_LEFT.test(it) : null));
  const isSet = (direction: boolean | null): boolean => direction !== null;
  return own.map((it, i) => it ?? !!(own.slice(0, i).findLast(isSet) && own.slice(i).find(isSet)));
}

function textOf(score: Score): string {
  const syllables = voicesOf(score).flatMap((voice) => score.voices[voice].flatMap(({ lyrics = [] }) => lyrics));
  return [
    score.title,
    score.composer,
    score.exercise?.instructions,
    score.exercise?.student,
    ...choirOf(score).parts.map(({ name }) => name),
    ...score.bars.map(({ section }) => section),
    ...score.chords.map(({ symbol }) => symbol),
    ...[...syllables, ...(score.verses ?? [])].map(({ text }) => text),
  ].join(" ");
}

/** Academico has the Latin alphabets of Europe. A piece with other letters is set in Noto Serif throughout, so that no word mixes two. */
async function facesFor(score: Score, own: readonly Face[]): Promise<Face[]> {
  const usual = await faceNamed("Academico");
  const lacking = [...new Set(lettersOf(textOf(score)))].filter((it) => ![...own, usual].some((face) => has(face, it)));
  if (lacking.length === 0) return [...own, usual];
  const wide = await faceNamed("Noto Serif");
  return lacking.some((it) => /\p{L}/u.test(it) && has(wide, it)) ? [...own, wide, usual] : [...own, usual, wide];
}

/** Loads the fonts that a score needs, and readies the engraver. */
export async function typefacesFor(score: Score, font?: Uint8Array): Promise<Typefaces> {
  const [music, words] = await Promise.all([faceNamed("Bravura"), facesFor(score, font ? [ownFace(font)] : [])]);
  rememberMetrics((css, text) => {
    const { advanceWidth, bbox } = music.font.layout(text);
    const scaled = (units: number): number =>
      Number.isFinite(units) ? (units * pixelsOf(css)) / music.font.unitsPerEm : 0;
    return {
      width: scaled(advanceWidth),
      actualBoundingBoxAscent: scaled(bbox.maxY),
      actualBoundingBoxDescent: scaled(-bbox.minY),
    };
  });

  const faces = [...words, music];
  const known = new Map<string, Run[]>();
  const runsOf = (text: string): Run[] =>
    entry(known, text, () => {
      const runs: { text: string; face: Face | null }[] = [];
      const letters = lettersOf(text);
      const backward = rightToLeft(letters);
      for (const [i, letter] of letters.entries()) {
        const face = faces.find((own) => has(own, letter)) ?? null;
        if (face && runs.at(-1)?.face === face && backward[i] === backward[i - 1]) runs[runs.length - 1].text += letter;
        else runs.push({ text: letter, face });
      }
      return runs.map(({ text: own, face }) => ({
        text: own,
        face,
        width: face ? face.font.layout(own, { ...FEATURES }).advanceWidth / face.font.unitsPerEm : 1,
      }));
    });
  const measure: Measure = (text, size) => size * runsOf(text).reduce((sum, { width }) => sum + width, 0);
  return { music, faces, runsOf, measure };
}
