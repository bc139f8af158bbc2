import { oncePer } from "../theory/once.ts";
import { choirOf, harmonyVoicesOf, hasDescant, melodyFirst, melodyOf } from "./choir.ts";
import { endOf, indexAt, mapVoices, spanAt, startingIn, type Note, type Score, type Syllable } from "./score.ts";
import { barAt } from "./timeline.ts";
import type { Voice } from "./voice.ts";

// Which syllables are printed under which notes, on the page and in every export.

/** The text of a voice, verse by verse. Voices that sing the same words have the same, whatever their rhythms. */
const textOf = oncePer((notes: readonly Note[]): string => {
  const verses: string[] = [];
  for (const note of notes) {
    for (const { verse, text } of note.lyrics ?? []) verses[verse] = (verses[verse] ?? "") + text.replaceAll(" ", "");
  }
  return verses.join("\n");
});

export function hasWords(notes: readonly Note[]): boolean {
  return textOf(notes) !== "";
}

function struckNotes(notes: readonly Note[]): Note[] {
  return notes.filter((note, i) => note.pitch && !notes[i - 1]?.tie);
}

/** Syllables that must share a note, as "A-men" does where the bass holds one under two of the tune's. */
export function joined(earlier: readonly Syllable[], later: readonly Syllable[]): Syllable[] {
  const verses = new Map(earlier.map((syllable) => [syllable.verse, syllable]));
  for (const syllable of later) {
    const before = verses.get(syllable.verse);
    const text = before ? before.text + (before.hyphen ? "" : " ") + syllable.text : syllable.text;
    verses.set(syllable.verse, { ...syllable, text });
  }
  return [...verses.values()].sort((a, b) => a.verse - b.verse);
}

/**
 * A voice with the tune's words in the bars where it has none of its own. A syllable goes to the first note that is
 * struck under it, or else to the one that is held there. Only a voice that rests throughout it leaves it out.
 */
function withWordsOf(tune: readonly Note[], notes: readonly Note[], score: Score): readonly Note[] {
  const [worded, own] = [tune, notes].map((line) => line.filter((note) => note.lyrics?.length));
  // A voice that has most of its own words is not short of any: its wordless bars are melismas.
  if (2 * own.length > worded.length || 2 * textOf(notes).length > textOf(tune).length) return notes;
  const struck = struckNotes(notes);
  const given = new Map<Note, readonly Syllable[]>();
  worded.forEach(({ start, lyrics = [] }, i) => {
    if (own.length > 0 && startingIn(own, barAt(score, start)).length > 0) return;
    const before = indexAt(struck, start - 1);
    const isStruck = struck[before + 1]?.start < (worded[i + 1]?.start ?? Infinity);
    const note = isStruck ? struck[before + 1] : spanAt(notes, start)?.pitch && struck[before];
    if (!note || note.lyrics) return;
    const earlier = given.get(note);
    given.set(note, earlier ? joined(earlier, lyrics) : lyrics);
  });
  return notes.map((note) => (given.has(note) ? { ...note, lyrics: given.get(note) } : note));
}

const VOCALISE: readonly Syllable[] = [{ verse: 1, text: "Ah", hyphen: false }];

export const OO: readonly Syllable[] = [{ verse: 1, text: "oo", hyphen: false }];

/** A voice with one vowel at each entry: at its start, after a rest and after a fermata. */
function vocalised(notes: readonly Note[], fermatas: readonly number[], vowel = VOCALISE): readonly Note[] {
  const struck = struckNotes(notes);
  const afterFermatas = new Set(fermatas.map((time) => struck[indexAt(struck, time) + 1]));
  return notes.map((note, i) => {
    const goesOn = notes[i - 1]?.pitch && endOf(notes[i - 1]) === note.start && !afterFermatas.has(note);
    return note.pitch && !goesOn ? { ...note, lyrics: vowel } : note;
  });
}

const wordless = oncePer((notes: readonly Note[]): readonly Note[] =>
  notes.map(({ lyrics, ...note }, i) => (lyrics ? note : notes[i])),
);

function wordedHarmony(score: Score): Voice[] {
  return melodyFirst(score).filter((voice) => voice !== "descant" && hasWords(score.voices[voice]));
}

/** The voices that the solver has written to be held on "oo". */
function voicesOnOo(score: Score): Voice[] {
  const { style, texture } = score.settings ?? {};
  if (texture !== "oo" || !(style === "folk" || style === "song" || style === "auto") || choirOf(score).keyboard)
    return [];
  const held = (notes: readonly Note[]): boolean =>
    !hasWords(notes) && notes.some(({ pinned, pitch }) => pitch && !pinned);
  return harmonyVoicesOf(score).filter((voice) => voice !== melodyOf(score) && held(score.voices[voice]));
}

/**
 * The score with its words as they are printed: in open score under every voice, and in closed score only once.
 * A descant has a line of words to itself in both.
 */
export function withWordsFor(score: Score, open: boolean): Score {
  const worded = wordedHarmony(score);
  const onOo = voicesOnOo(score);
  if (worded.length + onOo.length === 0) return score;
  const firstWith = (text: string): Voice | undefined => worded.find((voice) => textOf(score.voices[voice]) === text);
  const voices = mapVoices(score, (voice) => {
    const notes = score.voices[voice];
    if (onOo.includes(voice)) return open || voice === onOo.at(-1) ? vocalised(notes, score.fermatas, OO) : notes;
    if (worded.length === 0) return notes;
    if (voice === "descant") return hasWords(notes) ? notes : vocalised(notes, score.fermatas);
    if (open && !choirOf(score).keyboard) return withWordsOf(score.voices[worded[0]], notes, score);
    return hasWords(notes) && firstWith(textOf(notes)) !== voice ? wordless(notes) : notes;
  });
  return { ...score, voices };
}

/** Takes away a descant's "Ah"s where they are just those that printing supplies, so that they follow its edits again. */
export function withoutSuppliedWords(score: Score): Score {
  if (!hasDescant(choirOf(score)) || wordedHarmony(score).length === 0) return score;
  const descant = wordless(score.voices.descant);
  const [own, supplied] = [score.voices.descant, vocalised(descant, score.fermatas)].map((notes) =>
    notes.map(({ lyrics = [] }) => lyrics.map(({ verse, text, hyphen }) => [verse, text, hyphen])).join(";"),
  );
  return own === supplied ? { ...score, voices: { ...score.voices, descant } } : score;
}

/** What stands under one note in one verse: a syllable, or with no text, the rest of a melisma. */
export interface Word extends Syllable {
  /** A line follows, as under the notes that prolong the end of a word. */
  readonly extender: boolean;
  /** "2.", before the first syllable of one verse among several. */
  readonly label: string;
}

export interface Underlay {
  readonly start: number;
  readonly words: readonly Word[];
}

/** More wordless notes than this are a passage that the verse does not sing, such as a refrain. */
const LONGEST_MELISMA = 12;
/** Likewise more notes than this that have a syllable in another verse. */
const MOST_SUNG_BY_OTHERS = 2;

/** How many notes after `first` carry its syllable on. */
function melismaAfter(notes: readonly Note[], first: number, { verse, text }: Syllable): number {
  const longest = text === VOCALISE[0].text || text === OO[0].text ? Infinity : LONGEST_MELISMA;
  let [last, sungByOthers, slurred] = [first, 0, true];
  while (notes[last + 1]?.pitch && notes[last + 1].start === endOf(notes[last])) {
    if (notes[last + 1].lyrics?.some((syllable) => syllable.verse === verse)) break;
    slurred &&= !!(notes[last].slur || notes[last].tie);
    if (notes[++last].lyrics?.length) sungByOthers++;
    if (sungByOthers > MOST_SUNG_BY_OTHERS || (!slurred && last - first > longest)) return 0;
  }
  return last - first;
}

/** The syllables of a voice with their verse numbers, hyphens and extenders. */
export const underlayOf = oncePer((notes: readonly Note[]): readonly Underlay[] => {
  const words = new Map<number, Word[]>();
  const add = (i: number, word: Word): unknown => words.get(i)?.push(word) ?? words.set(i, [word]);
  const several = notes.some(({ lyrics }) => lyrics?.some(({ verse }) => verse > 1));
  const begun = new Set<number>();
  notes.forEach(({ lyrics }, i) => {
    for (const syllable of lyrics ?? []) {
      const { verse, text, hyphen } = syllable;
      const held = melismaAfter(notes, i, syllable);
      const extender = !hyphen && notes.slice(i, i + held).some((note) => !note.tie);
      const label = several && !begun.has(verse) && !/^\d/.test(text) ? `${verse}.` : "";
      begun.add(verse);
      add(i, { verse, text, hyphen, extender, label });
      if (!hyphen && !extender) continue;
      for (let k = 1; k <= held; k++) add(i + k, { verse, text: "", hyphen, extender, label: "" });
    }
  });
  return notes.flatMap(({ start }, i) => (words.has(i) ? { start, words: words.get(i) ?? [] } : []));
});

/** Whether an extender runs under a note of a voice in some verse: from its own syllable, or from an earlier one. */
export function isExtended(notes: readonly Note[], { start }: Note, verse: number): boolean {
  const line = underlayOf(notes);
  const under: Underlay | undefined = line[indexAt(line, start)];
  return under?.start === start && under.words.some((word) => word.verse === verse && word.extender);
}
