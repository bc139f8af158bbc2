import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readMusicXml } from "../../src/formats/musicxml/read.ts";
import { Strength } from "../../src/score/meter.ts";
import type { Score } from "../../src/score/score.ts";
import { strengthAt } from "../../src/score/timeline.ts";
import { SATB_VOICES } from "../../src/score/voice.ts";
import type { FittedName } from "../../src/styles/fitted/features.ts";
import { messageOf } from "../../src/theory/input-error.ts";
import { midiOf } from "../../src/theory/pitch.ts";

/** A published four-part setting. */
export interface Piece {
  readonly path: string;
  readonly style: FittedName;
  readonly score: Score;
}

/** By the last word for a style in its path, or else by how often its bass walks between the melody's notes. */
function styleOf(path: string, score: Score): FittedName {
  const word = path
    .toLowerCase()
    .split(/[\\/]/)
    .slice(0, -1)
    .findLast((folder) => /hymn|bach|chorale/.test(folder));
  if (word) return word.includes("hymn") ? "hymn" : "chorale";
  const sung = new Set(score.voices.soprano.map((note) => note.start));
  return score.voices.bass.filter((note) => !sung.has(note.start)).length > 0.15 * sung.size ? "chorale" : "hymn";
}

/** Every four-part MusicXML file in and under a folder, in a fixed order. */
export function readCorpus(folder: string): Piece[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.(mxl|musicxml|xml)$/i.test(name),
  );
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    try {
      const { score } = readMusicXml(readFileSync(path));
      return SATB_VOICES.every((voice) => score.voices[voice].length > 0)
        ? [{ path, score, style: styleOf(path, score) }]
        : [];
    } catch (error) {
      console.error(`${path} is left out. ${messageOf(error)}`);
      return [];
    }
  });
}

const RUN = 7;
const SHARED_RUNS = 0.3;

/** Runs of intervals between the melody's notes on the beat, which survive transposition and ornament. */
function fingerprint(score: Score): Set<string> {
  const onBeats = score.voices.soprano.flatMap(({ pitch, start }) =>
    pitch && strengthAt(score, start) >= Strength.Beat ? midiOf(pitch) : [],
  );
  const moves = onBeats
    .slice(1)
    .map((midi, i) => midi - onBeats[i])
    .filter((move) => move !== 0);
  return new Set(moves.slice(RUN - 1).map((_, i) => moves.slice(i, i + RUN).join()));
}

/** Groups the settings of each tune: those with one title, or with much of their melody in common. */
export function byTune<T extends Pick<Piece, "score">>(pieces: readonly T[]): T[][] {
  const prints = new Map(pieces.map((piece) => [piece, fingerprint(piece.score)]));
  const title = ({ score }: T): string =>
    score.title
      .replace(/^.*\d:/, "")
      .toLowerCase()
      .replace(/\P{L}/gu, "");
  const sameTune = (a: T, b: T): boolean => {
    const [first = new Set<string>(), second = new Set<string>()] = [prints.get(a), prints.get(b)];
    const shared = [...first].filter((run) => second.has(run)).length;
    return (title(a) !== "" && title(a) === title(b)) || shared > SHARED_RUNS * Math.min(first.size, second.size);
  };
  return pieces.reduce<T[][]>((tunes, piece) => {
    const related = tunes.filter((tune) => tune.some((other) => sameTune(piece, other)));
    return [...tunes.filter((tune) => !related.includes(tune)), [...related.flat(), piece]];
  }, []);
}
