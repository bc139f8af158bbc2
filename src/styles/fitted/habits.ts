import { BASS, countVoices, voicesOn, type Sonority } from "../../analysis/sonority.ts";
import { entry } from "../../theory/once.ts";
import { mod } from "../../theory/pitch.ts";
import type { ChordClass } from "./chord-classes.ts";

// Habits are counted in the corpus and priced in the solver under these names. The part before the colon names a
// table, whose entries are alternatives.

export function motionHabit(voice: number, semitones: number, afterBreath: boolean): string {
  return `${afterBreath ? "breath" : "motion"} ${voice}:${semitones}`;
}

/** Every voicing asks for its habits, and a name is slow both to build and to look up for the first time. */
function named(table: string): (voice: number, value: number) => string {
  const names = new Map<number, string>();
  return (voice, value) => entry(names, 4 * value + voice, () => `${table} ${voice}:${value}`);
}
const [register, spacing] = [named("register"), named("spacing")];

/** Register, spacing and doubling. */
export function voicingHabits(sonority: Sonority): string[] {
  const { notes, harmony } = sonority;
  const habits: string[] = [];
  notes.forEach((note, voice) => {
    const below = voice < BASS ? notes[voice + 1] : null;
    if (note && !note.given) habits.push(register(voice, note.midi >> 1));
    if (note && below) habits.push(spacing(voice, (note.midi - below.midi + 1) >> 1));
  });
  const singers = harmony.tones.map((_, member) => countVoices(voicesOn(sonority, member)));
  if (sonority.struck || singers.reduce((a, b) => a + b) < 4) return habits;
  const shape = harmony.tones.length > 3 ? "seventh" : harmony.tones.map((tone) => tone - harmony.root).join();
  habits.push(`doubling ${shape}/${harmony.numeral.inversion}:${singers.join("")}`);
  return habits;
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
