import { movedBy, type Span } from "../score/score.ts";
import { byVoice, type Voice } from "../score/voice.ts";
import type { BarPlan } from "./bar-plan.ts";
import { sameData, type Excerpt } from "./excerpt.ts";

function later<T extends Pick<Span, "start">>(items: readonly T[], by: number): T[] {
  return items.map((item) => movedBy(item, by));
}

function isMoved(old: Excerpt, now: Excerpt, by: number): boolean {
  const { bar, before, after } = now;
  const moved: Excerpt = {
    bar: { ...old.bar, index: bar.index, number: bar.number, start: bar.start, downbeat: old.bar.downbeat + by },
    before,
    after,
    voices: byVoice(Object.keys(old.voices) as Voice[], (voice) => later(old.voices[voice], by)),
    hands: old.hands.map(([upper, lower]) => [later(upper, by), later(lower, by)]),
    shapes: later(old.shapes, by),
    chords: later(old.chords, by),
    figures: later(old.figures, by),
    fermatas: old.fermatas.map((time) => time + by),
    dynamics: later(old.dynamics, by),
    breaths: old.breaths.map((time) => time + by),
    symbols: later(old.symbols, by),
    jump: old.jump,
    keys: later(old.keys, by),
    words: old.words.map((line) => later(line, by)),
  };
  // Of a bar's neighbours, its plan asks only whether there are any.
  return !old.before === !before && !old.after === !after && sameData(moved, now);
}

/** The plan of a bar that has only moved in time, as all do after a bar that is put in or taken out. Else null. */
export function movedPlan(plan: BarPlan, old: Excerpt, now: Excerpt): BarPlan | null {
  const { bar, before, after } = now;
  const by = bar.start - old.bar.start;
  if (!isMoved(old, now, by)) return null;
  const columns = plan.columns.map((column) => ({
    ...column,
    start: column.start + by,
    strikes: later(column.strikes, by),
    heads: column.heads.map((head) => ({ ...head, start: head.start + by, noteStart: head.noteStart + by })),
  }));
  return { ...plan, bar, before, after, columns };
}
