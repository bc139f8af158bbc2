/** Each accent by its name in HTML, its sign in TeX, and its combining character. */
export const ACCENTS = [
  ["grave", "`", "\u0300"],
  ["acute", "'", "\u0301"],
  ["circ", "^", "\u0302"],
  ["tilde", "~", "\u0303"],
  ["macr", "=", "\u0304"],
  ["breve", "u", "\u0306"],
  ["dot", ".", "\u0307"],
  ["uml", '"', "\u0308"],
  ["ring", "o", "\u030a"],
  ["dblac", "H", "\u030b"],
  ["caron", "v", "\u030c"],
  ["cedil", "c", "\u0327"],
  ["ogon", ";", "\u0328"],
] as const;

const ACCENTED = [..."ACDEGILNORSTUYZacdegilnorstuyz"].flatMap((letter) =>
  ACCENTS.map(([name, , mark]) => [letter + name, (letter + mark).normalize()]),
);

/** Named characters that MusicXML's DTD and the ABC standard both allow. Each stands for one character. */
export const ENTITIES: ReadonlyMap<string, string> = new Map([
  ...(ACCENTED as [string, string][]),
  ...Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00a0", copy: "©", szlig: "ß" }),
  ...Object.entries({ AElig: "Æ", aelig: "æ", OElig: "Œ", oelig: "œ", Oslash: "Ø", oslash: "ø" }),
  ...Object.entries({ ETH: "Ð", eth: "ð", THORN: "Þ", thorn: "þ", Lstrok: "Ł", lstrok: "ł" }),
  ...Object.entries({ lsquo: "‘", rsquo: "’", ldquo: "“", rdquo: "”", ndash: "–", mdash: "—" }),
]);
