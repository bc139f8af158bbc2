// What the name of a part says about who sings it, in the languages of most choral editions.

const SECTIONS = {
  descant: /^(desc|d[ei]s[ck]ant[eo]?s?|dechant|oberstimme|uberstimme|bovenstem)$/,
  soprano: /^(s|sop|sopr|sopraa?n[oi]?s?|szopran|cantus|superius|treble|tiple|сопрано|ソプラノ|소프라노|女高音)$/,
  mezzo: /^(mz|mez|mezz[oi]s?|меццо)$/,
  alto: /^(a|altt?[oi]?s?|altus|contralt[oi]s?|альты?|アルト|알토|女低音)$/,
  tenor: /^(t|ten|tenoo?r(e|i|s|es|en)?|тенора?|テノール|テナー|테너|男高音)$/,
  lead: /^leads?$/,
  baritone: /^(bar|bari|bar[iy]ton[eoi]?s?|баритон|バリトン|바리톤|男中音)$/,
  bass: /^(b|bas|bass(o|i|e|es|en|us|zus)?|baß|bajos?|baixos?|басы?|バス|베이스|男低音)$/,
  women: /^(women|ladies|frauen|damen|femmes|donne|mujeres|vrouwen)$/,
  men: /^(men|manner|maenner|herren|hommes|uomini|hombres|mannen)$/,
} as const;
export type Section = keyof typeof SECTIONS;

const MELODY = /^(melody|melodie|melodia|tune|leads?|cf)$/;
const ORDINALS = [/^(i|first|prim[oi]|premiers?|erster?)$/, /^(ii|second[ois]?|zweiter?)$/, /^iii$/];
/** Conjunctions, and the endings of "1st" and "2ème". */
const FILLER = /^(and|und|et|y|voices?|st|nd|er|e|eme)$/;
const INITIALS = /^(sa|tb|satb|sab|ss|ssa|ssaa|aa|tt|ttb|ttbb|bb)$/;

/** "Tenor II" is the second of the tenors. */
export interface Division {
  readonly section: Section;
  readonly number?: number;
}

export interface PartName {
  readonly divisions: readonly Division[];
  /** It says that the part has the tune. */
  readonly melody: boolean;
}

function wordsOf(name: string): string[] {
  const plain = name
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize()
    .replace(/mezzo[\s-]*sopran\p{L}*/gu, "mezzo")
    .replace(/bass-?bariton\p{L}*/gu, "baritone")
    .replace(/cantus firmus|c\. ?f\./g, "cf")
    .replace(/['’]s\b/g, "");
  return (plain.match(/\p{L}+|\d+/gu) ?? [])
    .flatMap((word) => (INITIALS.test(word) ? [...word] : word))
    .filter((word) => !FILLER.test(word));
}

function numberIn(word: string): number | undefined {
  return /^\d/.test(word) ? Number(word) : ORDINALS.findIndex((ordinal) => ordinal.test(word)) + 1 || undefined;
}

function sectionIn(word: string): Section | undefined {
  return (Object.keys(SECTIONS) as Section[]).find((section) => SECTIONS[section].test(word));
}

/** Reads names such as "S A", "T.1 T.2", "Tenor I/II", "2nd Bass" and "Tenor (melody)". */
export function readPartName(name: string): PartName {
  const all = wordsOf(name);
  const words = all.filter((word) => sectionIn(word) || !MELODY.test(word));
  // "Alto Saxophone" names no voice.
  if (words.some((word) => !sectionIn(word) && numberIn(word) === undefined)) return { divisions: [], melody: false };
  const numbersLead = words.length > 0 && !sectionIn(words[0]);
  const divisions = words.flatMap((word, i): Division[] => {
    const section = sectionIn(word);
    if (!section) return [];
    const beside = numbersLead ? words.slice(0, i).reverse() : words.slice(i + 1);
    const next = beside.findIndex(sectionIn);
    const numbers = (next < 0 ? beside : beside.slice(0, next)).map(numberIn);
    return numbers.length > 0 ? numbers.map((number) => ({ section, number })) : [{ section }];
  });
  return { divisions, melody: all.some((word) => MELODY.test(word)) };
}
