import type { Harmony } from "../../analysis/harmony.ts";
import type { Sonority } from "../../analysis/sonority.ts";
import { entry, oncePer } from "../../theory/once.ts";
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
  const names = Array<string | undefined>(FOUR_PARTS.length << 8);
  return (voice, value) => (names[(voice << 8) + (value & 255)] ??= `${table} ${voice}:${bin(value)}`);
}
export const registerHabit = named("register", (midi) => midi >> 1);
export const spacingHabit = named("spacing", (gap) => (gap + 1) >> 1);

/** Null unless four voices strike notes of the chord. */
export function doublingHabit(sonority: Sonority): string | null {
  const { harmony, notes, struck } = sonority;
  if (struck) return null;
  // How many sing each member, as the digits of a number.
  let [singers, count] = [0, 0];
  for (const note of notes) {
    if (!note || note.standsFor < 0) continue;
    singers += 10 ** (harmony.tones.length - 1 - note.standsFor);
    count++;
  }
  if (count < FOUR_PARTS.length) return null;
  const names = doublingsOf(harmony);
  return names.get(singers) ?? entry(names, singers, () => doublingName(harmony, singers));
}

const doublingsOf = oncePer<Harmony, Map<number, string>>(() => new Map());

function doublingName({ tones, root, numeral }: Harmony, singers: number): string {
  const shape = tones.length > 3 ? "seventh" : tones.map((tone) => tone - root).join();
  return `doubling ${shape}/${numeral.inversion}:${`${singers}`.padStart(tones.length, "0")}`;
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
