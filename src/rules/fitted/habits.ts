import { mod } from "../../theory/pitch.ts";
import { BASS, countVoices, voicesOn, type Sonority } from "../sonority.ts";
import type { ChordClass } from "./chord-classes.ts";

// Habits are counted in the corpus and priced in the solver under these names. The part before the colon names a
// table, whose entries are alternatives.

export function motionHabit(voice: number, semitones: number, afterBreath: boolean): string {
  return `${afterBreath ? "breath" : "motion"} ${voice}:${semitones}`;
}

/** Register, spacing and doubling. */
export function voicingHabits(sonority: Sonority): string[] {
  const { notes, harmony } = sonority;
  const habits = notes.flatMap((note, voice) => {
    const below = voice < BASS ? notes[voice + 1] : null;
    if (!note) return [];
    return [
      ...(note.given ? [] : [`register ${voice}:${note.midi >> 1}`]),
      ...(below ? [`spacing ${voice}:${(note.midi - below.midi + 1) >> 1}`] : []),
    ];
  });
  const singers = harmony.tones.map((_, member) => countVoices(voicesOn(sonority, member)));
  if (sonority.struck || singers.reduce((a, b) => a + b) < 4) return habits;
  const shape = harmony.tones.length > 3 ? "seventh" : harmony.tones.map((tone) => tone - harmony.root).join();
  return [...habits, `doubling ${shape}/${harmony.numeral.inversion}:${singers.join("")}`];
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
