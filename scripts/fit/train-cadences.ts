import { givenNote } from "../../src/analysis/moment.ts";
import { cadenceFeatures, FINE_POINTS, roleOf, ROLES } from "../../src/styles/fitted/cadences.ts";
import type { Weights } from "../../src/styles/fitted/weights.ts";
import { MELODY } from "../../src/styles/style.ts";
import { toneOf } from "../../src/theory/pitch.ts";
import type { Example } from "./examples.ts";
import { descend, newRow } from "./parameters.ts";

const STEPS = 120;
const RATE = 0.01;
const PENALTY = 30;
const RAREST_FEATURE = 4;

/** Fits the role of the melody's note at a cadence, by multinomial logistic regression. */
export function trainCadences(examples: readonly Example[]): Weights["cadences"] {
  const cadences = examples.flatMap(({ columns, answers }) => {
    const features = cadenceFeatures(columns.map(({ moment }) => moment));
    return columns.flatMap(({ moment, states }, i) => {
      const [names, note] = [features.get(moment), givenNote(moment, MELODY)];
      if (!names || !note || answers[i] < 0) return [];
      return { names, role: roleOf(toneOf(note.pitch), states[answers[i]].harmony.root) };
    });
  });
  const seen = new Map<string, number>();
  for (const { names } of cadences) for (const name of names) seen.set(name, (seen.get(name) ?? 0) + 1);
  const kept = [...seen.keys()].filter((name) => (seen.get(name) ?? 0) >= RAREST_FEATURE).sort();
  const ids = new Map(kept.map((name, id) => [name, id]));
  const compiled = cadences.map(({ names, role }) => ({ role, on: names.flatMap((name) => ids.get(name) ?? []) }));

  const rows = Array.from({ length: ROLES }, () => newRow(kept.length));
  for (let step = 1; step <= STEPS; step++) {
    for (const { on, role } of compiled) {
      const odds = rows.map(({ values }) => Math.exp(on.reduce((sum, id) => sum + values[id], 0)));
      const total = odds.reduce((a, b) => a + b);
      rows.forEach(({ gradient }, k) => {
        for (const id of on) gradient[id] += odds[k] / total - (k === role ? 1 : 0);
      });
    }
    for (const row of rows) descend(row, step, RATE * (1 - (step - 1) / STEPS), PENALTY);
  }
  return rows.map(({ values }) =>
    Object.fromEntries(
      kept.map((name, id) => [name, Math.round(FINE_POINTS * values[id])]).filter(([, points]) => points),
    ),
  );
}
