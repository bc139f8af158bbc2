import type { Harmony } from "../../analysis/harmony.ts";
import type { Moment } from "../../analysis/moment.ts";
import { ALTO, BASS, SOPRANO, TENOR, type Sonority } from "../../analysis/sonority.ts";
import { oncePer } from "../../theory/once.ts";
import { melodyCost } from "../melody-shape.ts";
import type { Costs, Style } from "../style.ts";
import type { Character } from "./character.ts";
import { classOf } from "./chord-classes.ts";
import { intervalHabit, motionHabit, voicingHabits } from "./habits.ts";
import { columnsOf } from "./lattice.ts";
import { modelOf } from "./network.ts";
import { pricesOf, type Prices } from "./prices.ts";
import { tasteInChords, tasteInProgressions, tasteInStriking } from "./taste.ts";
import { POINTS, type Habits, type Weights } from "./weights.ts";

/** For a chord, and for a habit, that the model has never met. */
const UNHEARD_OF = 8 * POINTS;
const RARE_HABIT = 3 * POINTS;
/** Tunes do repeat notes, but a melody that always takes the likeliest move does nothing else. */
const REPEATED_MELODY_NOTE = 70;
const WIDEST_MOVE = 12;

/** A voice's costs by semitones moved, from an octave down to an octave up. */
function motionCosts({ costs, balance }: Habits, voice: number, afterBreath: boolean): number[] {
  const table = Array.from({ length: 2 * WIDEST_MOVE + 1 }, (_, i) => {
    const semitones = i - WIDEST_MOVE;
    const repeated = semitones === 0 && !afterBreath ? REPEATED_MELODY_NOTE : 0;
    const correction = voice === SOPRANO ? repeated : (balance[intervalHabit(voice, semitones)] ?? 0);
    return (costs[motionHabit(voice, semitones, afterBreath)] ?? RARE_HABIT) + correction;
  });
  return table.map((cost) => cost - Math.min(...table));
}

/** Close intervals turn muddy below C3, which counting intervals and registers apart cannot see. */
function mud({ notes }: Sonority): number {
  const [tenor, bass] = [notes[TENOR]?.midi ?? Infinity, notes[BASS]?.midi ?? Infinity];
  return tenor > bass && tenor - bass < 5 && bass < 48 ? 12 * (48 - bass) : 0;
}

/** The costs that do not depend on the piece. Voicings are kept between solves for as long as these stay the same. */
const costsOfHabits = oncePer((habits: Habits): Pick<Costs, "voicing" | "motion"> => {
  const costs = new Map(Object.entries(habits.costs));
  const moves = [false, true].map((breath) =>
    [SOPRANO, ALTO, TENOR, BASS].map((voice) => motionCosts(habits, voice, breath)),
  );
  return {
    // A held chord was paid for when it was struck.
    voicing: (sonority) =>
      sonority.struck
        ? 0
        : voicingHabits(sonority).reduce((sum, habit) => sum + (costs.get(habit) ?? RARE_HABIT), mud(sonority)),
    motion: (voice, semitones, { given, afterBreath }) =>
      given[voice] ? 0 : (moves[afterBreath ? 1 : 0][voice][semitones + WIDEST_MOVE] ?? RARE_HABIT),
  };
});

/** Unpacks the weights ahead of the first solve. */
export function prepare(weights: Weights): void {
  modelOf(weights);
}

export function fittedCosts(
  moments: readonly Moment[],
  character: Character,
  weights: Weights,
  vocabulary: Style["vocabulary"],
): Costs {
  const { id: name, ornaments } = character;
  const habits = weights.habits[name];
  const prices = new Map(
    pricesOf(columnsOf(moments, name, vocabulary), name, weights).map((own, i) => [moments[i].start, own]),
  );
  const pricesAt = (moment: Moment): Prices => prices.get(moment.start) as Prices;
  const chord = (harmony: Harmony, moment: Moment): number =>
    (pricesAt(moment).chord(classOf(harmony, moment.key)) ?? UNHEARD_OF) + tasteInChords(harmony, moment, character);
  const change = (from: Harmony, to: Harmony, moment: Moment): number =>
    pricesAt(moment).change(classOf(from, moment.key), classOf(to, moment.key));
  return {
    chord: (placed) => chord(placed.harmony, placed.moment) + tasteInStriking(placed),
    hold: ({ harmony }, moment) => chord(harmony, moment) + change(harmony, harmony, moment),
    progression: (from, to) => change(from.harmony, to.harmony, to.moment) + tasteInProgressions(from, to),
    ...costsOfHabits(habits),
    nonChordTone: (figure) => (figure === "passing" || figure === "neighbour" || figure === "suspension" ? 0 : POINTS),
    melody: (midi, moment) => 2 * melodyCost(midi, moment),
    ornaments: ornaments ? habits.ornaments : undefined,
  };
}
