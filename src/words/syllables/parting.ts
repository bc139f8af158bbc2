/** Where one syllable of a word ends and the next begins. */
export interface Parting {
  /** The index of the next syllable's first letter. */
  readonly at: number;
  /** The two syllables "may" share a note, as in "heav-en", or "usually" do, as in "bless-ed". */
  readonly join?: Join;
}

export type Join = "may" | "usually";

/** Parts a word that is given in small letters, with ' for any apostrophe. */
export type Splitter = (word: string) => Parting[];

/** The letters of a word that carry one syllable's vowel. */
export interface Vowel {
  readonly start: number;
  readonly end: number;
  /** How its syllable is joined to the one before. */
  readonly join?: Join;
}

export function vowelsIn(word: string, pattern: RegExp): Vowel[] {
  return [...word.matchAll(pattern)].map(({ index, 0: letters }) => ({ start: index, end: index + letters.length }));
}

/** Parts a word between its vowels. `onset` matches the consonants, at the end of a run, that open the next syllable. */
export function partedByOnsets(word: string, vowels: readonly Vowel[], onset: RegExp): Parting[] {
  return vowels.slice(1).map(({ start, join }, i) => {
    const opening = onset.exec(word.slice(vowels[i].end, start))?.[0] ?? "";
    return { at: start - opening.length, ...(join && { join }) };
  });
}
