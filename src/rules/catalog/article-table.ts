import type { Harmony } from "../../analysis/harmony.ts";
import { FIFTH, ROOT, THIRD } from "../../theory/chord.ts";

export interface ArticleEntry {
  /** The members that may be doubled; none in a seventh chord. */
  readonly doubled: readonly number[];
  readonly next: readonly string[];
}

const DOMINANTS = "V V6 V7 V65 V43 V42 viio6";
const PREDOMINANTS = "ii ii6 IV IV6";

function entry(doubled: number[], next: string): ArticleEntry {
  return { doubled, next: next.split(" ") };
}

/** The chords of the Article style, what each doubles, and what may follow it. */
export const ARTICLE_TABLE: Readonly<Record<string, ArticleEntry>> = {
  I: entry([ROOT, THIRD, FIFTH], `I6 I64 iii iii6 vi vi6 IV64 V64 ${PREDOMINANTS} ${DOMINANTS}`),
  I6: entry([ROOT, FIFTH], `I I64 iii vi V64 ${PREDOMINANTS} ${DOMINANTS}`),
  I64: entry([FIFTH], "V V7 V42"),
  ii: entry([ROOT, THIRD], `ii6 I64 ${DOMINANTS}`),
  ii6: entry([ROOT], `ii I64 ${DOMINANTS}`),
  iii: entry([ROOT, THIRD], `iii6 vi ${PREDOMINANTS}`),
  iii6: entry([ROOT], `iii vi vi6 ${PREDOMINANTS}`),
  IV: entry([ROOT, THIRD, FIFTH], `ii ii6 IV6 I I6 I64 ${DOMINANTS}`),
  IV6: entry([ROOT, FIFTH], `ii ii6 IV I I64 ${DOMINANTS}`),
  IV64: entry([FIFTH], "I"),
  V: entry([ROOT, THIRD, FIFTH], "V6 V7 V65 V43 V42 I I6 vi"),
  V6: entry([ROOT, FIFTH], "V V7 V65 I"),
  V64: entry([FIFTH], "I I6"),
  vi: entry([ROOT, THIRD], `vi6 V V7 I64 ${PREDOMINANTS}`),
  vi6: entry([ROOT], `vi ${PREDOMINANTS}`),
  viio6: entry([THIRD, FIFTH], "I I6"),
  V7: entry([], "I vi"),
  V65: entry([], "I"),
  V43: entry([], "I I6"),
  V42: entry([], "I6"),
};

export function articleEntry(harmony: Harmony): ArticleEntry {
  return ARTICLE_TABLE[harmony.label];
}
