import { harmoniesOf } from "../../analysis/harmony.ts";
import { LEVELS, type Level } from "../../score/exercise.ts";
import { numeralsIn } from "../../styles/course.ts";
import { hasMinorThird, type Key } from "../../theory/key.ts";
import type { Dice } from "./dice.ts";
import { APPROACHES, FULL_CLOSES, PROLONGATIONS, type Idioms } from "./idioms.ts";

interface Run {
  readonly level: Level;
  readonly chords: readonly string[];
}

function runsOf(table: Partial<Record<Level, Idioms>>, top: Level, key: Key): Run[] {
  const split = (text?: string): string[][] => text?.split(",").map((run) => run.trim().split(" ")) ?? [];
  return LEVELS.filter((level) => level <= top).flatMap((level) => {
    const { either, major, minor } = table[level] ?? {};
    const runs = [...split(either).map((run) => numeralsIn(run, key)), ...split(hasMinorThird(key) ? minor : major)];
    return runs.map((chords) => ({ level, chords }));
  });
}

/** Every chord that a level may ask for. */
export function chordsUpTo(level: Level, key: Key): string[] {
  const runs = [PROLONGATIONS, APPROACHES, FULL_CLOSES].flatMap((table) => runsOf(table, level, key));
  const rank = (text: string): number => {
    const { degree, seventh, inversion } = harmoniesOf(text, key)[0].numeral;
    return 100 * degree + (seventh ? 10 : 0) + inversion;
  };
  return [...new Set(runs.flatMap(({ chords }) => chords))].sort((a, b) => rank(a) - rank(b));
}

export interface Shape {
  /** One to a beat, from a downbeat. The last is long. */
  readonly chords: number;
  readonly beatsInBar: number;
  readonly close: "half" | "full";
}

/** Harmony changes over a barline, a cadential six-four is stressed, and no other six-four is. */
function sitsInBars(numerals: readonly string[], { beatsInBar }: Shape, key: Key): boolean {
  const chords = numerals.map((text) => harmoniesOf(text, key)[0]);
  return chords.every(({ root, numeral, sixFour, bass }, i) => {
    const beat = i % beatsInBar;
    const strong = beat === 0 || (beatsInBar === 4 && beat === 2);
    if (i > 0 && strong && root === chords[i - 1].root) return false;
    // The German sixth would go to V in fifths.
    if (numeral.name === "Ger") return !!chords[i + 1]?.sixFour;
    if (!sixFour) return true;
    return chords[i + 1]?.root === bass ? strong || (beatsInBar === 3 && beat === 1) : !strong;
  });
}

/** Three chords that come twice in one phrase make it tread water. */
function repeatsItself(numerals: readonly string[]): boolean {
  const threes = numerals.slice(2).map((_, i) => `${numerals.slice(i, i + 3)}`);
  return new Set(threes).size < threes.length;
}

/** A phrase as a textbook builds it: the tonic prolonged, an approach and a cadence, with something that the level has newly taught. */
export function drawPhrase(shape: Shape, level: Level, key: Key, dice: Dice): string[] {
  const [prolongations, approaches, closes] = [PROLONGATIONS, APPROACHES, FULL_CLOSES].map((table) =>
    runsOf(table, level, key),
  );
  const [tonic] = numeralsIn(["I"], key);
  for (;;) {
    const runs: Run[] = [];
    const goOn = (among: readonly Run[]): void => {
      const from = runs.at(-1)?.chords.at(-1) ?? tonic;
      runs.push(dice.pick(among.filter((run) => run.chords[0] === from && !runs.includes(run))));
    };
    for (let left = dice.pick([0, 1, 1, 2]); left > 0; left--) goOn(prolongations);
    goOn(approaches);
    runs.push(shape.close === "full" ? dice.pick(closes) : { level: 1, chords: [tonic, "V"] });
    const numerals = [tonic, ...runs.flatMap(({ chords }) => chords.slice(1))];
    if (
      numerals.length === shape.chords &&
      runs.some((run) => run.level === level) &&
      sitsInBars(numerals, shape, key) &&
      !repeatsItself(numerals)
    )
      return numerals;
  }
}
