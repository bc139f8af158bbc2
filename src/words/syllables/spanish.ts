import { partedByOnsets, vowelsIn, type Splitter } from "./parting.ts";

/** An unstressed i or u leans on the vowel beside it. Two open vowels, or one with í or ú, are two syllables. */
const VOWEL = /[iuü]*[aeoáéó](?:[iu](?![aeoáéó]))?|[uü]?í|i?ú|[iuü]+|ï|y(?![aeiouáéíóú])(?<![aeiouáéíóú]y)/g;
const ONSET = /(?:ch|ll|rr|[pbfgck][lr]|[td]r|.)$/;

export const splitSpanish: Splitter = (word) => {
  const vowels = vowelsIn(word, VOWEL).map((vowel, i, all) =>
    // Singers run "a-ho-ra" and "re-al" together where the line needs it.
    i > 0 && /^h?$/.test(word.slice(all[i - 1].end, vowel.start)) ? { ...vowel, join: "may" as const } : vowel,
  );
  return partedByOnsets(word, vowels, ONSET);
};
