import type { Score } from "../../score/score.ts";
import { isUnderNotes } from "../reading/text-verses.ts";

/** The verses that have words with no note, each with its number, to be printed under the music. */
export function printedVerses(score: Score): string[] {
  return (score.verses ?? [])
    .filter(({ text }) => text.trim() !== "" && !isUnderNotes(score, text))
    .map(({ verse, text }) => `${verse}. ${text.trim()}`);
}
