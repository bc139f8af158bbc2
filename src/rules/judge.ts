import type { Placed } from "../analysis/moment.ts";
import { countVoices, type Sonority, type VoiceSet } from "../analysis/sonority.ts";
import { allGiven, type Limits, type Rule } from "./rule.ts";
import { FORBIDDEN, type Rulebook, type Ruling } from "./ruling.ts";

/** Applies a style's rules. Each method gives the cost of what is broken: 0 for nothing, `FORBIDDEN` for a hard rule. */
export interface Judge {
  readonly sonority: (sonority: Sonority) => number;
  readonly chord: (placed: Placed) => number;
  readonly chords: (from: Placed, to: Placed) => number;
  /** Stops as soon as the cost passes `budget`, and then gives only a cost above it. */
  readonly motion: (from: Sonority, to: Sonority, afterBreath: boolean, budget: number) => number;
}

/** For motion that would be forbidden, were it not across a fermata or a rest. */
const ACROSS_BREATH = 60;

function yieldsToSymbol({ underSymbols }: Ruling, from: Sonority, to: Sonority): boolean {
  return underSymbols !== undefined && (from.harmony.symbol ?? to.harmony.symbol) !== null;
}

/** Whether a fault is the doing of the given line or a written symbol. Whoever wrote all the voices of a setting has no such excuse. */
export function isExcused(ruling: Ruling, voices: VoiceSet, from: Sonority, to: Sonority, limits: Limits): boolean {
  const { rule, cost, ifForced, ofCourse } = ruling;
  if (yieldsToSymbol(ruling, from, to)) return true;
  if (ofCourse) return [from, to].some(({ notes }) => notes.some((note) => note && !note.given));
  if (ifForced === cost || !rule.forced?.(voices, from, to, limits)) return false;
  const { count } = limits.roles;
  return count === 1 || !allGiven((1 << count) - 1, from, to);
}

function charge(ruling: Ruling, voices: VoiceSet, from: Sonority, to: Sonority, limits: Limits): number {
  const { rule, cost, ifForced, underSymbols = 0, each } = ruling;
  if (yieldsToSymbol(ruling, from, to)) return underSymbols;
  if (isExcused(ruling, voices, from, to, limits)) return ifForced * countVoices(voices);
  return each && rule.concerns ? cost * Math.ceil(countVoices(voices) / rule.concerns) : cost;
}

export function judgeOf({ rules, limits }: Rulebook): Judge {
  const having = <Test extends "sonority" | "chord" | "chords" | "motion">(
    name: Test,
  ): { ruling: Ruling; test: NonNullable<Rule[Test]> }[] =>
    rules.flatMap((ruling) => {
      const test = ruling.rule[name];
      return test ? [{ ruling, test }] : [];
    });
  const onChord = having("chord");
  const [onSonority, onChords, onMotion] = [having("sonority"), having("chords"), having("motion")];

  return {
    sonority(sonority) {
      let total = 0;
      for (let i = 0; i < onSonority.length && total < FORBIDDEN; i++) {
        const voices = onSonority[i].test(sonority, limits);
        if (voices) total += charge(onSonority[i].ruling, voices, sonority, sonority, limits);
      }
      return total;
    },
    chord(placed) {
      let total = 0;
      for (const { ruling, test } of onChord) if (test(placed, limits)) total += ruling.cost;
      return total;
    },
    chords(from, to) {
      let total = 0;
      for (const { ruling, test } of onChords) if (test(from, to)) total += ruling.cost;
      return total;
    },
    motion(from, to, afterBreath, budget) {
      let total = 0;
      for (let i = 0; i < onMotion.length && total <= budget && total < FORBIDDEN; i++) {
        const { ruling, test } = onMotion[i];
        const voices = test(from, to, limits);
        if (!voices) continue;
        const cost = charge(ruling, voices, from, to, limits);
        total += afterBreath && ruling.rule.liftedAtBreath ? Math.min(cost, ACROSS_BREATH) : cost;
      }
      return total;
    },
  };
}
