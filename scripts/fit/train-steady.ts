import { soundingNotes } from "../../src/score/notes.ts";
import { characterOf } from "../../src/styles/fitted/features.ts";
import { POINTS } from "../../src/styles/fitted/weights.ts";
import { samePitch } from "../../src/theory/pitch.ts";
import type { Example } from "./examples.ts";
import { descend, newRow } from "./parameters.ts";

const STEPS = 200;
const RATE = 0.02;
const PENALTY = 6;

function repeatedBass({ score }: Example): number {
  const line = soundingNotes(score.voices.bass).filter(({ pitch }) => pitch);
  return line.filter(({ pitch }, i) => i > 0 && samePitch(pitch, line[i - 1].pitch)).length / line.length;
}

/** Fits, by ridge regression, how much each trait of a melody speaks for a bass that repeats more notes than is usual. */
export function trainSteady(examples: readonly Example[]): Record<string, number> {
  const traits = examples.map(({ columns, style }) =>
    characterOf(
      columns.map(({ moment }) => moment),
      style,
    ),
  );
  const names = [...new Set(traits.flat())].sort();
  const usual = examples.reduce((sum, example) => sum + repeatedBass(example), 0) / examples.length;
  const tunes = examples.map((example, i) => ({
    on: traits[i].map((name) => names.indexOf(name)),
    steadiness: usual > 0 ? repeatedBass(example) / usual - 1 : 0,
  }));
  const row = newRow(names.length);
  for (let step = 1; step <= STEPS; step++) {
    for (const { on, steadiness } of tunes) {
      const error = on.reduce((sum, id) => sum + row.values[id], 0) - steadiness;
      for (const id of on) row.gradient[id] += error;
    }
    descend(row, step, RATE * (1 - (step - 1) / STEPS), PENALTY);
  }
  return Object.fromEntries(names.map((name, id) => [name, Math.round(POINTS * row.values[id])]));
}
