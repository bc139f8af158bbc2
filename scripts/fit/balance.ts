import { settingsFor } from "../../src/harmonize/harmonize.ts";
import { Strength } from "../../src/score/meter.ts";
import { soundingNotes } from "../../src/score/notes.ts";
import { SATB_VOICES } from "../../src/score/voice.ts";
import { problemOf } from "../../src/solver/problem.ts";
import type { FittedName } from "../../src/styles/fitted/features.ts";
import { fittedStyle } from "../../src/styles/fitted/fitted.ts";
import { chordHabits, intervalHabit, rootHabit } from "../../src/styles/fitted/habits.ts";
import { POINTS, type Habits, type Weights } from "../../src/styles/fitted/weights.ts";
import { BASS, LOWER_INNER, UPPER_INNER } from "../../src/styles/style.ts";
import { FITTED } from "../../src/styles/styles.ts";
import { midiOf } from "../../src/theory/pitch.ts";
import { countHabits, tableOf } from "./count-habits.ts";
import { asGiven, exampleOf, type Example, type Lesson } from "./examples.ts";
import { seededRandom } from "./parameters.ts";

// The likeliest setting is plainer than a composer's: more tonics, more root positions, more repeated notes. So the
// solver is run on the training tunes, and whatever it does too often is made dearer, round after round.

const ROUNDS = 5;
const TUNES_A_ROUND = 8;
/** The rate falls by this share over the rounds. */
const SLOWING = 0.7;
/** Reluctance pulls the corrections back towards zero. Matching chords exactly would mean using rare ones where they do not belong. */
const CORRECTING = { chords: { rate: 0.55, reluctance: 1 }, intervals: { rate: 0.6, reluctance: 0.05 } };
const POINTS_FOR_EXCESS = 4 * POINTS;

/** A ratio of the shares would chase rare habits and leave the common ones, which are what the ear notices. */
function excessOf(ours: number, theirs: number): number {
  return (POINTS_FOR_EXCESS * (ours - theirs)) / Math.sqrt((ours + theirs) / 2);
}

function tally({ score, columns, answers }: Example, counts: Map<string, number>): void {
  const add = (name: string, times = 1): unknown => counts.set(name, (counts.get(name) ?? 0) + times);
  for (const voice of [UPPER_INNER, LOWER_INNER, BASS]) {
    const line = soundingNotes(score.voices[SATB_VOICES[voice]]).flatMap(({ pitch }) => (pitch ? midiOf(pitch) : []));
    line.slice(1).forEach((midi, i) => add(intervalHabit(voice, midi - line[i])));
  }
  const chords = columns.flatMap(({ moment, states }, i) =>
    moment.strength >= Strength.Beat && answers[i] >= 0 ? states[answers[i]].chord : [],
  );
  chords.forEach((chord, i) =>
    [...chordHabits(chord), ...(i > 0 ? [rootHabit(chords[i - 1], chord)] : [])].forEach((name) => add(name)),
  );
}

function shares(counts: ReadonlyMap<string, number>): (name: string) => number {
  const totals = new Map<string, number>();
  for (const [name, times] of counts) totals.set(tableOf(name), (totals.get(tableOf(name)) ?? 0) + times);
  // The added hundredth keeps the noise in rare habits from moving their costs.
  return (name) => (counts.get(name) ?? 0) / (totals.get(tableOf(name)) ?? 1) + 0.01;
}

/** The habits of some pieces, with the corrections that they need under a chord model. */
export async function balancedHabits(
  model: Omit<Weights, "habits" | "steady">,
  name: FittedName,
  lessons: readonly Lesson[],
  onRound: (done: number, total: number) => void,
): Promise<Habits> {
  const random = seededRandom(2);
  const weights = { ...model, habits: countHabits(lessons.map(({ melody }) => melody)) };
  const style = fittedStyle(FITTED[name], async () => weights);
  const order = lessons.map((lesson) => ({ ...lesson, place: random() })).sort((a, b) => a.place - b.place);
  const tunes = Math.min(TUNES_A_ROUND, order.length);
  for (let round = 0; round < ROUNDS; round++) {
    const [ours, theirs] = [new Map<string, number>(), new Map<string, number>()];
    for (let i = 0; i < tunes; i++) {
      const { piece, melody } = order[(round * tunes + i) % order.length];
      const [solved] = settingsFor(await problemOf(asGiven(piece.score, ["soprano"]), {}, style));
      if (solved.status === "infeasible") continue;
      tally(exampleOf({ ...piece, score: solved.score }, "soprano"), ours);
      tally(melody, theirs);
    }
    const [ourShare, theirShare] = [shares(ours), shares(theirs)];
    // Prices are remembered for each table of corrections, so a round must not change the last one's.
    const balance = { ...weights.habits.balance };
    for (const habit of [...new Set([...ours.keys(), ...theirs.keys()])].sort()) {
      const { rate, reluctance } = CORRECTING[habit.includes("interval") ? "intervals" : "chords"];
      const old = balance[habit] ?? 0;
      const excess = excessOf(ourShare(habit), theirShare(habit)) - reluctance * old;
      balance[habit] = Math.round(old + rate * (1 - (SLOWING * round) / ROUNDS) * excess);
    }
    weights.habits = { ...weights.habits, balance };
    onRound(round + 1, ROUNDS);
  }
  return weights.habits;
}
