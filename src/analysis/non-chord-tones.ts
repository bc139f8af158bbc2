import { midiOf, type Pitch } from "../theory/pitch.ts";
import type { GivenNote } from "./moment.ts";

/** How a line explains a note that is not in the chord. */
export type Figure =
  | "passing"
  | "neighbour"
  | "anticipation"
  | "escape"
  | "appoggiatura"
  | "suspension"
  /** Explained by nothing; only a pinned chord can call for one. */
  | "free";

function move(from: Pitch | null, to: Pitch | null): number {
  return from && to ? midiOf(to) - midiOf(from) : NaN;
}

function isStep(semitones: number): boolean {
  return semitones !== 0 && Math.abs(semitones) <= 2;
}

/** Names the figure that a note would make, were it outside the chord from `time` on. C D E makes D passing. */
export function figureOf(note: GivenNote, time: number): Figure {
  const into = note.start < time ? 0 : move(note.before, note.pitch);
  const out = move(note.pitch, note.after);
  if (isStep(out)) {
    if (isStep(into)) return into * out > 0 ? "passing" : "neighbour";
    return into === 0 && out < 0 ? "suspension" : "appoggiatura";
  }
  if (isStep(into) && out === 0) return "anticipation";
  return isStep(into) && into * out < 0 && Math.abs(out) <= 5 ? "escape" : "free";
}

/** Whether the figure can be struck with a chord, and resolve while the chord lasts. */
export function resolvesByStep(figure: Figure): boolean {
  return figure !== "anticipation" && figure !== "escape" && figure !== "free";
}
