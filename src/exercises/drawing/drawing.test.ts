import { expect, test } from "vitest";
import { check } from "../../advice/check.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { KINDS, LEVELS } from "../../score/exercise.ts";
import { typed } from "../../testing/typed.ts";
import { parseKey } from "../../theory/key.ts";
import { briefOf } from "../brief.ts";
import { mark } from "../marks/mark.ts";
import { diceOf } from "./dice.ts";
import { drawExercise } from "./draw.ts";
import { chordsUpTo, drawPhrase } from "./phrases.ts";

test.each(KINDS.flatMap((kind) => LEVELS.map((level) => [kind, level] as const)))(
  "%s at level %i has an answer with full marks, and none for handing it back",
  async (kind, level) => {
    const exercise = await drawExercise({ kind, level, seed: level, key: level % 2 ? undefined : "F#m" });
    const { score } = await harmonize(exercise.exercise.sheet);
    const marks = mark(score, exercise);
    expect(marks).toMatchObject({ points: marks.outOf, flags: [] });
    expect(check(score).cadences.at(-1).kind).toMatch(/authentic/);
    const blank = mark(exercise, exercise);
    expect(blank.points).toBe(0);
    if (kind === "find-the-errors")
      expect(exercise.exercise.instructions).toContain(`${blank.deductions.length} mistakes`);
  },
);

test("a student is told the chords of the course", async () => {
  const { exercise } = await drawExercise({ kind: "melody", seed: 1, asksNumerals: true });
  expect(briefOf(exercise)).toMatch(
    /cadence\. Choose from I, ii, iii, IV, V, vi\. Write a numeral under every chord\.$/,
  );
});

test("a seed always gives the same exercise, and another seed another", async () => {
  const tune = async (seed) => typed(await drawExercise({ kind: "melody", level: 3, seed, key: "G" }), "soprano");
  expect(await tune(1)).toBe(await tune(1));
  expect(await tune(1)).not.toBe(await tune(2));
});

test.each(["C", "Cm"])("in %s, every phrase uses something that its level has newly taught", (name) => {
  const [key, dice] = [parseKey(name), diceOf(name)];
  expect(chordsUpTo(1, key).join("")).not.toMatch(/\d/);
  for (const level of [4, 5] as const) {
    for (let i = 0; i < 20; i++) {
      const phrase = drawPhrase({ chords: 7, beatsInBar: 4, close: i % 2 ? "half" : "full" }, level, key, dice);
      expect(chordsUpTo(level - 1, key)).not.toEqual(expect.arrayContaining(phrase));
      expect(phrase.at(-1)).toMatch(i % 2 ? /^V$/ : /^I$/i);
    }
  }
});

test.each([
  [{ kind: "fugue" }, "not a kind of exercise"],
  [{ level: 6 }, "from 1 to 5"],
  [{ seed: 1.5 }, "whole number"],
  [{ key: "D dorian" }, "major or minor"],
])("%o is refused", async (options, message) => {
  await expect(drawExercise({ kind: "melody", ...options })).rejects.toThrow(message);
});
