import type { Sonority } from "../../src/analysis/sonority.ts";
import { ornamentsFor } from "../../src/arranging/ornaments/kinds.ts";
import { Strength } from "../../src/score/meter.ts";
import { ORNAMENT_KINDS, type OrnamentCosts } from "../../src/styles/decoration.ts";
import { doublingHabit, motionHabit, registerHabit, spacingHabit } from "../../src/styles/fitted/habits.ts";
import { POINTS, type Habits } from "../../src/styles/fitted/weights.ts";
import { BASS, LOWER_INNER, UPPER_INNER } from "../../src/styles/style.ts";
import { samePitch } from "../../src/theory/pitch.ts";
import { pitchesAt, type Example } from "./examples.ts";

/** How much of its log-probability each table charges. They overlap with each other and with the chord model. */
const TRUST: Readonly<Record<string, number>> = {
  motion: 0.35,
  breath: 0.25,
  register: 0.2,
  spacing: 0.15,
  doubling: 0.4,
};

/** Calls back with each of the composer's voicings, and those on either side where they are known. */
function eachChord(
  example: Example,
  visit: (i: number, now: Sonority, before?: Sonority | null, after?: Sonority | null) => void,
): void {
  const { sonorities, answers } = example;
  const struck = [...sonorities.keys()].filter((i) => sonorities[i] || answers[i] < 0);
  struck.forEach(
    (i, k) => sonorities[i] && visit(i, sonorities[i], sonorities[struck[k - 1]], sonorities[struck[k + 1]]),
  );
}

export function tableOf(habit: string): string {
  return habit.split(":")[0];
}

function countedCosts(examples: readonly Example[]): Habits["costs"] {
  const counts = new Map<string, number>();
  const count = (name: string): unknown => counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const example of examples) {
    eachChord(example, (i, now, before) => {
      const doubling = doublingHabit(now);
      if (doubling) count(doubling);
      now.notes.forEach((note, voice) => {
        const [last, below] = [before?.notes[voice], now.notes[voice + 1]];
        if (note) count(registerHabit(voice, note.midi));
        if (note && below) count(spacingHabit(voice, note.midi - below.midi));
        if (note && last) count(motionHabit(voice, note.midi - last.midi, example.columns[i].moment.afterBreath));
      });
    });
  }
  const commonest = new Map<string, number>();
  for (const [name, times] of counts) commonest.set(tableOf(name), Math.max(commonest.get(tableOf(name)) ?? 0, times));
  const costs = [...counts].map(([name, times]) => [
    name,
    Math.round(POINTS * TRUST[name.split(" ")[0]] * Math.log((commonest.get(tableOf(name)) ?? 1) / times)),
  ]);
  return Object.fromEntries(costs.sort());
}

/** How often the composer takes each ornament when the line allows it. */
function ornamentCosts(examples: readonly Example[]): OrnamentCosts {
  const tallies = ORNAMENT_KINDS.map(() => [0, 1, 2, 3].map(() => ({ taken: 1, passed: 1 })));
  for (const example of examples) {
    eachChord(example, (i, now, before, after) => {
      const { start, beat, strength, key, opens, closes } = example.columns[i].moment;
      if (strength < Strength.Beat || closes) return;
      for (const voice of [UPPER_INNER, LOWER_INNER, BASS]) {
        const [last, here, next] = [opens ? null : before, now, after].map((sonority) => {
          const note = sonority?.notes[voice];
          return sonority && note ? { note, harmony: sonority.harmony } : null;
        });
        for (const { kind, note } of here
          ? ornamentsFor({ inBass: voice === BASS, key, ...here, before: last, after: next })
          : []) {
          const heard = pitchesAt(example.score, start + (kind === "suspension" ? 0 : beat / 2))[voice] ?? null;
          tallies[ORNAMENT_KINDS.indexOf(kind)][voice][samePitch(heard, note.pitch) ? "taken" : "passed"]++;
        }
      }
    });
  }
  const costs = ORNAMENT_KINDS.map((kind, i) => [
    kind,
    tallies[i].map(({ taken, passed }) => Math.round(POINTS * Math.log(passed / taken))),
  ]);
  return Object.fromEntries(costs) as OrnamentCosts;
}

export function countHabits(examples: readonly Example[]): Habits {
  return { costs: countedCosts(examples), balance: {}, ornaments: ornamentCosts(examples) };
}
