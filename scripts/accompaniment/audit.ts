import { harmoniesOfMark } from "../../src/analysis/harmony.ts";
import { withSymbolsPushed } from "../../src/analysis/syncopation.ts";
import { bassOf, melodyOf, voicesOf } from "../../src/score/choir.ts";
import { soundingNotes } from "../../src/score/notes.ts";
import { linesOfLayer } from "../../src/score/piano.ts";
import { endOf, QUARTER, sortedTimes, spanAt, type Note, type Score } from "../../src/score/score.ts";
import { barAt } from "../../src/score/timeline.ts";
import { midiOf, mod, pitchClassOf } from "../../src/theory/pitch.ts";

// What a pianist would ask of a part, judged from the written notes alone. It shares no code with the arranger.

/** Each list holds the times at which something is wrong. */
export interface Audit {
  /** The times at which a key is struck. */
  readonly onsets: number;
  readonly overAnOctave: number[];
  /** The hands cross, or want one key. */
  readonly crossed: number[];
  /** A key that is neither in the marked chord nor being sung. */
  readonly foreign: number[];
  /** A key above the bass, which nobody sings, is struck a semitone from a note that has a quarter note still to go. */
  readonly clashes: number[];
  /** For each downbeat on which the basses sing: whether the left hand has their note. */
  readonly onTheBass: boolean[];
  /** Semitones from each strike of a hand to its next: at the top of the right, and at the bottom of the left. */
  readonly moves: readonly [number[], number[]];
}

type Lines = readonly (readonly Note[])[];

function soundingAt(lines: Lines, time: number): (Note & { midi: number })[] {
  return lines.flatMap((line) => {
    const note = spanAt(line, time);
    return note?.pitch ? { ...note, midi: midiOf(note.pitch) } : [];
  });
}

function classesOf(score: Score, time: number): number[] {
  const mark = spanAt(score.chords, time);
  return mark ? harmoniesOfMark(mark, mark.key ?? barAt(score, mark.start).key)[0].tones.map(pitchClassOf) : [];
}

export function audit(score: Score): Audit {
  const hands = (score.piano?.hands ?? []).map((hand) => hand.flatMap(linesOfLayer).map((line) => soundingNotes(line)));
  const voices = voicesOf(score).map((voice) => soundingNotes(score.voices[voice]));
  const pushed = withSymbolsPushed(score);
  const times = sortedTimes(hands.flat(2).flatMap(({ start, pitch }) => (pitch ? start : [])));
  const found: Audit = {
    onsets: times.length,
    overAnOctave: [],
    crossed: [],
    foreign: [],
    clashes: [],
    onTheBass: [],
    moves: [[], []],
  };
  const bass = bassOf(score);
  const before: number[] = [];
  for (const time of times) {
    const down = hands.map((lines) => soundingAt(lines, time));
    const [right, left] = down.map((notes) => notes.map(({ midi }) => midi));
    if ([right, left].some((keys) => Math.max(...keys) - Math.min(...keys) > 12)) found.overAnOctave.push(time);
    if (Math.max(...left) >= Math.min(...right)) found.crossed.push(time);
    [Math.max(...right), Math.min(...left)].forEach((edge, hand) => {
      if (!down[hand].some(({ start }) => start === time)) return;
      if (before[hand]) found.moves[hand].push(Math.abs(edge - before[hand]));
      before[hand] = edge;
    });
    if (time < 0) continue;

    const sung = soundingAt(voices, time);
    // A singer may take a chord half a beat before the pianist does.
    const chords = [score, pushed].flatMap((own) =>
      [time, Math.max(time - QUARTER / 2, 0)].map((at) => classesOf(own, at)),
    );
    const lowest = Math.min(...right, ...left);
    const unsung = down
      .flat()
      .filter(({ start, midi }) => start === time && !sung.some((note) => mod(note.midi - midi, 12) === 0));
    const marked = chords[0].length > 0;
    if (marked && unsung.some(({ midi }) => !chords.flat().includes(midi % 12))) found.foreign.push(time);
    const clashes = unsung.some(({ midi, length }) =>
      sung.some((note) => {
        const rubs = [1, 11].includes(mod(note.midi - midi, 12)) && Math.min(endOf(note) - time, length) >= QUARTER;
        return rubs && mod(midi - lowest, 12) !== 0 && !chords.flat().includes(note.midi % 12);
      }),
    );
    if (clashes) found.clashes.push(time);
    const [own] = bass && bass !== melodyOf(score) ? soundingAt([score.voices[bass]], time) : [];
    if (own && barAt(score, time).downbeat === time) found.onTheBass.push(mod(own.midi - lowest, 12) === 0);
  }
  return found;
}
