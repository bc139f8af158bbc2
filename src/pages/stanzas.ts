import { voicesOf } from "../score/choir.ts";
import { lastVerse, verseCount, wordsVoice } from "../score/lyrics.ts";
import { playedBars } from "../score/repeats.ts";
import { mapVoices, startingIn, type Note, type Score, type Syllable } from "../score/score.ts";
import { barAt } from "../score/timeline.ts";
import { withWordsFor } from "../score/underlay.ts";
import { readVerse } from "../score/verse-text.ts";
import { lineEndsOf } from "./phrasing.ts";

// The verses as text, for those that do not stand under the notes.

export interface Stanza {
  /** "2.", or nothing for a lone verse and a refrain. */
  readonly label: string;
  readonly lines: readonly string[];
  readonly refrain?: boolean;
}

/** In syllables. Fewer, after the end of the verses, are an Amen. */
const SHORTEST_REFRAIN = 4;
/** Where this share of the words have hyphens, those part syllables. Otherwise they belong to the words. */
const SYLLABIFIED = 0.15;
/** The rest of a line that is sung on a repeat may lie under its ending. */
const WITHIN_REPEAT = 0.75;
const NUMBERED = /^(\d{1,2})[.):]\s*([^\d\s].*)/s;

type Sung = Syllable & { readonly start: number };

function sungIn(notes: readonly Note[], verse: number): Sung[] {
  return notes.flatMap(({ start, lyrics = [] }) =>
    lyrics.flatMap((it) => (it.verse === verse ? { ...it, start } : [])),
  );
}

function joined(syllables: readonly Omit<Syllable, "verse">[]): string {
  return syllables
    .map(({ text, hyphen }) => (hyphen ? text : `${text} `))
    .join("")
    .trim();
}

function linesOf(score: Score, syllables: readonly Sung[]): string[] {
  const ends = lineEndsOf(score);
  const lines: Sung[][] = [];
  let due = true;
  syllables.forEach((syllable, i) => {
    const before: Sung | undefined = syllables[i - 1];
    const passed = ({ next }: { next: number }): boolean => before.start < next && next <= syllable.start;
    due ||= !before || syllable.start < before.start || ends.some(passed);
    if (due && !before?.hyphen) lines.push([]);
    due &&= !!before?.hyphen;
    lines[lines.length - 1].push(syllable);
  });
  return lines.map((line, i) => (i === 0 ? joined(line).replace(NUMBERED, "$2") : joined(line)));
}

/** A verse as it was typed, without the marks that lay it under notes. */
function typedLines(text: string): string[] {
  const words = text.split(/\s+/);
  const syllabified = words.filter((word) => /[-‐]/.test(word)).length >= Math.max(SYLLABIFIED * words.length, 2);
  const kept = syllabified ? text : text.replace(/(?<!\\)[-‐]/g, "\\-");
  return kept.split("\n").flatMap((line) => joined(readVerse(line).filter((token) => !!token)) || []);
}

function lettersOf(lines: readonly string[]): string {
  return lines.join("").normalize("NFC").replace(/\P{L}/gu, "");
}

/** The typed text has the user's own lines and any words without a note, but is stale once the syllables are edited. */
function verseLines(score: Score, verse: number, syllables: readonly Sung[]): string[] {
  const sung = linesOf(score, syllables);
  const typed = typedLines(score.verses?.find((it) => it.verse === verse)?.text ?? "");
  return lettersOf(typed).includes(lettersOf(sung)) && typed.length > Math.min(sung.length - 1, 1) ? typed : sung;
}

/** The bars of the words' voice in the order in which they are sung, each with the number of times that it has come. */
function asSung(score: Score): { notes: Note[]; pass: number }[] {
  const passes = new Map<number, number>();
  return playedBars(score).map((bar) => {
    const pass = (passes.get(bar.index) ?? 0) + 1;
    passes.set(bar.index, pass);
    return { notes: startingIn(score.voices[wordsVoice(score)], bar), pass };
  });
}

/** Each time through a bar has its own line of words, or else the first that the bar has. */
function throughRepeats(score: Score, lines: number): Sung[] {
  return asSung(score).flatMap(({ notes, pass }) => {
    const own = Array.from({ length: lines }, (_, i) => sungIn(notes, i + 1));
    return [own[pass - 1] ?? [], ...own].find((syllables) => syllables.length > 0) ?? [];
  });
}

/**
 * How many lines of words under the notes make up the first verse. A line that lies wholly within a repeat is what is
 * sung the second time, and cannot be taken away from its notes.
 */
function linesOfFirstVerse(score: Score): number {
  const times = new Map(asSung(score).flatMap(({ notes, pass }) => notes.map((note) => [note, pass] as const)));
  const isRepeat = (line: number): boolean => {
    const own = [...times].filter(([note]) => note.lyrics?.some(({ verse }) => verse === line));
    return own.filter(([, passes]) => passes >= line).length > WITHIN_REPEAT * own.length;
  };
  let lines = 1;
  while (lines < verseCount(score) && isRepeat(lines + 1)) lines++;
  return lines;
}

/**
 * How many lines must stay under the notes, since text could not say where they are sung: those of the first verse, and
 * any that comes in late or that another voice has its own words for.
 */
export function fewestUnder(score: Score): number {
  const { voices } = withWordsFor(score, false);
  const singer = wordsVoice(score);
  const opening = (verse: number): number => barAt(score, sungIn(voices[singer], verse)[0]?.start ?? 0).index;
  const isBound = (verse: number): boolean =>
    opening(verse) > opening(1) + 1 || voicesOf(score).some((own) => own !== singer && sungIn(voices[own], verse)[0]);
  const verses = Array.from({ length: verseCount(score) }, (_, i) => i + 1);
  return Math.max(linesOfFirstVerse(score), ...verses.filter(isBound));
}

/** The verses that follow the first `under`. */
export function furtherStanzas(score: Score, under: number): Stanza[] {
  const notes = score.voices[wordsVoice(score)];
  return Array.from({ length: lastVerse(score) }, (_, i) => i + 1).flatMap((verse) => {
    const syllables = sungIn(notes, verse);
    const lines = verse > under || syllables.length === 0 ? verseLines(score, verse, syllables) : [];
    return lines.length > 0 ? { label: lastVerse(score) > 1 ? `${verse}.` : "", lines } : [];
  });
}

/** All the words. What only the first of several verses has at its end is their refrain, or their Amen. */
export function allStanzas(score: Score): Stanza[] {
  const notes = score.voices[wordsVoice(score)];
  const passes = linesOfFirstVerse(score);
  const first = sungIn(notes, 1);
  if (first.length === 0) return furtherStanzas(score, 0);
  const further = furtherStanzas(score, passes);
  const label = further.length > 0 ? "1." : "";
  if (passes > 1) return [{ label, lines: linesOf(score, throughRepeats(score, passes)) }, ...further];
  const versesEnd = notes.findLast(({ lyrics }) => lyrics?.some(({ verse }) => verse > 1))?.start ?? Infinity;
  const cut = first.findIndex(({ start }, i) => start > versesEnd && !first[i - 1]?.hyphen);
  const opensLine = cut > 0 && lineEndsOf(score).some(({ next }) => next === first[cut].start);
  const tail = cut > 0 && (opensLine || /^a-?men/i.test(joined(first.slice(cut)))) ? first.slice(cut) : [];
  if (tail.length === 0) return [{ label, lines: verseLines(score, 1, first) }, ...further];
  const [verse, after] = [first.slice(0, cut), tail].map((syllables) => linesOf(score, syllables));
  if (tail.length >= SHORTEST_REFRAIN)
    return [{ label, lines: verse }, { label: "", lines: after, refrain: true }, ...further];
  const last = further[further.length - 1];
  return [{ label, lines: verse }, ...further.slice(0, -1), { ...last, lines: [...last.lines, ...after] }];
}

/** The score with only its first `under` verses under the notes. A number within a syllable gives way to the page's own. */
export function withVersesUnder(score: Score, under: number): Score {
  const unnumbered = (syllable: Syllable): Syllable => {
    const [, number, text] = NUMBERED.exec(syllable.text) ?? [];
    return Number(number) === syllable.verse && lastVerse(score) > 1 ? { ...syllable, text } : syllable;
  };
  const trimmed = ({ lyrics = [], ...note }: Note): Note => {
    const kept = lyrics.filter(({ verse }) => verse <= under).map(unnumbered);
    return kept.length > 0 ? { ...note, lyrics: kept } : note;
  };
  return {
    ...score,
    voices: mapVoices(score, (voice) => score.voices[voice].map(trimmed)),
  };
}
