import { partedByOnsets, vowelsIn, type Splitter } from "./parting.ts";

/** The u of "qui" and "sanguis", and the i of "Iesu", "eius" and "adiutor", are consonants. */
const GLIDES =
  /(?<=q|ng)u(?=[aeiouyæáéíóú])|(?<=^|^(?:ad|con|in|ob|sub)(?=i(?:u[dnrstv]|ac|ec))|[aeouáéóú])i(?=[aeouáéóú])/g;
/** "Is-ra-el", "No-e" and "po-e-ta" have no diphthong. */
const VOWEL =
  /(?<!^isr|^mich|^raph)[aá]e|(?<!^n|^p(?=oet))oe|[aá]u|(?<=^[hcs]?)eu(?=$|[gc])|[aeiouyæœǽáéíóúýàèìòùëïāēīōū]/g;
const ONSET = /(?:(?<!^x)s?(?:[pbcgf][lr]|[td]r|[cpt]h[lr]?)|(?<!^x)s[cpt]|^gn|[qg]J|[^x'])$/;
const PREFIX = /^(?:ab|ad|ex|in|ob|sub|red)(?=(?:or|est|ess|imi|ir|ult|aud|em)[a-z]*$)/;

/** Church Latin: "glo-ri-a", "e-le-i-son", "al-le-lu-ia", "cae-li". */
export const splitLatin: Splitter = (word) => {
  const marked = word.replace(GLIDES, "J");
  const partings = partedByOnsets(marked, vowelsIn(marked, VOWEL), ONSET);
  const prefix = PREFIX.exec(word)?.[0].length;
  return partings.map(({ at }, i) => {
    // Composers set the "lei" of "eleison" on one note or on two.
    if (/^[ií]son$/.test(word.slice(at))) return { at, join: "may" };
    return { at: i === 0 && prefix ? prefix : at };
  });
};
