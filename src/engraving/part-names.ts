import { SATB, shortName, type Choir, type ChoirStaff } from "../score/choir.ts";
import { sameChoir } from "../score/choirs.ts";
import * as M from "./metrics.ts";

// What a choir's parts are called on the page, and the margin that their names take.

export interface PartName {
  readonly full: string;
  readonly short: string;
}

export interface MelodyMark {
  readonly text: string;
  /** On the side of the voice's stems. */
  readonly above: boolean;
}

/** The left margin of a system, and the lines of text that it holds beside each staff. */
export interface Margin {
  readonly width: number;
  /** Where the text ends. */
  readonly namesEnd: number;
  readonly names: readonly (readonly string[])[];
}

/** A narrower page cannot spare the room for full names. */
const NARROWEST_FOR_FULL_NAMES = 560;
const WIDEST_NAME = 96;
/** As many as stand beside a staff. */
const MOST_LINES = 3;
/** Between the names and the staves. */
const ROOM_FOR = { bracket: 12, brace: 18 };
const NAME_INSET = 4;
/** A hymnal does not name its four voices, nor a keyboard's score the hands. A lone staff is named only once. */
export function namesBefore({ parts, voices }: ChoirStaff, choir: Choir, open: boolean): PartName[] {
  if (choir.keyboard ? !voices.includes("descant") : !open && sameChoir(choir, SATB)) return [];
  return parts.map((part) => ({
    full: part.name,
    short: choir.parts.length > 1 ? shortName(part, choir) : "",
  }));
}

export function melodyMarkOn({ parts, voices }: ChoirStaff, choir: Choir): MelodyMark | null {
  const place = voices.indexOf(choir.melody);
  if (place < 0 || choir.melody === choir.parts[0].voice) return null;
  const inner = place > 0 && place < voices.length - 1;
  return { text: inner ? `Melody (${shortName(parts[place], choir)})` : "Melody", above: place === 0 };
}

/** A name broken at its spaces into at most `most` lines. What still does not fit ends in an ellipsis. */
function wrapped(name: string, most: number, measure: M.Measure): string[] {
  const fits = (text: string): boolean => measure(text, M.NAME_SIZE) <= WIDEST_NAME;
  const lines: string[] = [];
  for (const word of name.trim().split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length === 0 || (lines.length < most && !fits(longer))) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines.map((line) => {
    if (fits(line)) return line;
    const letters = [...line];
    while (!fits(`${letters.join("")}…`)) letters.pop();
    return `${letters.join("").trimEnd()}…`;
  });
}

interface NamedStaff {
  readonly names: readonly PartName[];
  readonly joinedBy: keyof typeof ROOM_FOR | null;
}

/** The margin of the first system, which has the full names if the page is wide enough, and that of the others. */
export function marginsOf(staves: readonly NamedStaff[], pageWidth: number, measure: M.Measure): [Margin, Margin] {
  const gap = ROOM_FOR[staves.at(-1)?.joinedBy ?? "bracket"];
  const marginFor = (names: Margin["names"]): Margin => {
    const widest = Math.max(0, ...names.flat().map((name) => measure(name, M.NAME_SIZE)));
    const namesEnd = widest > 0 ? Math.ceil(widest) + NAME_INSET : 0;
    return { width: namesEnd + gap, namesEnd, names };
  };
  const short = marginFor(staves.map(({ names }) => names.map((name) => name.short)));
  if (pageWidth < NARROWEST_FOR_FULL_NAMES) return [short, short];
  const full = staves.map(({ names }) =>
    names.flatMap((name) => wrapped(name.full, Math.floor(MOST_LINES / names.length), measure)),
  );
  return [marginFor(full), short];
}
