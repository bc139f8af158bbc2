import { readText } from "../src/formats/text.ts";
import { check } from "../src/rules/check/check.ts";
import { pinChord } from "../src/score/chord-edits.ts";
import { QUARTER, type Score } from "../src/score/score.ts";
import { chordOptions } from "../src/solver/chord-options.ts";
import { harmonize, settingsFor, type Harmonized } from "../src/solver/harmonize.ts";
import { problemOf } from "../src/solver/problem.ts";
import { STYLES } from "../src/rules/styles/styles.ts";

/** Beethoven's "Ode to Joy", in the hymnals' form: 64 beats. */
const LINE = "B4 B4 C5 D5 D5 C5 B4 A4 G4 G4 A4 B4";
const HOME = `${LINE} A4:1.5 G4:0.5 G4:2`;
const MIDDLE = "A4 A4 B4 G4 A4 B4:0.5 C5:0.5 B4 G4 A4 B4:0.5 C5:0.5 B4 A4 G4 A4 D4:2";
const TUNE = readText({ key: "G", soprano: `${LINE} B4:1.5 A4:0.5 A4:2 ${HOME} ${MIDDLE} ${HOME}` });
const RUNS = 7;

async function timed(job: () => unknown): Promise<string> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const started = performance.now();
    await job();
    times.push(Math.round(performance.now() - started));
  }
  return `${times.toSorted((a, b) => a - b)[RUNS >> 1]} ms (first run ${times[0]})`;
}

function expectStatus(status: string, wanted: string): void {
  if (status !== wanted) throw new Error(`The benchmark's piece is ${status}, not ${wanted}.`);
}

/** Times the advice on a tune of 64 beats. */
export async function benchAdvice(): Promise<void> {
  for (const style of ["textbook", "hymn", "chorale"] as const) {
    const tune: Score = { ...TUNE, settings: { style } };
    const { score } = (await harmonize(tune)) as Harmonized;
    const clashing = pinChord(pinChord(tune, 55 * QUARTER, "V42"), 56 * QUARTER, "I");
    const jobs = {
      "three alternatives": async () => {
        const [first, second, third] = settingsFor(await problemOf(tune));
        for (const { status } of [first, second, third]) expectStatus(status, "optimal");
      },
      "a conflict with its relaxed setting": async () => expectStatus((await harmonize(clashing)).status, "relaxed"),
      "a check": () => check({ ...score, chords: [] }),
      "the chords for a beat": () => chordOptions(tune, 34 * QUARTER, STYLES[style].numerals(tune.bars[0].key)),
    };
    for (const [name, job] of Object.entries(jobs)) console.log(`${style}, 64 beats, ${name}: ${await timed(job)}`);
  }
}
