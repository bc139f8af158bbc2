import { setVerse, singableNotes, syllableOf, withSyllables, withVerse, wordsVoice } from "../score/lyrics.ts";
import type { Language, Score, Verse } from "../score/score.ts";
import { writeVerse, type Token } from "../score/verse-text.ts";
import { fitVerse, type Fit } from "./fit.ts";
import { placesFor, type Place } from "./places.ts";
import { splitVerse } from "./split.ts";
import { guessLanguage } from "./syllables/guess.ts";

// A verse is its text, as the user sees it in the pane, and its syllables under the notes. This keeps the two together.

export function languageOf({ text, language }: Verse): Language {
  return language ?? guessLanguage(text);
}

function tokensUnder(score: Score, verse: number): Token[] {
  return singableNotes(score.voices[wordsVoice(score)]).map((note) => syllableOf(note, verse));
}

function sameTokens(a: readonly Token[], b: readonly Token[]): boolean {
  return a.length === b.length && a.every((it, i) => it?.text === b[i]?.text && it?.hyphen === b[i]?.hyphen);
}

function fitOf(
  score: Score,
  verse: Verse,
  places: readonly Place[] = placesFor(score, wordsVoice(score), verse.verse),
): Fit {
  const language = languageOf(verse);
  if (language !== "none") return fitVerse(splitVerse(verse.text, language), places);
  const { score: laid, spare, wordless } = setVerse(score, wordsVoice(score), verse.verse, verse.text);
  const tokens = places.map(({ note }) =>
    syllableOf(
      laid.voices[wordsVoice(score)].find((it) => it.start === note.start),
      verse.verse,
    ),
  );
  return { tokens, lines: [], spare: spare.some(Boolean) ? [spare] : [], wordless };
}

function withFit(score: Score, verse: number, { tokens }: Fit): Score {
  const voice = wordsVoice(score);
  return withSyllables(
    score,
    voice,
    verse,
    new Map(singableNotes(score.voices[voice]).map((note, i) => [note, tokens[i]])),
  );
}

function stands(score: Score, { verse }: Verse, { tokens }: Fit): boolean {
  return sameTokens(tokens, tokensUnder(score, verse));
}

/** Keeps a verse's text and lays it under the tune. Later verses that were laid by their text follow its melismas. */
export function layVerse(score: Score, verse: Verse): Score {
  const following = (score.verses ?? []).filter((it) => it.verse > verse.verse && stands(score, it, fitOf(score, it)));
  return [verse, ...following].reduce((laid, it) => withFit(laid, it.verse, fitOf(laid, it)), withVerse(score, verse));
}

function isUnfinished({ spare, lines }: Fit): boolean {
  return spare.length > 0 || lines.some(({ crowded, wordless }) => crowded + wordless > 0);
}

function rhythmOf(score: Score): string {
  return `${singableNotes(score.voices[wordsVoice(score)]).map(({ start }) => start)}`;
}

/** After an edit of the tune, lays again the verses that were waiting for notes or did not fit. The others have moved with their notes. */
export function reflowed(before: Score, after: Score): Score {
  if (!after.verses || rhythmOf(before) === rhythmOf(after)) return after;
  const flowing = after.verses.filter((verse) => {
    const fit = fitOf(before, verse);
    return isUnfinished(fit) && stands(before, verse, fit);
  });
  return flowing.reduce((laid, verse) => withFit(laid, verse.verse, fitOf(laid, verse)), after);
}

/** A number that a file has put before the first syllable. The page prints its own. */
function unnumbered(tokens: readonly Token[]): Token[] {
  const first = tokens.findIndex(Boolean);
  return tokens.map((it, i) =>
    it && i === first ? { ...it, text: it.text.replace(/^\d{1,2}[.)]\s*(?=\p{L}|\p{P})/u, "") } : it,
  );
}

/** The syllables under the notes as the plainest text that would be laid just so: a line to a phrase, and "_" only where needed. */
function verseFromNotes(score: Score, verse: number, places: readonly Place[]): Verse {
  const tokens = unnumbered(tokensUnder(score, verse));
  const starts = tokens.flatMap((token, i) => {
    const opens = token && places[i - 1]?.close === 0 && tokens.slice(0, i).findLast(Boolean)?.hyphen === false;
    return i === 0 || opens ? i : [];
  });
  const lines = starts.map((start, i) => tokens.slice(start, starts[i + 1]));
  const textWith = (holds: (line: number) => boolean): string =>
    lines
      .map((line, i) =>
        holds(i) ? writeVerse(line, undefined, i < lines.length - 1) : writeVerse(line.filter(Boolean)),
      )
      .join("\n");
  const laidAs = (text: string): readonly Token[] => fitOf(score, { verse, text }, places).tokens;
  const plain = laidAs(textWith(() => false));
  const differs = (i: number): boolean => !sameTokens(plain.slice(starts[i], starts[i + 1]), lines[i]);
  const text = [textWith(differs), textWith(() => true)].find((own) => sameTokens(laidAs(own), tokens));
  return text === undefined ? { verse, text: textWith(() => true), language: "none" } : { verse, text };
}

export interface ShownVerse extends Verse {
  readonly fit: Fit;
  /** The notes do not have these words as they would be laid: some or all have yet to go under them. */
  readonly waits: boolean;
}

function lettersOf(text: string): string {
  return text.normalize("NFC").replace(/\P{L}/gu, "");
}

/** Whether a text has all of these letters in order, with or without others. */
function holds(text: string, letters: string): boolean {
  let found = 0;
  for (const letter of lettersOf(text).split("")) if (letter === letters[found]) found++;
  return found === letters.length;
}

/** A verse for the pane: its text, unless the words have since been changed under the notes. */
export function shownVerse(score: Score, number: number): ShownVerse {
  const places = placesFor(score, wordsVoice(score), number);
  const sung = lettersOf(
    tokensUnder(score, number)
      .map((token) => token?.text ?? "")
      .join(""),
  );
  const kept = score.verses?.find(({ verse }) => verse === number);
  const keptFit = kept && fitOf(score, kept, places);
  if (kept && keptFit && holds(kept.text, sung)) {
    const laid = stands(score, kept, keptFit);
    if (laid || sung !== lettersOf(kept.text)) return { ...kept, fit: keptFit, waits: !laid };
  }
  const own = verseFromNotes(score, number, places);
  const waiting = sung === lettersOf(kept?.text ?? "") ? [] : (keptFit?.spare ?? []);
  const verse = { ...own, text: [own.text, ...waiting.map((line) => writeVerse(line))].join("\n") };
  return { ...verse, fit: fitOf(score, verse, places), waits: false };
}
