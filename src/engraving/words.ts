import { endOf, indexAt, startingIn, type Note, type Score, type Syllable } from "../score/score.ts";
import { barAt } from "../score/timeline.ts";
import { perVoice, VOICES, type Voice } from "../score/voice.ts";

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

type Syllables = readonly (readonly Syllable[] | undefined)[];

/** The notes after `first` that carry its syllable on. */
function melismaAfter(notes: readonly Note[], syllables: Syllables, first: number, verse: number): number {
  let [last, sungByOthers, slurred] = [first, 0, true];
  while (notes[last + 1]?.pitch && notes[last + 1].start === endOf(notes[last])) {
    if (syllables[last + 1]?.some((syllable) => syllable.verse === verse)) break;
    slurred &&= !!(notes[last].slur || notes[last].tie);
    if (syllables[++last]?.length) sungByOthers++;
    if (sungByOthers > 2 || (!slurred && last - first > LONGEST_MELISMA)) return 0;
  }
  return last - first;
}

function underlayOf(notes: readonly Note[], syllables: Syllables): Underlay[] {
  const words = new Map<number, Word[]>();
  const add = (i: number, word: Word): unknown => words.get(i)?.push(word) ?? words.set(i, [word]);
  const several = syllables.some((own) => own?.some(({ verse }) => verse > 1));
  const begun = new Set<number>();
  syllables.forEach((own, i) => {
    for (const { verse, text, hyphen } of own ?? []) {
      const held = melismaAfter(notes, syllables, i, verse);
      const extender = !hyphen && notes.slice(i, i + held).some((note) => !note.tie);
      const label = several && !begun.has(verse) && !/^\d/.test(text) ? `${verse}.` : "";
      begun.add(verse);
      add(i, { verse, text, hyphen, extender, label });
      if (!hyphen && !extender) continue;
      for (let k = 1; k <= held; k++) add(i + k, { verse, text: "", hyphen, extender, label: "" });
    }
  });
  return notes.flatMap(({ start }, i) => (words.has(i) ? { start, words: words.get(i) ?? [] } : []));
}

/** A voice's own syllables, and in bars where it has none, the tune's: each on the first note struck under it. */
function sharedSyllables(score: Score, notes: readonly Note[], tune: readonly Note[]): Syllables {
  const syllables = notes.map((note) => note.lyrics);
  const sung = tune.filter((note) => note.lyrics?.length);
  // A voice that has most of its own words is not short of any: its wordless bars are melismas.
  if (2 * syllables.filter(Boolean).length > sung.length) return syllables;
  sung.forEach(({ start, lyrics }, k) => {
    if (startingIn(notes, barAt(score, start)).some((note) => note.lyrics)) return;
    const until = sung[k + 1]?.start ?? Infinity;
    for (let i = indexAt(notes, start - 1) + 1; notes[i]?.start < until; i++) {
      if (!notes[i].pitch || notes[i - 1]?.tie) continue;
      syllables[i] = lyrics;
      break;
    }
  });
  return syllables;
}

/** The words under each voice. With `shared`, voices without words sing those of the highest that has any. */
export function underlays(score: Score, shared: boolean): Record<Voice, readonly Underlay[]> {
  const tune = VOICES.map((voice) => score.voices[voice]).find((notes) => notes.some((note) => note.lyrics));
  return perVoice((voice) => {
    const notes = score.voices[voice];
    if (!tune) return [];
    return underlayOf(notes, shared ? sharedSyllables(score, notes, tune) : notes.map((note) => note.lyrics));
  });
}
