import { harmonyPartsOf, type Choir } from "../../score/choir.ts";
import { CHOIR_IDS, CHOIRS, type ChoirId } from "../../score/choirs.ts";
import { isChoir, singersOf, useMyChoirs } from "../state/my-choirs.ts";

const HINTS: Record<ChoirId, string> = {
  SATB: "Mixed voices in four parts",
  SAB: "Two women’s parts, one for the men",
  SSA: "Women or children in three parts",
  SSAA: "Women in four parts",
  SA: "Women or children in two parts",
  TTBB: "Men in four parts",
  TTB: "Men in three parts",
  TB: "Men in two parts",
  unison: "Everyone sings the tune",
  keyboard: "Right-hand chords over a bass",
};

function partNames(choir: Choir): string {
  return harmonyPartsOf(choir)
    .map(({ name }) => name)
    .join(", ");
}

export interface ListedChoir {
  readonly choir: Choir;
  readonly about: string;
}

/** The usual choirs, then the user's own, and then any of a piece's that is neither. */
export function useChoirList(...ofPiece: readonly Choir[]): ListedChoir[] {
  const own = useMyChoirs((choirs) => choirs.own);
  const listed: ListedChoir[] = [
    ...CHOIR_IDS.map((id) => ({ choir: CHOIRS[id], about: HINTS[id] })),
    ...own.map((choir) => ({ choir, about: partNames(choir) })),
  ];
  for (const choir of ofPiece) {
    if (!listed.some((other) => isChoir(other.choir, choir)))
      listed.push({ choir: singersOf(choir), about: partNames(choir) });
  }
  return listed;
}
