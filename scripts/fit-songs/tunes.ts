import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readMusicXml } from "../../src/formats/musicxml/read.ts";
import type { Score } from "../../src/score/score.ts";
import { byTune } from "../fit/corpus.ts";

/** The corpus's folders, and the style that each stands for. Each has melody/, and the first two have sheet/. */
const FOLDERS = { folk: "folk", songs: "song", hymns: "hymn", hymnal: "hymn", bach: "chorale" } as const;
export const FOLDS = 5;

export interface Tune {
  readonly folder: string;
  readonly style: (typeof FOLDERS)[keyof typeof FOLDERS];
  readonly name: string;
  /** The melody alone. */
  readonly score: Score;
  /** The same with its chord symbols, if it is a folk tune or a song. */
  readonly sheet: Score | null;
  /** From 1. All the versions of a tune are in one fold, whatever their folders. */
  readonly fold: number;
}

export function readTunes(corpus: string): Tune[] {
  const all = Object.entries(FOLDERS).flatMap(([folder, style]) =>
    readdirSync(join(corpus, folder, "melody"))
      .sort()
      .map((name) => {
        const read = (form: string): Score => readMusicXml(readFileSync(join(corpus, folder, form, name))).score;
        return {
          folder,
          style,
          name,
          score: read("melody"),
          sheet: style === "folk" || style === "song" ? read("sheet") : null,
        };
      }),
  );
  return byTune(all).flatMap((versions, i) => versions.map((tune) => ({ ...tune, fold: (i % FOLDS) + 1 })));
}
