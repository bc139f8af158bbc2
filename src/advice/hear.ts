import { analyseInKeys, type InKeys } from "../analysis/in-keys.ts";
import { verticalsOf } from "../analysis/verticals.ts";
import { harmonyVoicesOf, lowestOf } from "../score/choir.ts";
import { Strength } from "../score/meter.ts";
import { soundingNotes } from "../score/notes.ts";
import { byStart, overlaps, spanAt, type Score } from "../score/score.ts";
import { strengthAt } from "../score/timeline.ts";
import { checkersEar } from "../styles/ear.ts";
import type { Style } from "../styles/style.ts";

const ROOT_POSITION = "5";

/** Writes out what a figured bass leaves unsaid, wherever the user has realized it. */
function withEveryFigure(score: Score): Score {
  const { figures = [], chords, voices } = score;
  if (figures.length === 0 || chords.some(({ pinned }) => pinned)) return score;
  const bare = soundingNotes(voices[lowestOf(score)]).filter(
    (note) =>
      note.pitch &&
      strengthAt(score, note.start) >= Strength.Beat &&
      !figures.some((pin) => overlaps(pin, note)) &&
      harmonyVoicesOf(score).every((voice) => spanAt(voices[voice], note.start)?.pinned),
  );
  const unsaid = bare.map(({ start, length }) => ({ start, length, figures: ROOT_POSITION }));
  return { ...score, figures: [...figures, ...unsaid].sort(byStart) };
}

/** The analysis of a score on which a style bases its findings and its repairs. */
export function hear(score: Score, checker: Style): InKeys {
  const read = checker.standard?.readsFiguredBass ? withEveryFigure(score) : score;
  return analyseInKeys(verticalsOf(read, checker.texture), checkersEar(checker), checker.modulates);
}
