import { phraseEnds } from "../analysis/phrases.ts";
import { melodyFirst } from "../score/choir.ts";
import { barLength, beatLength } from "../score/meter.ts";
import { soundingNotes } from "../score/notes.ts";
import { between, endOf, indexAt, type Note, type Score, type Span } from "../score/score.ts";
import type { PlacedBar } from "../score/timeline.ts";
import { oncePer } from "../theory/once.ts";

/** The notes of the melody, or of the first voice that has any. */
const tuneOf = oncePer((score: Score): readonly Note[] => {
  const lines = melodyFirst(score).map((voice) => soundingNotes(score.voices[voice]).filter(({ pitch }) => pitch));
  return lines.find((line) => line.length > 0) ?? [];
});

const lastNotesOf = oncePer((score: Score): readonly Note[] => {
  const tune = tuneOf(score);
  const ends = tune.length > 0 ? phraseEnds(score, tune) : new Set();
  return tune.filter((note) => ends.has(note));
});

/** The phrases of the tune, each with any rest after it. These are what a singer loops. */
export function phrasesOf(score: Score): Span[] {
  const tune = tuneOf(score);
  const after = (note: Note): number => tune[indexAt(tune, note.start) + 1]?.start ?? endOf(note);
  return tune.length > 0 ? between([tune[0].start, ...lastNotesOf(score).map(after)]) : [];
}

/** Where a choir breathes unasked in a row of words: after each phrase but the last, unless a slur or a word goes on. */
export function phraseBreaths(score: Score, line: number): number[] {
  const tune = tuneOf(score);
  const inWord = ({ start }: Note): boolean => {
    const { lyrics = [] } = tune.findLast((note) => note.start <= start && note.lyrics?.length) ?? {};
    return !!(lyrics.find(({ verse }) => verse === line) ?? lyrics[0])?.hyphen;
  };
  return lastNotesOf(score)
    .slice(0, -1)
    .flatMap((note) => (note.slur || inWord(note) ? [] : endOf(note)));
}

/** From the last note of a verse to the first of the next, singers need so many beats to end, breathe and start. */
const BEATS_TO_TURN = 3;

/** The ticks of silence between two verses. They keep the pulse, so that a pickup falls on its own beat. */
export function restBetween(score: Score, last: PlacedBar, first: PlacedBar): number {
  const tune = tuneOf(score);
  const [bar, beat] = [barLength(last.meter), beatLength(last.meter)];
  const filled = endOf(last) - last.downbeat + (first.start - first.downbeat && first.length);
  const toComplete = (bar - (filled % bar)) % bar;
  const closing = endOf(last) - (tune[indexAt(tune, endOf(last) - 1)]?.start ?? last.start);
  const opening = (tune[indexAt(tune, first.start - 1) + 1]?.start ?? first.start) - first.start;
  const enough = closing + toComplete + opening >= Math.min(BEATS_TO_TURN * beat, bar);
  return toComplete + (enough ? 0 : bar === 4 * beat ? bar / 2 : bar);
}
