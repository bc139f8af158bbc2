import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { musicInAbc, tunesIn } from "../../src/formats/abc/read.ts";
import { readMusicXml } from "../../src/formats/musicxml/read.ts";
import { arrange } from "../../src/formats/reading/arrange.ts";
import type { Score } from "../../src/score/score.ts";
import { byTune } from "../fit/corpus.ts";
import { foldOf } from "../fit/held-out.ts";

/** The corpus's folders: the style that each stands for, and where its melodies have their harmony. */
const FOLDERS = {
  folk: { style: "folk", harmony: "sheet" },
  songs: { style: "song", harmony: "sheet" },
  hymns: { style: "hymn", harmony: "setting" },
  hymnal: { style: "hymn", harmony: "setting" },
  bach: { style: "chorale", harmony: null },
} as const;
/** The corpus's folk tunes are dances, so songs that people sing come from a book of our own. */
export const SONGBOOK = "songbook";

export interface Tune {
  readonly folder: string;
  readonly style: (typeof FOLDERS)[keyof typeof FOLDERS]["style"];
  readonly name: string;
  /** The melody alone. */
  readonly score: Score;
  /** The same with its chord symbols, if it is a folk tune or a song. */
  readonly sheet?: Score;
  /** The same in four parts, if it is a hymn. */
  readonly setting?: Score;
  /** From 1. All the versions of a tune are in one fold, whatever their folders. */
  readonly fold: number;
}

export function readSongbook(): Omit<Tune, "fold">[] {
  return tunesIn(readFileSync(new URL("songbook.abc", import.meta.url), "utf8")).map((tune) => {
    const { score: sheet, notices } = arrange(musicInAbc(tune));
    if (notices.length > 0) throw new Error(`${tune.title}: ${notices.join(" ")}`);
    return { folder: SONGBOOK, style: "folk", name: `${tune.title}.abc`, score: { ...sheet, chords: [] }, sheet };
  });
}

export function readTunes(corpus: string): Tune[] {
  const all = Object.entries(FOLDERS).flatMap(([folder, { style, harmony }]) =>
    readdirSync(join(corpus, folder, "melody"))
      .sort()
      .map((name) => {
        const read = (form: string): Score => readMusicXml(readFileSync(join(corpus, folder, form, name))).score;
        return { folder, style, name, score: read("melody"), ...(harmony && { [harmony]: read(harmony) }) };
      }),
  );
  return byTune([...all, ...readSongbook()]).flatMap((versions, i) =>
    versions.map((tune) => ({ ...tune, fold: foldOf(i) })),
  );
}
