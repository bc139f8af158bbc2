import { lowestOf } from "./choir.ts";
import { Strength } from "./meter.ts";
import { soundingNotes } from "./notes.ts";
import { byStart, overlaps, type Note, type Score } from "./score.ts";
import { strengthAt } from "./timeline.ts";

export const ROOT_POSITION = "5";

/** Writes out what a figured bass leaves unsaid: a note on the beat with no figures or numeral is in root position. */
export function withImpliedFigures(score: Score, applies: (note: Note) => boolean = () => true): Score {
  const { figures = [], chords } = score;
  if (figures.length === 0) return score;
  const pins = [...figures, ...chords.filter(({ pinned }) => pinned)];
  const implied = soundingNotes(score.voices[lowestOf(score)])
    .filter((note) => note.pitch && strengthAt(score, note.start) >= Strength.Beat && applies(note))
    .filter((note) => !pins.some((pin) => overlaps(pin, note)))
    .map(({ start, length }) => ({ start, length, figures: ROOT_POSITION }));
  return { ...score, figures: [...figures, ...implied].sort(byStart) };
}
