import { settingsFor } from "../../src/harmonize/harmonize.ts";
import { Strength } from "../../src/score/meter.ts";
import { soundingNotes } from "../../src/score/notes.ts";
import { SATB_VOICES } from "../../src/score/voice.ts";
import { problemOf } from "../../src/solver/problem.ts";
import type { FittedName } from "../../src/styles/fitted/features.ts";
import { fittedStyle } from "../../src/styles/fitted/fitted.ts";
import { chordHabits, intervalHabit, rootHabit } from "../../src/styles/fitted/habits.ts";
import { POINTS, type Weights } from "../../src/styles/fitted/weights.ts";
import { BASS, LOWER_INNER, UPPER_INNER } from "../../src/styles/style.ts";
import { FITTED } from "../../src/styles/styles.ts";
import { midiOf } from "../../src/theory/pitch.ts";
import type { Piece } from "./corpus.ts";
import { tableOf } from "./count-habits.ts";
import { asGiven, exampleOf } from "./examples.ts";
import { seededRandom } from "./parameters.ts";

// The likeliest setting is plainer than a composer's: more tonics, more root positions, more repeated notes. So the
// solver is run on the training tunes, and whatever it does too often is made dearer, round after round.

const ROUNDS = 8;
const TUNES_A_ROUND = 20;
const RATE = 0.5;
/** Pulls the corrections back towards zero. Matching chords exactly would mean using rare ones where they do not belong. */
const RELUCTANCE = { chords: 1.5, intervals: 0.3 };

function tally(piece: Piece, counts: Map<string, number>): void {
  const add = (name: string, times = 1): unknown => counts.set(name, (counts.get(name) ?? 0) + times);
  for (const voice of [UPPER_INNER, LOWER_INNER, BASS]) {
    const line = soundingNotes(piece.score.voices[SATB_VOICES[voice]]).flatMap(({ pitch }) =>
      pitch ? midiOf(pitch) : [],
    );
    line.slice(1).forEach((midi, i) => add(intervalHabit(voice, midi - line[i])));
  }
  const { columns, answers } = exampleOf(piece, "soprano");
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

export async function balanced(
  weights: Weights,
  name: FittedName,
  pieces: readonly Piece[],
  onRound: (done: number, total: number) => void,
): Promise<Weights> {
  const random = seededRandom(2);
  const balance: Record<string, number> = {};
  const result = { ...weights, habits: { ...weights.habits, [name]: { ...weights.habits[name], balance } } };
  const style = fittedStyle(FITTED[name], async () => result);
  for (let round = 0; round < ROUNDS; round++) {
    const [ours, theirs] = [new Map<string, number>(), new Map<string, number>()];
    const drawn = pieces.map((piece) => ({ piece, place: random() })).sort((a, b) => a.place - b.place);
    for (const { piece } of drawn.slice(0, TUNES_A_ROUND)) {
      const [solved] = settingsFor(await problemOf(asGiven(piece.score, ["soprano"]), {}, style));
      if (solved.status === "infeasible") continue;
      tally({ ...piece, score: solved.score }, ours);
      tally(piece, theirs);
    }
    const [ourShare, theirShare] = [shares(ours), shares(theirs)];
    const rate = RATE * (1 - (0.7 * round) / ROUNDS);
    for (const habit of [...new Set([...ours.keys(), ...theirs.keys()])].sort()) {
      const interval = habit.includes("interval");
      const old = balance[habit] ?? 0;
      const excess =
        POINTS * Math.log(ourShare(habit) / theirShare(habit)) - RELUCTANCE[interval ? "intervals" : "chords"] * old;
      balance[habit] = Math.round(old + rate * (interval ? 0.5 : 1) * excess);
    }
    onRound(round + 1, ROUNDS);
  }
  return result;
}
