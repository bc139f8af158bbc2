import type { Harmony } from "../../analysis/harmony.ts";
import type { Moment } from "../../analysis/moment.ts";
import { muddiness } from "../../rules/catalog/low-third.ts";
import { oncePer } from "../../theory/once.ts";
import { FOUR_PARTS, LOWER_INNER, MELODY, type PartCosts, type Style } from "../style.ts";
import type { Character } from "./character.ts";
import { classOf } from "./chord-classes.ts";
import { doublingHabit, intervalHabit, motionHabit, registerHabit, spacingHabit } from "./habits.ts";
import { modelOf } from "./network.ts";
import { pricesOf } from "./prices.ts";
import { habitsFor } from "./steady.ts";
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
    const correction = voice === MELODY ? repeated : (balance[intervalHabit(voice, semitones)] ?? 0);
    return (costs[motionHabit(voice, semitones, afterBreath)] ?? RARE_HABIT) + correction;
  });
  return table.map((cost) => cost - Math.min(...table));
}

/** For each semitone. Counting intervals and registers apart cannot see that close intervals turn muddy low down. */
const MUDDY = 12;

/** The costs that do not depend on the piece. Voicings are kept between solves for as long as these stay the same. */
const costsOfHabits = oncePer((habits: Habits): Pick<PartCosts, "voicing" | "motion"> => {
  const costs = new Map(Object.entries(habits.costs));
  const costOf = (habit: string | null): number => (habit === null ? 0 : (costs.get(habit) ?? RARE_HABIT));
  const moves = [false, true].map((breath) => FOUR_PARTS.map((_, part) => motionCosts(habits, part, breath)));
  return {
    voicing: {
      register: (part, midi) => costOf(registerHabit(part, midi)),
      gap: (part, upper, lower) =>
        costOf(spacingHabit(part, upper - lower)) + (part === LOWER_INNER ? MUDDY * muddiness(upper, lower) : 0),
      doubling: (sonority) => costOf(doublingHabit(sonority)),
      // A held chord was paid for when it was struck.
      whenHeld: false,
    },
    motion: (part, semitones, afterBreath, given) =>
      given ? 0 : (moves[afterBreath ? 1 : 0][part][semitones + WIDEST_MOVE] ?? RARE_HABIT),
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
): PartCosts {
  const { id: name, ornaments } = character;
  const habits = habitsFor(moments, name, weights);
  const pricesAt = pricesOf(moments, vocabulary, character, weights, habits);
  const chord = (harmony: Harmony, moment: Moment): number =>
    (pricesAt(moment).chord(classOf(harmony, moment.key)) ?? UNHEARD_OF) + tasteInChords(harmony, moment, character);
  const change = (from: Harmony, to: Harmony, moment: Moment): number =>
    pricesAt(moment).change(classOf(from, moment.key), classOf(to, moment.key));
  return {
    chord: (placed) => chord(placed.harmony, placed.moment) + tasteInStriking(placed),
    expects: ({ harmony, moment }) => pricesAt(moment).chord(classOf(harmony, moment.key)) !== undefined,
    hold: ({ harmony }, moment) => chord(harmony, moment) + change(harmony, harmony, moment),
    progression: (from, to) => change(from.harmony, to.harmony, to.moment) + tasteInProgressions(from, to),
    ...costsOfHabits(habits),
    nonChordTone: (figure) => (figure === "passing" || figure === "neighbour" || figure === "suspension" ? 0 : POINTS),
    melodyWeight: 2,
    ornaments: ornaments ? habits.ornaments : undefined,
  };
}
