import { countVoices, voicesOn, type Sonority } from "../../analysis/sonority.ts";
import { entry } from "../../theory/once.ts";
import { mod } from "../../theory/pitch.ts";
import { BASS, FOUR_PARTS } from "../style.ts";
import type { ChordClass } from "./chord-classes.ts";

// Habits are counted in the corpus and priced in the solver under these names. The part before the colon names a
// table, whose entries are alternatives.

export function motionHabit(voice: number, semitones: number, afterBreath: boolean): string {
  return `${afterBreath ? "breath" : "motion"} ${voice}:${semitones}`;
}

/** Every voicing asks for its habits, and a name is slow both to build and to look up for the first time. */
function named(table: string, bin: (value: number) => number): (voice: number, value: number) => string {
  const names = new Map<number, string>();
  return (voice, value) => entry(names, 4 * value + voice, () => `${table} ${voice}:${bin(value)}`);
}
export const registerHabit = named("register", (midi) => midi >> 1);
export const spacingHabit = named("spacing", (gap) => (gap + 1) >> 1);

/** Null unless four voices strike notes of the chord. */
export function doublingHabit(sonority: Sonority): string | null {
  const { harmony } = sonority;
  const singers = harmony.tones.map((_, member) => countVoices(voicesOn(sonority, member)));
  if (sonority.struck || singers.reduce((a, b) => a + b) < FOUR_PARTS.length) return null;
  const shape = harmony.tones.length > 3 ? "seventh" : harmony.tones.map((tone) => tone - harmony.root).join();
  return `doubling ${shape}/${harmony.numeral.inversion}:${singers.join("")}`;
}

export function intervalHabit(voice: number, semitones: number): string {
  return `${voice === BASS ? "bass" : "inner"} interval:${Math.min(Math.abs(semitones), 8)}`;
}

export function chordHabits({ family, root, shape, inversion }: ChordClass): string[] {
  const [third, , seventh] = shape.split(",");
  return [`chord ${family}:${root} ${third}`, `position:${inversion}${seventh ? " seventh" : ""}`];
}

export const ROOT_HABITS = Array.from({ length: 12 }, (_, fifths) => `root moves:${fifths}`);

export function rootHabit(from: ChordClass, to: ChordClass): string {
  return ROOT_HABITS[mod(to.root - from.root, 12)];
}
