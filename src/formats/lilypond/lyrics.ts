import { isTiedFrom, writtenRhythm } from "../../score/rhythm.ts";
import { startingIn, type Score } from "../../score/score.ts";
import { timeline } from "../../score/timeline.ts";
import { underlayOf, type Word } from "../../score/underlay.ts";
import type { Voice } from "../../score/voice.ts";
import { printedVerses } from "../writing/verses.ts";
import { slurEnds } from "../writing/voices.ts";
import { block, filled, quoted, quotedLines } from "./source.ts";

/** A note head, as `\lyricsto` meets it. */
interface Head {
  /** LilyPond passes over it, since it is tied or slurred to the one before. */
  readonly held: boolean;
  readonly words: readonly Word[];
}

export interface Lyrics {
  /** False if a tied or slurred note has a syllable, so that every note must be counted. */
  readonly bySlurs: boolean;
  readonly verses: ReadonlyMap<number, readonly string[]>;
}

function headsOf(score: Score, voice: Voice): Head[] {
  const notes = score.voices[voice];
  const slurs = slurEnds(notes);
  const underlay = underlayOf(notes).map((own) => ({ ...own, length: 0 }));
  let slurred = false;
  return timeline(score)
    .flatMap((bar) => writtenRhythm(notes, bar))
    .flatMap((head) => {
      const { note, start } = head;
      if (!note?.pitch) return [];
      const held = slurred || isTiedFrom(notes, head);
      if (slurs.has(note)) slurred = slurs.get(note) === "start";
      return { held, words: start === note.start ? (startingIn(underlay, head)[0]?.words ?? []) : [] };
    });
}

/** A tilde in a plain string would be drawn as a lyric tie. */
export function syllableText(text: string): string {
  if (/^\p{L}[\p{L}\p{M}'’]*[,.;:!?]?$/u.test(text)) return text;
  return text.includes("~") ? `\\markup \\line { ${quoted(text)} }` : quoted(text);
}

function verseLines(heads: readonly Head[], verse: number, bySlurs: boolean): string[] {
  const counted = heads.filter(({ held }) => !(held && bySlurs));
  const words = counted.map((head) => head.words.find((word) => word.verse === verse));
  const [first, last] = [words.findIndex((word) => word?.text), words.findLastIndex((word) => word?.text)];
  const items: string[] = [];
  let [stanza, skipped, joins, before] = ["", 0, false, undefined as Word | undefined];
  words.slice(0, words.findLastIndex(Boolean) + 1).forEach((word, i) => {
    if (!word) return void skipped++;
    // Further heads of one written note belong to its syllable.
    const within = before && (before.hyphen || before.extender) && !word.text;
    if (skipped > 0 && within) items.push(...Array<string>(skipped).fill("_"));
    else if (skipped > 0) items.push(skipped > 1 ? `\\repeat unfold ${skipped} \\skip 1` : "\\skip 1");
    skipped = 0;
    if (!word.text) return void items.push("_");
    const [, number, bare] = (i === first && /^(\d{1,2}\.)\s*(\D.*)$/su.exec(word.text)) || [];
    if (i === first) stanza = number ?? word.label;
    // A hyphen needs a syllable to lead to.
    const text = syllableText((bare ?? word.text) + (word.hyphen && i === last ? "-" : ""));
    const item = text + (word.hyphen && i < last ? " --" : word.extender ? " __" : "");
    items.push(joins ? `${items.pop()} ${item}` : item);
    [joins, before] = [word.hyphen, word];
  });
  return [...(stanza ? [`\\set stanza = ${quoted(stanza)}`] : []), ...filled(items)];
}

export function lyricsOf(score: Score, voice: Voice): Lyrics {
  const heads = headsOf(score, voice);
  const sung = (head: Head): number[] => head.words.filter(({ text }) => text).map(({ verse }) => verse);
  const bySlurs = !heads.some((head) => head.held && sung(head).length > 0);
  const numbers = [...new Set(heads.flatMap(sung))].sort((a, b) => a - b);
  return { bySlurs, verses: new Map(numbers.map((verse) => [verse, verseLines(heads, verse, bySlurs)])) };
}

/** The characters that fit across the page, and across half of it. */
const COLUMNS = { page: 105, half: 52 };

/** The verses that stand as text under the music, two abreast if their lines are short. */
export function textVerses(score: Score): string[][] {
  const texts = printedVerses(score);
  if (texts.length === 0) return [];
  const verses = texts.map((verse) => {
    const [number] = verse.split(" ", 1);
    return block(`\\verse ${quoted(number)}`, quotedLines(verse.slice(number.length + 1), COLUMNS.page));
  });
  const command = [
    "#(define-markup-command (verse layout props number lines) (markup? markup-list?)",
    "   (interpret-markup layout props",
    "     #{ \\markup \\column { \\vspace #1 \\line { \\hspace #4 \\bold #number \\column #lines } } #}))",
  ];
  if (texts.some((text) => text.split("\n").some(({ length }) => length > COLUMNS.half)))
    return [command, ...verses.map(([first, ...rest]) => [`\\markup ${first}`, ...rest])];
  const rows = verses.flatMap((left, i) => {
    const right = verses[i + 1] ? ["\\translate #'(58 . 0)", ...verses[i + 1]] : [];
    return i % 2 === 0 ? [block("\\markup \\overlay", [...left, ...right])] : [];
  });
  return [command, ...rows];
}
