// tsx scripts/syllables/list.ts: lists the English words whose syllables the spelling rules miscount. See docs/editing.md.
import { writeFileSync } from "node:fs";
import { dictionary } from "cmu-pronouncing-dictionary";
import { englishVowels } from "../../src/words/syllables/english-vowels.ts";

/** Speech makes two syllables of "fire", "hour" and "smile". Song makes one. */
const GLIDE = /(?:AY|AW)\d ER0|(?:AY|OY|EY|IY)\d AH0 L/;
/** The dictionary has thousands of surnames and brands. Words and old names do not end like this. */
const SURNAME =
  /(?:[^aeiou](?:i[ao]|[iu][ao][a-z]{1,2}[aio])|ski|wicz|ier|eau|ault|ez|ke|ette|elle|one|ese|ante)$|^mc|[kz].*[kz]/;

const counts = new Map<string, number[]>();
for (const [entry, sounds] of Object.entries(dictionary)) {
  const word = entry.replace(/\(\d\)$/, "");
  const count = sounds.split("#")[0].match(/\d/g)?.length ?? 0;
  const glides = GLIDE.test(sounds) && /[iy]re|our|[iy]le|[aeo]il/.test(word);
  if (/^[a-z]{3,}$/.test(word)) counts.set(word, [...(counts.get(word) ?? []), count, ...(glides ? [count - 1] : [])]);
}

const listed: Record<number, string[]> = {};
let wrong = 0;
for (const [word, [count, ...others]] of counts) {
  if ([count, ...others].includes(englishVowels(word).length)) continue;
  wrong++;
  if (!SURNAME.test(word) && englishVowels(word, count).length === count) (listed[count] ??= []).push(word);
}
const lists = Object.fromEntries(Object.entries(listed).map(([count, words]) => [count, words.join(" ")]));
writeFileSync(
  new URL("../../src/words/syllables/english-counts.json", import.meta.url),
  `${JSON.stringify(lists, null, 2)}\n`,
);
console.log(`The rules miscount ${wrong} of ${counts.size} words; ${Object.values(listed).flat().length} are listed.`);
