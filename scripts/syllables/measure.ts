// tsx scripts/syllables/measure.ts [--misses] FILE...: how published words are split and laid with their hyphens out. See docs/editing.md.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { contentsOf } from "../../src/formats/open.ts";
import { arrange } from "../../src/formats/reading/arrange.ts";
import { singableNotes, syllableOf, verseCount, wordsVoice } from "../../src/score/lyrics.ts";
import { mapVoices, type Score } from "../../src/score/score.ts";
import type { Token } from "../../src/score/verse-text.ts";
import { splitVerse, usualSyllables } from "../../src/words/split.ts";
import { languageOf, layVerse } from "../../src/words/verses.ts";

const { values, positionals: files } = parseArgs({ options: { misses: { type: "boolean" } }, allowPositionals: true });
const tallies = new Map<string, [right: number, all: number]>();
const misses = new Map<string, number>();

function count(what: string, right: boolean): void {
  const [good, all] = tallies.get(what) ?? [0, 0];
  tallies.set(what, [good + Number(right), all + 1]);
}

function tokensOf(score: Score, verse: number): Token[] {
  return singableNotes(score.voices[wordsVoice(score)]).map((note) => syllableOf(note, verse));
}

/** The words of a verse, each with hyphens between its published syllables. */
function wordsOf(tokens: readonly Token[]): string[] {
  const text = tokens
    .map((token) => (token ? token.text.replaceAll("-", "") + (token.hyphen ? "-" : " ") : ""))
    .join("");
  return text
    .replace(/^\d+[.)]\s*/, "")
    .split(/\s+/)
    .filter((word) => /\p{L}/u.test(word))
    .map((word) => word.replace(/-$/, ""));
}

for (const file of files) {
  const contents = await contentsOf(readFileSync(file));
  const { score } = "opened" in contents ? contents.opened : arrange(contents.musicOf(0));
  const bare = {
    ...score,
    verses: undefined,
    voices: mapVoices(score, (voice) => score.voices[voice].map((note) => ({ ...note, lyrics: undefined }))),
  };
  for (let verse = 1; verse <= verseCount(score); verse++) {
    const published = tokensOf(score, verse);
    const words = wordsOf(published);
    const text = words.join(" ").replaceAll("-", "");
    const language = languageOf({ verse, text });
    for (const word of words) {
      const ours = usualSyllables(splitVerse(word.replaceAll("-", ""), language).flatMap((line) => line.syllables));
      const [split, theirs] = [ours.map((it) => it.text).join("-"), word.split("-").length];
      count("words with the right number of syllables", ours.length === theirs);
      if (theirs > 1) count("  of those with two or more", ours.length === theirs);
      if (theirs > 1) count("  and broken at the same letters", split === word);
      const miss =
        (ours.length === theirs ? "place " : "COUNT ") +
        `${word} as ${split}`.toLowerCase().replace(/[^\p{L}' -]/gu, "");
      if (split !== word) misses.set(miss, (misses.get(miss) ?? 0) + 1);
    }
    if (words.length === 0 || verse > 1) continue;
    const laid = tokensOf(layVerse(bare, { verse, text }), verse);
    count(
      "first verses, as one line, with every syllable on its published note",
      published.every((it, i) => !it === !laid[i]),
    );
  }
}
for (const [what, [right, all]] of tallies)
  console.log(`${what}: ${right} of ${all}, ${((100 * right) / all).toFixed(1)}%`);
if (values.misses) for (const [miss, times] of [...misses].sort((a, b) => b[1] - a[1])) console.log(times, miss);
