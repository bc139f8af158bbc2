import { Strength } from "../../score/meter.ts";
import { QUARTER } from "../../score/score.ts";
import type { Harmony } from "../harmony.ts";
import type { Moment, Placed } from "../moment.ts";
import { ALTO, BASS, SOPRANO, TENOR, type Sonority } from "../sonority.ts";
import type { Costs, Style } from "../style.ts";
import { melodyCost } from "../styles/melody-shape.ts";
import { classOf, type ChordClass } from "./chord-classes.ts";
import type { FittedName } from "./features.ts";
import { chordHabits, intervalHabit, motionHabit, rootHabit, voicingHabits } from "./habits.ts";
import { columnsOf, marginals, type Column } from "./lattice.ts";
import { modelOf } from "./network.ts";
import { tasteInChords, tasteInProgressions } from "./taste.ts";
import { POINTS, type Weights } from "./weights.ts";

const T = (name: string, usual: number): number =>
  Number((globalThis as never as { process: { env: Record<string, string> } }).process?.env[name] ?? usual);
/** The likeliest whole progression is not the one with the most likely chords. These reward a likely root and bass. */
const LIKELY_ROOT = T("LR", 100);
const LIKELY_BASS = T("LB", 70);
const CADENCE_BEATS = T("CB", 3);
const VOICING = T("VO", 1);
const MOTION = T("MO", 1);
/** For a chord, or a habit, that the model has never met. */
const UNHEARD_OF = 8 * POINTS;
const RARE_HABIT = 3 * POINTS;
/** Tunes do repeat notes, but a melody that always takes the likeliest move does nothing else. */
const REPEATED_MELODY_NOTE = 70;
const RESTRUCK_OFFBEAT = 30;

/** The costs of one moment. Every path passes through it once, so they can all be shifted to start from 0. */
interface Prices {
  /** By chord id: the chord's own cost, with that of the cheapest way into it. */
  readonly chords: Map<number, number>;
  /** What a change costs beyond that cheapest way. */
  readonly change: (from: ChordClass, to: ChordClass) => number;
}

function shareBy(column: Column, likelihood: Float64Array, part: "root" | "bass"): Map<number, number> {
  const shares = new Map<number, number>();
  column.states.forEach(({ chord }, k) =>
    shares.set(chord[part], (shares.get(chord[part]) ?? 0) + (likelihood[k] || 0)),
  );
  return shares;
}

function pricesOf(
  moments: readonly Moment[],
  name: FittedName,
  weights: Weights,
  vocabulary: Style["vocabulary"],
): Map<number, Prices> {
  const model = modelOf(weights);
  const { balance } = weights.habits[name];
  const rootFactors = new Map(
    Object.entries(balance).map(([habit, points = 0]) => [habit, Math.exp(-points / POINTS)]),
  );
  const columns = columnsOf(moments, name, vocabulary);
  const judged = columns.map((column) => model.judge(column, name));
  const likelihoods = marginals(
    columns,
    judged.map((own) => own.weights),
    judged,
  );
  return new Map(
    columns.map((column, i) => {
      const { moment, states, sources } = column;
      const [roots, basses] = [shareBy(column, likelihoods[i], "root"), shareBy(column, likelihoods[i], "bass")];
      const onBeat = moment.strength >= Strength.Beat;
      const beats = moment.closes
        ? CADENCE_BEATS
        : onBeat
          ? Math.min(Math.max(moment.length / Math.min(moment.beat, QUARTER * 1.5), 1), 3)
          : 0;
      const { changes, moves } = judged[i];
      const ways = new Map<number, { wayFrom: (id: number) => number; best: number }>();
      const costs = states.map(({ chord }, k) => {
        const wayFrom = (id: number): number =>
          changes[k][id] *
          moves[chord.moves[id]] *
          ((onBeat && rootFactors.get(rootHabit(column.classes[id], chord))) || 1);
        const best = sources.reduce((most, id) => Math.max(most, wayFrom(id)), i === 0 ? 1 : 0) || 1;
        ways.set(chord.id, { wayFrom, best });
        const likely = LIKELY_ROOT * (roots.get(chord.root) ?? 0) + LIKELY_BASS * (basses.get(chord.bass) ?? 0);
        return (
          -POINTS * Math.log(judged[i].weights[k] * best) -
          (column.cue.voice < 0 ? 0 : beats * likely) +
          (onBeat ? chordHabits(chord).reduce((sum, habit) => sum + (balance[habit] ?? 0), 0) : 0)
        );
      });
      const least = Math.min(...costs);
      const change = (from: ChordClass, to: ChordClass): number => {
        const way = ways.get(to.id);
        return way ? Math.max(Math.round(POINTS * Math.log(way.best / way.wayFrom(from.id))), 0) : 0;
      };
      return [
        moment.start,
        { chords: new Map(states.map(({ chord }, k) => [chord.id, Math.round(costs[k] - least)])), change },
      ];
    }),
  );
}

/** Close intervals turn muddy below C3, which counting intervals and registers apart cannot see. */
function mud({ notes }: Sonority): number {
  const [tenor, bass] = [notes[TENOR]?.midi ?? Infinity, notes[BASS]?.midi ?? Infinity];
  return tenor > bass && tenor - bass < 5 && bass < 48 ? 12 * (48 - bass) : 0;
}

const WIDEST_MOVE = 12;

export function fittedCosts(
  moments: readonly Moment[],
  name: FittedName,
  weights: Weights,
  vocabulary: Style["vocabulary"],
): Costs {
  const prices = pricesOf(moments, name, weights, vocabulary);
  const habit = (habitName: string): number => weights.habits[name].costs[habitName] ?? RARE_HABIT;
  const moves = [false, true].map((breath) =>
    [SOPRANO, ALTO, TENOR, BASS].map((voice) => {
      const costs = Array.from({ length: 2 * WIDEST_MOVE + 1 }, (_, i) => {
        const correction =
          voice === SOPRANO ? 0 : (weights.habits[name].balance[intervalHabit(voice, i - WIDEST_MOVE)] ?? 0);
        return Math.round(MOTION * habit(motionHabit(voice, i - WIDEST_MOVE, breath)) + correction);
      });
      return costs.map((cost) => cost - Math.min(...costs));
    }),
  );
  const pricesAt = (moment: Moment): Prices => prices.get(moment.start) as Prices;
  const chord = (harmony: Harmony, moment: Moment): number =>
    (pricesAt(moment).chords.get(classOf(harmony, moment.key).id) ?? UNHEARD_OF) + tasteInChords(harmony, moment);
  const change = (from: Harmony, { harmony, moment }: Placed): number =>
    pricesAt(moment).change(classOf(from, moment.key), classOf(harmony, moment.key));
  return {
    chord: ({ harmony, moment }) => chord(harmony, moment) + (moment.strength < Strength.Beat ? RESTRUCK_OFFBEAT : 0),
    hold: ({ harmony }, moment) => chord(harmony, moment) + change(harmony, { harmony, moment }),
    progression: (from, to) => change(from.harmony, to) + tasteInProgressions(from, to),
    // A held chord was paid for when it was struck.
    voicing: (sonority) =>
      sonority.struck
        ? 0
        : Math.round(VOICING * voicingHabits(sonority).reduce((sum, own) => sum + habit(own), mud(sonority))),
    motion(voice, semitones, { given, afterBreath }) {
      if (given[voice]) return 0;
      const standsStill = voice === SOPRANO && semitones === 0 && !afterBreath;
      return (
        (moves[+afterBreath][voice][semitones + WIDEST_MOVE] ?? RARE_HABIT) + (standsStill ? REPEATED_MELODY_NOTE : 0)
      );
    },
    nonChordTone: (figure) => (figure === "passing" || figure === "neighbour" || figure === "suspension" ? 0 : POINTS),
    melody: (midi, moment) => 2 * melodyCost(midi, moment),
  };
}
