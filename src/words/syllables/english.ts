import hyphenation from "hyphen/en-us";
import LISTED from "./english-counts.json";
import { englishVowels } from "./english-vowels.ts";
import type { Parting, Splitter, Vowel } from "./parting.ts";

/** Where singers and the old books part from the dictionary of speech. "·" is a break that is usually not sung. */
const SUNG = `al-le-lu-ia al-le-lu-ias hal-le-lu-jah ho-san-na bless-ed be-lov-ed wick-ed na-ked a-ged curs·ed ac-curs·ed learn·ed
  wing·ed crown·ed fi·re fi·res hour hours our ours pray·er pray·ers de-si·re in-spi·re choir choirs ev-er·y eve-ning eve-nings aye saith aisle aisles see-eth o-ver
  is-ra-el no-el no-ël em-man-u-el im-man-u-el sa-ba-oth geth-sem-a-ne si-nai ky-ri-e e-le-i-son ex-cel-sis de-o je-su
  je-sus ma-ry scep-ter sol-dier sol-diers sav-ior sav-iour spir-it wher-e'er what-e'er when-e'er who-e'er how-e'er`;

// Two syllables that are squeezed on to one note as often as not. Each pattern ends where the weak vowel starts.
/** With the syllable before: "heav'n", "pow'r". */
const SWALLOWED =
  /^(?:heav|giv|sev|ev|ris|fall|driv)(?=en)|^(?:p|fl|t|sh|b)ow(?=er)|^(?:ev|nev|ov)(?=er$)|^spir(?=it)|^isra(?=el)/;
/** With the syllable after: "mem-'ry", "op-'ning", "glo-rious". */
const SLURRED =
  /^.*[aeiou].*[^aeiou](?=[eo][rn](?:y|ies|ing|ous|ance|ence|ent|al|er|est|eth)s?$|[ieu](?:ous|an[tc]|en[tc]|a[ln]|or|on|er|est|el|a$))/;

const SPELLED_OUT = new Map(SUNG.split(/\s+/).map((word) => [word.replace(/[-·]/g, ""), word]));
const COUNTS = new Map(
  Object.entries(LISTED).flatMap(([count, words]) => words.split(" ").map((word) => [word, Number(count)] as const)),
);

/** Two letters for one sound, and the runs of consonants that may open a syllable. */
const ONSET = /(?:(?<=.)(?:s[ptc]r|thr|shr)|(?<=..)s[ptc]|[bcfgp][lr]|[dt]r|[cpstw]h|qu|(?<=n)gu|[^'])$/;
/** After one vowel letter, these close its syllable. */
const CLOSING = /^(?:x|ck|w|y|gh|ng)$/;
const ENDING = /(?:eth|est|ings?|in'|ed|ers?|es)(?:'s)?$/;
/** A printer leaves "away" whole, and so the patterns do not know where these part. */
const HEAD = /^(?:a(?=w[ahor]|sl|st[ir][ar]|shor|sham|sid|fr[ae]|flam|glow)|for(?=ev)|ever(?=[lm]..)|any(?=[a-z]{3}))/;

/** The places at which a printer may break a word. Old verb endings are unknown to the patterns, and break as "-ing" does. */
function printersBreaks(word: string): number[] {
  const head = HEAD.exec(word)?.[0];
  if (head)
    return [
      ...printersBreaks(head),
      head.length,
      ...printersBreaks(word.slice(head.length)).map((at) => at + head.length),
    ];
  const modern = word.replace(/(?<=...)eth$/, "ing");
  const pieces = hyphenation.hyphenateSync(modern, { hyphenChar: "-", minWordLength: 4 }).split("-");
  return pieces.slice(1).map((_, i) => pieces.slice(0, i + 1).join("").length);
}

function breakBetween(word: string, before: Vowel, after: Vowel, printed: readonly number[]): number {
  const known = printed.findLast((at) => at >= before.end && at <= after.start);
  if (known !== undefined) return known;
  const run = word.slice(before.end, after.start);
  const mark = run.indexOf("'");
  // "ev-'ry", but "heav'n-ly".
  if (mark >= 0) return mark === run.length - 2 ? before.end + mark : after.start - Number(!run.endsWith("'"));
  if (/e./.test(run)) return before.end + run.indexOf("e") + 1;
  if (CLOSING.test(run) || !/[aeiouy]/.test(word[after.start])) return after.start;
  const doubled = /([^aeioulsf])\1$/.test(run);
  const ends = ENDING.exec(word)?.index === after.start && !doubled && !/[^aeiouylr][lr]$|^[cg]$/.test(run);
  // "cit-y", "bod-y" and "man-y" keep a short vowel closed, but "ho-ly" and "glo-ry" do not.
  const short =
    run.length === 1 && /^[^aeiou]*(?:[aei][nt]y|ery|ody)$|^ev/.test(word) && before.start < 3 && after.start < 5;
  return ends || short ? after.start : after.start - (ONSET.exec(run)?.[0].length ?? 0);
}

function spelledOut(spelling: string): Parting[] {
  return [...spelling.matchAll(/[-·]/g)].map(({ index, 0: mark }, i) => ({
    at: index - i,
    ...(mark === "·" && { join: "usually" }),
  }));
}

function splitPlainly(word: string): Parting[] {
  const stem = word.replace(/'s?$/, "");
  const spelling = SPELLED_OUT.get(stem);
  if (spelling) return spelledOut(spelling);
  const vowels = englishVowels(word, COUNTS.get(stem));
  const printed = vowels.length > 1 && !stem.includes("'") ? printersBreaks(stem) : [];
  return vowels.slice(1).map((vowel, i) => ({ at: breakBetween(word, vowels[i], vowel, printed) }));
}

/** The spelling and a list of exceptions give the syllables, and a printer's hyphens the places between them. */
export const splitEnglish: Splitter = (word) => {
  const partings = splitPlainly(word);
  const [swallowed = -1, slurred = Infinity] = [SWALLOWED, SLURRED].map((weak) => weak.exec(word)?.[0].length);
  const joined = [partings.findLast(({ at }) => at <= swallowed), partings.find(({ at }) => at > slurred)];
  return partings.map((it) => (joined.includes(it) ? { join: "may", ...it } : it));
};
