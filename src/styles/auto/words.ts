import type { Note } from "../../score/score.ts";

// Many a hymn could be a folk tune, and many a nursery rhyme a hymn. Their words tell them apart.

const DEVOTIONAL = new Set(
  `god lord jesus jesu christ savior saviour thee thou thy thine holy praise alleluia hallelujah amen heaven heavn
   heavenly grace sin sins cross spirit mercy prayer faith blest blessed divine eternal redeemer`.split(/\s+/),
);
/** The list above says nothing of words in another language. */
const ENGLISH = new Set(["the", "and", "you", "to", "of", "my", "is", "it", "with"]);
const FEWEST_WORDS = 10;
/** One "Lord" in a long song makes no hymn. */
const LEAST_DEVOTIONAL = 0.04;
/** Carols and spirituals are devotional too, so such words say less than their absence. */
const ODDS_OF_HYMN = { devotional: 3.5, secular: 1 / 20 };

function wordsOf(notes: readonly Note[]): string[] {
  const verses: string[] = [];
  for (const { lyrics = [] } of notes)
    for (const { verse, text, hyphen } of lyrics) verses[verse] = (verses[verse] ?? "") + text + (hyphen ? "" : " ");
  return (
    verses
      .join(" ")
      .toLowerCase()
      .replace(/['’]s\b|['’]/g, "")
      .match(/\p{L}+/gu) ?? []
  );
}

/** How many times likelier a tune's words make it a hymn. */
export function oddsOfHymn(notes: readonly Note[]): number {
  const words = wordsOf(notes);
  if (words.length < FEWEST_WORDS) return 1;
  const devotional = words.filter((word) => DEVOTIONAL.has(word)).length;
  if (devotional >= LEAST_DEVOTIONAL * words.length) return ODDS_OF_HYMN.devotional;
  return devotional === 0 && words.filter((word) => ENGLISH.has(word)).length >= words.length / FEWEST_WORDS
    ? ODDS_OF_HYMN.secular
    : 1;
}
