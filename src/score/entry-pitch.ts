import { hasMinorThird } from "../theory/key.ts";
import { LETTERS, midiOf, mod, spell, staffStepOf, type Letter, type Pitch } from "../theory/pitch.ts";
import { pitchAsRead } from "./accidentals.ts";
import { harmonyVoicesOf, melodyOf, rangeOf } from "./choir.ts";
import { middleOf } from "./range.ts";
import { indexAt, spanAt, type Score } from "./score.ts";
import { barAt } from "./timeline.ts";
import type { Voice } from "./voice.ts";

const OCTAVES = [1, 2, 3, 4, 5, 6];
/** A tune mostly rises from its first note, so that note lies in the lowest octave of the range: C4 to B4 for a soprano. */
const TUNE_ABOVE_FLOOR = 5.5;
/** What speaks against an octave for a voice's first note, against one for each semitone from the voice's home. */
const AGAINST = { eachSemitoneOutOfRange: 40, crossing: 30, overAnOctaveFromNeighbour: 13 };

/** The pitches of the other voices at a time, from the top down: those above a voice, and those below it. */
function neighboursOf(score: Score, voice: Voice, time: number): number[][] {
  const voices = harmonyVoicesOf(score);
  const place = voices.indexOf(voice);
  return [voices.slice(0, Math.max(place, 0)), voices.slice(place + 1)].map((side) =>
    side.flatMap((other) => {
      const pitch = spanAt(score.voices[other], time)?.pitch;
      return pitch ? midiOf(pitch) : [];
    }),
  );
}

/** A voice's first note: in its range, between the voices that are there already, and near to them. */
function firstPitch(score: Score, voice: Voice, time: number, letter: Letter): Pitch {
  const [low, high] = rangeOf(score, voice);
  const home = voice === melodyOf(score) ? low + TUNE_ABOVE_FLOOR : middleOf([low, high]);
  const [above, below] = neighboursOf(score, voice, time);
  // The lowest voice may lie as far under the others as it likes.
  const voices = harmonyVoicesOf(score);
  const close = voice !== voices.at(-1) && above.length > 0 && above.length === voices.indexOf(voice);
  const cost = (pitch: Pitch): number => {
    const midi = midiOf(pitch);
    const crosses = above.some((other) => other < midi) || below.some((other) => other > midi);
    return (
      AGAINST.eachSemitoneOutOfRange * Math.max(low - midi, midi - high, 0) +
      (crosses ? AGAINST.crossing : 0) +
      (close && Math.min(...above) - midi > 12 ? AGAINST.overAnOctaveFromNeighbour : 0) +
      Math.abs(midi - home)
    );
  };
  return OCTAVES.map((octave) => pitchAsRead(score, voice, time, staffStepOf({ letter, alter: 0, octave }))).reduce(
    (best, pitch) => (cost(pitch) < cost(best) ? pitch : best),
  );
}

/** Against a choice of octaves for whole lines, for each note; a move costs as much as a crossing on every third note. */
const AGAINST_LINES = { eachSemitoneOutOfRange: 0.4, crossing: 1, moving: 0.3 };

function clashOf(score: Score): number {
  return harmonyVoicesOf(score).reduce((total, voice) => {
    const [low, high] = rangeOf(score, voice);
    const costs = score.voices[voice].flatMap(({ start, pitch }) => {
      if (!pitch) return [];
      const midi = midiOf(pitch);
      const crosses = neighboursOf(score, voice, start)[0].some((above) => above < midi);
      return (
        AGAINST_LINES.eachSemitoneOutOfRange * Math.max(low - midi, midi - high, 0) +
        (crosses ? AGAINST_LINES.crossing : 0)
      );
    });
    return total + costs.reduce((sum, cost) => sum + cost, 0) / Math.max(costs.length, 1);
  }, 0);
}

/** Moves whole lines that were typed without octaves, where that keeps them from crossing their neighbours. */
export function uncrossed(score: Score, free: readonly Voice[]): Score {
  const written = harmonyVoicesOf(score).filter((voice) => score.voices[voice].length > 0);
  if (free.length === 0 || written.length < 2) return score;
  const moved = (own: Score, voice: Voice, octaves: number): Score => {
    const notes = own.voices[voice].map(({ pitch, ...note }) => ({
      ...note,
      pitch: pitch && { ...pitch, octave: pitch.octave + octaves },
    }));
    return { ...own, voices: { ...own.voices, [voice]: notes } };
  };
  const choices = free.reduce(
    (some, voice) =>
      some.flatMap((it) => [it, ...[-1, 1].map((by) => ({ score: moved(it.score, voice, by), moves: it.moves + 1 }))]),
    [{ score, moves: 0 }],
  );
  const costs = choices.map((it) => clashOf(it.score) + AGAINST_LINES.moving * it.moves);
  return choices[costs.indexOf(Math.min(...costs))].score;
}

/** The pitch meant by a typed letter: in the octave nearest to the note before, with the accidental that is in force. */
export function pitchForLetter(score: Score, voice: Voice, time: number, letter: Letter): Pitch {
  const notes = score.voices[voice];
  const last = indexAt(notes, time - 1);
  const near = notes.findLast((note, i) => i <= last && note.pitch)?.pitch ?? spanAt(notes, time)?.pitch;
  if (!near) return firstPitch(score, voice, time, letter);
  const from = staffStepOf(near);
  return pitchAsRead(score, voice, time, from + mod(LETTERS.indexOf(letter) - from + 3, 7) - 3);
}

/** A piano key's likeliest name in the key: E♭ to G♯ in C major, and B♭ to D♯ in A minor. */
export function pitchForKey(score: Score, time: number, midi: number): Pitch {
  const { key, signature } = barAt(score, time);
  const flattest = signature - (hasMinorThird(key) ? 2 : 3);
  return spell(midi, flattest + mod(7 * midi - flattest, 12));
}
