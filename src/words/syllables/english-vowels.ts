import { vowelsIn, type Vowel } from "./parting.ts";

// English spelling shows which letters are sung vowels in all but a few words in a hundred. A list has those.

/** "We're" and "lov'd" have the vowels of "we" and "lov". */
const CLITIC = /'(?:s|d|ll|re|ve|m|st)?$/;
/** The u of "queen", "guide" and "language", and the y of "you" and "beyond". */
const GLIDES =
  /(?<=q)u|(?<=g)u(?=[aeiy])(?!e[ds]?$(?<=argue[ds]?)|ing$(?<=arguing)|ity|ous)|(?<=^|[aeiou]|^un)y(?=[aeiou])/g;
/** An apostrophe within a vowel, as in "o'er" and "ne'er", leaves it one. */
const VOWELS = /[aeiouyàáâäèéêëíîïóôöúûü]+(?:'e(?=[rn]))?/g;

const ENDINGS = "ly|ful|fully|less|lessly|ness|ments?|some|wards?|hood|like|ship";
/** Words with a silent e that start many others. */
const HEADS =
  "some|there|where|here|home|life|fore|else|house|fire|side|time|love|grace|grave|stone|whole|wide|safe|care|like|wise|base|one|more|fare|pale|name|bride|lone|nine|eye";
const SILENT_E = [
  // "love", "loves", "loved", but not "ta-ble", "gra-ces" or "want-ed".
  /(?<![^aeiouylrw]l|[^aeiouyrw]r)e$/g,
  /(?<![^aeiouylrw]l|[^aeiouyrw]r|[scgxz]|[cs]h)e(?=s$)/g,
  /(?<![^aeiouylrw]l|[^aeiouyrw]r|[td])e(?=d$)/g,
  RegExp(`(?<=[aeiouy](?:[^aeiouy]|[nr][cgsv]|dg|th|st))e(?=(?:${ENDINGS})+$)`, "g"),
  RegExp(`(?<=^(?=(?:${HEADS})(?![dnrs]$|st$|th$|[rn][aeiouy]?s?$|ver))[a-z]{2,4})e(?<=^(?:${HEADS}))`, "g"),
];

/** Between two vowel letters that are sung apart. */
const HIATUS = RegExp(
  [
    "(?<=[aeiouy])(?=ings?$)",
    "(?<=[aeiouy].*[^aeiou][iy]|[^aeiou]{2}[iy]|^[dl]i|^do|^go|[^aeiou]u|ee)(?=e(?:th|st)$)(?<!^pri)",
    "(?<=[aeiouy].*[^aeioucst]i|[aeiouy].*[^aeiou]ti)(?=ers?$)",
    "(?<=[^aeiou]i)(?<![aeiouy].*(?:[cstgx]|ll|sh|[aeiou]n|av)i)(?=[aou])",
    "(?<=[aeiouy].*(?:[cst]|ll|n)i)(?=at(?:e|ion|ing|or)|a$(?<=[ln]ia)|um)",
    "(?<=[^aeioucst]i|^sci|oci|xi)(?=e(?:t|nt|nc))",
    "(?<=[^aeiou]u)(?=[ao]|e[lnt]|i(?:n|d$|ty))",
    "(?<=[^aeiou]y)(?=[ao])",
    "(?<=[^aeioucg]e)(?<!^pe|^je|^le|^ye|ighte)(?=o)",
    "(?<=cre)(?=at(?!u))",
    "(?<=[aeiou].*[^aeiou]e)(?=a$)",
    "(?<=^[pr]re|^re)(?=a(?:ct|li|pp|ss|rr)|e[cnlms][a-z]{2}|i[mnst][a-z]{2}|u[ns])",
    "(?<=po)(?=e[mt])",
    "(?<=[aeiou])(?=[ëïöü]|is[tm]s?$(?<![aou]ists?))",
  ].join("|"),
  "g",
);
/** "Did-n't" and "rhyth-m" have a syllable without a vowel letter. */
const BARE = /(?<=[dszv])n(?='t$)|(?<=[aeiouy](?:s|th))m(?=s?$)/g;

interface Spelling {
  readonly sung: readonly Vowel[];
  readonly silent: readonly Vowel[];
}

function byStart(a: Vowel, b: Vowel): number {
  return a.start - b.start;
}

function cutAt(vowel: Vowel, cuts: readonly number[]): Vowel[] {
  const edges = [vowel.start, ...cuts.filter((at) => at > vowel.start && at < vowel.end), vowel.end];
  return edges.slice(1).map((end, i) => ({ start: edges[i], end }));
}

function spellingOf(word: string): Spelling {
  const stem = word.replace(CLITIC, "").replace(GLIDES, "w");
  const places = (pattern: RegExp): number[] => [...stem.matchAll(pattern)].map(({ index }) => index);
  const [cuts, mute] = [places(HIATUS), SILENT_E.flatMap(places)];
  const all = vowelsIn(stem, VOWELS).flatMap((vowel) => cutAt(vowel, cuts));
  const silent = all.filter(({ start, end }, i) => i > 0 && end === start + 1 && mute.includes(start));
  return { sung: [...all.filter((vowel) => !silent.includes(vowel)), ...vowelsIn(stem, BARE)].sort(byStart), silent };
}

/** Pairs of vowel letters, from those that are most often sung apart. */
const PAIRS = "ia io iu eo ua uo ao ae oe ie ue ui ea ei oa oi ai ii ee oo eu ya ye yo au".split(" ");

function withOneMore(word: string, { sung, silent }: Spelling): Spelling | null {
  const cuts = PAIRS.flatMap((pair) =>
    sung.flatMap(({ start, end }) => {
      const within = word.slice(start, end).indexOf(pair);
      return within < 0 ? [] : start + within + 1;
    }),
  );
  // The "-ed" of "beloved" and the last e of "Gethsemane" are likelier than a parted "ea" or "oo".
  const plain = cuts.find((at) => PAIRS.indexOf(word.slice(at - 1, at + 1)) <= PAIRS.indexOf("ea"));
  const cut = plain ?? (silent.length > 0 ? undefined : cuts.at(0));
  if (cut !== undefined) return { sung: sung.flatMap((vowel) => cutAt(vowel, [cut])), silent };
  return silent.length > 0 ? { sung: [...sung, ...silent.slice(-1)].sort(byStart), silent: silent.slice(0, -1) } : null;
}

function withOneFewer(word: string, { sung, silent }: Spelling): Spelling | null {
  const second = sung.findIndex(({ start }, i) => start === sung[i - 1]?.end);
  if (second > 0)
    return { sung: sung.toSpliced(second - 1, 2, { ...sung[second - 1], end: sung[second].end }), silent };
  // An e that speech only swallows, as in "general", is still sung.
  const lone = sung
    .slice(1)
    .filter(({ start, end }) => word.slice(start, end) === "e" && !/^[rnl][aeiouy]/.test(word.slice(end)));
  const mute = lone.find(({ start }) => /[aeiouy][^aeiouy]$/.test(word.slice(0, start))) ?? lone.at(0);
  return mute ? { sung: sung.filter((vowel) => vowel !== mute), silent: [...silent, mute] } : null;
}

/** The vowels of a word by the rules of spelling, or as near to `count` of them as its letters allow. */
export function englishVowels(word: string, count?: number): readonly Vowel[] {
  let spelling = spellingOf(word);
  while (count !== undefined && spelling.sung.length !== count) {
    const next = (spelling.sung.length < count ? withOneMore : withOneFewer)(word, spelling);
    if (!next) break;
    spelling = next;
  }
  return spelling.sung;
}
