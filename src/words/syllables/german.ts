import { partedByOnsets, vowelsIn, type Parting, type Splitter } from "./parting.ts";

/** "ie" is two vowels in "Li-li-e" and "Ma-ri-en", and "ee" in "See-en". */
const VOWEL =
  /(?<=^lil|famil|^mar|^glor|^kyr|^gabr|^dan|^or)i|(?<!q)(?:[ae][iuy]|äu|aa|ee|oo|ie|[aeiouyäöüéë])|(?<=qu)[aeiouäöü]/g;
/** One consonant opens a syllable, unless more are one sound, or start the second half of a compound. */
const ONSET =
  /(?:(?<=.)(?:sch[lmnrw]|s[tp]r|pf[lr]|[bfgkp]r|[td]r|(?<=[^aeiou]s|[tdh])(?:[bfgkp]l|kn|gn)|zw)|(?<=[^aeiou]{2})s[tp](?<!rnst|ngst|chst)|sch|[cpt]h(?<!cht|[^aeiou]th)|ck|qu|[^'])$/;
/** These part from the stem, whatever follows. The look-aheads keep out words that only start alike. */
const PREFIX =
  /^(?:ver(?!se?n?$)|zer(?!r)|er(?!de|z|b(?:e|t)n?$|nst|st(?:e[mnrs]?)?$|nte)|ent(?!e)|emp(?=f)|un(?!s|t(?:er|en)|d)|auf|aus(?!se)|an(?!der|g[se]t|ge[rl]n?$|ker|tl|tw|na)|vor|durch|nach(?!t)|über|unter|wieder|be(?=[aoäöü]|e[hnri]..|ir|un|s[pt][aiouäöür]|[bdfgkpt][lr]..)|ge(?=[aoäöü]|e[hnrib]|irr|s[pt][aiouäöür]|[bdfgkpt][lr]..))(?=.*[aeiouäöü].)/;
const SUFFIX =
  /(?<!^ge|^o|^fen|^fin|^mei|^gei|^schwe)(?:lich|lein|heit|keit|haft|los|reich|voll|stern|strahl|stein|stand|stund)(?:e[mnrs]?|ste[mnrs]?|keit)?$/;
/** An old or hurried "ew'ge" for "ewige", and "gehn" for "gehen". */
const ELIDED = /[lw]ige[mnrs]?$|(?<=[aeiuü]h|au|eu)e[nr]$/;

function splitStem(word: string): Parting[] {
  const prefix = PREFIX.exec(word)?.[0].length;
  const suffix = SUFFIX.exec(word)?.index;
  const seam =
    prefix ?? (suffix && /[aeiouäöüy].*[^gf]$|[aeiouäöüy][^aeiou]*[gf]$/.test(word.slice(0, suffix)) ? suffix : 0);
  if (!seam) return partedByOnsets(word, vowelsIn(word, VOWEL), ONSET);
  const head = word.slice(0, seam);
  const later = splitStem(word.slice(seam)).map(({ at }) => ({ at: at + seam }));
  return [...(prefix ? partedByOnsets(head, vowelsIn(head, VOWEL), ONSET) : splitStem(head)), { at: seam }, ...later];
}

export const splitGerman: Splitter = (word) => {
  const partings = splitStem(word);
  return ELIDED.test(word)
    ? partings.map((it, i) => (i === partings.length - 1 ? { ...it, join: "may" } : it))
    : partings;
};
