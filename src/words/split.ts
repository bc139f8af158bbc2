import type { Language } from "../score/score.ts";
import { readVerse, type Token } from "../score/verse-text.ts";
import { splitEnglish } from "./syllables/english.ts";
import { splitGerman } from "./syllables/german.ts";
import { splitItalian } from "./syllables/italian.ts";
import { splitLatin } from "./syllables/latin.ts";
import type { Join, Parting, Splitter } from "./syllables/parting.ts";
import { splitSpanish } from "./syllables/spanish.ts";

/** A syllable of a verse, before it has a note. */
export interface Sung {
  readonly text: string;
  readonly hyphen: boolean;
  /** The further notes that the user has given it with "_". */
  readonly holds: number;
  /** Whether it can share a note with the next. */
  readonly join?: Join;
}

export interface Line {
  /** From 1, among the lines that have words. */
  readonly number: number;
  /** The notes that "_" passes over before the first syllable of the verse. */
  readonly wait: number;
  readonly syllables: readonly Sung[];
}

const SPLITTERS: Readonly<Record<Language, Splitter>> = {
  en: splitEnglish,
  de: splitGerman,
  la: splitLatin,
  es: splitSpanish,
  it: splitItalian,
  none: () => [],
};
/** In these a word's last vowel runs into the next word's first: "to-do‿el". */
const ELIDING: readonly Language[] = ["es", "it"];
/** A hyphen after one of these belongs to the spelling, as in "ever-living", and leaves the rest to be split. */
const COMPOUND = /^\P{L}*(?:ever|never|all|well|over|self|life|heaven|new)-\p{L}{4,}\P{L}*$/iu;
const WORD = /\p{L}+(?:['’ʼ]\p{L}+)*/gu;
/** Nothing longer is a word, and the rules would be slow on it. */
const LONGEST_WORD = 48;

function partingsIn(text: string, language: Language): Parting[] {
  return [...text.matchAll(WORD)].flatMap(({ index, 0: word }) => {
    const small = word.toLowerCase().replace(/[’ʼ]/g, "'");
    const partings = small.length === word.length && word.length <= LONGEST_WORD ? SPLITTERS[language](small) : [];
    return partings.map((parting) => ({ ...parting, at: index + parting.at }));
  });
}

/** The syllables of one typed piece of a word. */
function split({ text, hyphen }: NonNullable<Token>, language: Language): Sung[] {
  const partings = partingsIn(text, language);
  return [{ at: 0 }, ...partings].map(({ at }, i) => {
    const next: Parting | undefined = partings[i];
    return {
      text: text.slice(at, next?.at),
      hyphen: !!next || hyphen,
      holds: 0,
      ...(next?.join && { join: next.join }),
    };
  });
}

/** The tokens of a line, word by word. */
function wordsOf(tokens: readonly Token[]): Token[][] {
  const words: Token[][] = [];
  let inWord = false;
  for (const token of tokens) {
    if (words.length > 0 && (inWord || !token)) words[words.length - 1].push(token);
    else words.push([token]);
    inWord = token ? token.hyphen : inWord;
  }
  return words;
}

function elided(syllables: readonly Sung[]): Sung[] {
  return syllables.map((sung, i) => {
    const meets =
      /[aeiouyáéíóúàèìòù]\P{L}*$/iu.test(sung.text) &&
      /^\P{L}*(?:h?[aeiouáéíóúàèìòù]|y$)/iu.test(syllables[i + 1]?.text ?? "");
    return meets && !sung.hyphen && sung.holds === 0 ? { ...sung, join: "may" } : sung;
  });
}

/** Splits a verse into lines of sung syllables. A word in which the user has typed a hyphen stays as it was typed. */
export function splitVerse(text: string, language: Language): Line[] {
  const lines: { number: number; wait: number; syllables: Sung[] }[] = [];
  let wait = 0;
  for (const typed of text.normalize("NFC").split(/\r\n?|\n/)) {
    const line = { number: lines.length + 1, wait, syllables: [] as Sung[] };
    for (const word of wordsOf(readVerse(typed.replace(/(?<=\p{L}\p{P}?[—–…])(?=\p{L})/gu, " ")))) {
      const pieces = word.filter((token) => token !== null);
      const parted =
        pieces.some(({ hyphen }) => hyphen) &&
        !(language === "en" && COMPOUND.test(pieces.map((it) => it.text).join("-")));
      for (const token of word) {
        const held = line.syllables.length > 0 ? line.syllables : (lines.at(-1)?.syllables ?? []);
        const last = held.at(-1);
        if (token) line.syllables.push(...split(token, parted ? "none" : language));
        else if (last) held[held.length - 1] = { ...last, holds: last.holds + 1 };
        else line.wait = ++wait;
      }
    }
    if (line.syllables.length === 0) continue;
    lines.push(ELIDING.includes(language) ? { ...line, syllables: elided(line.syllables) } : line);
    wait = 0;
  }
  return lines;
}

/** Syllables on one note. Two words keep a space between them. */
export function together(syllables: readonly Sung[]): NonNullable<Token> {
  const last = syllables[syllables.length - 1];
  return { text: syllables.map((it) => it.text + (it.hyphen || it === last ? "" : " ")).join(""), hyphen: last.hyphen };
}

/** The syllables as they are sung where the tune does not ask otherwise. */
export function usualSyllables(syllables: readonly Sung[]): NonNullable<Token>[] {
  const ends = syllables.flatMap(({ join }, i) => (join === "usually" && i < syllables.length - 1 ? [] : i + 1));
  return ends.map((end, i) => together(syllables.slice(ends[i - 1] ?? 0, end)));
}
