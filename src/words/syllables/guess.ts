import type { Language } from "../../score/score.ts";

/** The commonest words of each language's songs, and spellings that are its own. */
const SIGNS: readonly (readonly [Language, string, RegExp])[] = [
  [
    "en",
    "the and of to is you your we our my thy thee thou for with all be his he that i on are from shall lord god love me a in it as",
    /th|wh|ght|ing$|[aeo]y$|ea[^s]|oo|ow|ed$/,
  ],
  [
    "de",
    "der die das und ist ich du wir nicht ein eine mein dein dich mich mir dir uns zu den dem des im auf mit von gott herr nun sie es in",
    /[äöß]|sch|cht|tz|ei[nlts]|ck.|ung$|[^aeiou]en$/,
  ],
  [
    "la",
    "et est in ad cum qui quae quia non nos nobis te tibi deo deus dei domine sancta sanctus ave gloria pro per ex ut sunt kyrie eleison",
    /ae|æ|[^aeo]us$|um$|[^aeo]is$|[ae]m$|nt$|ibus|tur$|[^aeiou]it$/,
  ],
  [
    "es",
    "el la los las de del y que en un una es mi tu su al con por para se no te dios señor yo nos a amor",
    /[ñáíóú]|[^aeiou]ue|ll[aeo]|ci[oe]|[ao]s$|ad$|z$/,
  ],
  [
    "it",
    "il la le di del della e che è un una mio mia tu al con per non si ti dio signor io noi a sei dalle nel o",
    /[àèìòù]|zz|cc[hi]|gli|gg|tt[aeio]$|[^aeiou]i$|^[ld]'/,
  ],
];
const WEIGHT = { commonWord: 2, spelling: 1 };

const COMMON = SIGNS.map(([, words]) => new Set(words.split(" ")));

/** The language that a verse is likeliest to be in. With no sign of any, that is English. */
export function guessLanguage(text: string): Language {
  const plain = text.normalize("NFC").toLowerCase().replace(/[-_‐]/g, "").replaceAll("’", "'");
  const words = plain.match(/[\p{L}']+/gu) ?? [];
  const points = SIGNS.map(([, , spelling], i) =>
    words.reduce(
      (sum, word) => sum + (COMMON[i].has(word) ? WEIGHT.commonWord : spelling.test(word) ? WEIGHT.spelling : 0),
      0,
    ),
  );
  return SIGNS[points.indexOf(Math.max(...points))][0];
}
