import type * as Library from "../../src/index.ts";
import { KINDS, LEVELS } from "../../src/score/exercise.ts";
import { LIBRARY } from "./node.ts";
import { inTurn, median, percentile, report } from "./report.ts";

const SEEDS = [1, 2, 3, 4, 5];
const ANSWERS = 100;

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** A setting in which the alto and the tenor have changed places on some chords, and on others in each answer. */
function spoiled(score: Library.Score, pattern: number): Library.Score {
  const { alto, tenor } = score.voices;
  const swapped = (own: typeof alto, other: typeof alto): typeof alto =>
    own.map((note, i) => ((pattern << 1) & (1 << i) ? { ...note, pitch: other[i].pitch } : note));
  return { ...score, voices: { ...score.voices, alto: swapped(alto, tenor), tenor: swapped(tenor, alto) } };
}

export async function benchExercises(): Promise<void> {
  const { drawExercise, mark, readMusicXml, writeMusicXml } = (await import(LIBRARY)) as typeof Library;
  const exercise = await drawExercise({ kind: "find-the-errors", level: 5, seed: 0 });
  for (const kind of KINDS) {
    const asked = LEVELS.flatMap((level) => SEEDS.map((seed) => ({ kind, level, seed })));
    const times = await inTurn(asked, (options) => timed(() => drawExercise(options)));
    report(`${kind}: median`, median(times), "ms");
    report(`${kind}: 95th percentile`, percentile(times, 0.95), "ms", { most: 500 });
  }
  const files = Array.from({ length: ANSWERS }, (_, i) => Buffer.from(writeMusicXml(spoiled(exercise, i))));
  const ms = await timed(() => files.map((bytes) => mark(readMusicXml(bytes).score, exercise)));
  report(`${ANSWERS} MusicXML answers of level 5, read and marked`, ms / 1000, "s", { most: 5 });
}
