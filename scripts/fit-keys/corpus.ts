import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { musicInMusicXml } from "../../src/formats/musicxml/read.ts";
import { arrange } from "../../src/formats/reading/arrange.ts";
import type { FileMusic, Label } from "../../src/formats/reading/file-music.ts";
import { symbolsAmong } from "../../src/formats/reading/keys.ts";
import { chordLabels } from "../../src/formats/reading/labels.ts";
import { Notices } from "../../src/formats/reading/notices.ts";
import { melodyOf, voicesOf } from "../../src/score/choir.ts";
import { heardIn } from "../../src/score/find-key.ts";
import { soundingNotes } from "../../src/score/notes.ts";
import { indexAt, type Score } from "../../src/score/score.ts";
import { scoreLength, timeline } from "../../src/score/timeline.ts";
import { at } from "../../src/theory/input-error.ts";
import type { Heard } from "../../src/theory/key-detection-cues.ts";
import type { Key } from "../../src/theory/key.ts";
import { toneOf } from "../../src/theory/pitch.ts";
import { publishedKey } from "./truth.ts";

/** A file as the reader has it just before it settles the keys. */
export interface Unkeyed {
  readonly score: Score;
  readonly music: FileMusic;
  readonly labels: readonly Label[];
}

/** A tune alone and with its published harmony. Of one that changes its signature, the last stretch counts. */
export interface Piece {
  readonly corpus: string;
  readonly name: string;
  readonly melody: Unkeyed;
  readonly harmonized: Unkeyed;
  readonly heard: Heard;
  /** Missing for a sheet that does not close on a tonic. */
  readonly key?: Key;
}

function readUnkeyed(path: string): Unkeyed {
  const music = musicInMusicXml(readFileSync(path));
  const score = { ...arrange(music).score, bars: music.bars, chords: [] };
  return { score, music: { ...music, lines: [], asWritten: undefined }, labels: chordLabels(music, new Notices()) };
}

export function closingStretch({ score, labels }: Unkeyed): Pick<Piece, "heard" | "key"> {
  const bars = timeline(score);
  const { signature } = bars[bars.length - 1];
  const { start } = bars[bars.findLastIndex((bar) => bar.signature !== signature) + 1];
  const symbols = symbolsAmong(labels);
  const from = (time: number): Heard =>
    heardIn(score, { start: time, length: scoreLength(score) - time }, signature, symbols);
  const last = soundingNotes(score.voices[melodyOf(score)]).findLast(({ pitch }) => pitch);
  const closing = last && symbols[indexAt(symbols, last.start)];
  const lastTones = voicesOf(score).flatMap((voice) =>
    score.voices[voice].flatMap(({ pitch }) => (pitch ? toneOf(pitch) : [])).slice(-1),
  );
  const heard = from(start);
  return { heard, key: publishedKey(heard, lastTones, (closing && from(closing.start).chords) ?? []) };
}

/** A folder with melody/, and files of the same names in setting/ or sheet/. */
export function readPieces(folder: string): Piece[] {
  const published = ["setting", "sheet"].map((name) => join(folder, name)).find((path) => existsSync(path));
  if (!published || !existsSync(join(folder, "melody"))) {
    throw new Error(`${folder} must hold a folder melody, and a folder setting or sheet.`);
  }
  return readdirSync(published)
    .sort()
    .map((name) => {
      const [melody, harmonized] = [join(folder, "melody"), published].map((path) =>
        at(join(path, name), () => readUnkeyed(join(path, name))),
      );
      return { corpus: basename(folder), name, melody, harmonized, ...closingStretch(harmonized) };
    });
}
