import { pulseLength } from "../../analysis/syncopation.ts";
import { barLength, beatLength, isCompound, Strength } from "../../score/meter.ts";
import { endOf, QUARTER, type Score, type Span } from "../../score/score.ts";
import { barAt, pickupLength, strengthAt } from "../../score/timeline.ts";
import { hasMinorThird, inSignature, signatureOf } from "../../theory/key.ts";
import { midiOf, toneOf, type Pitch } from "../../theory/pitch.ts";

// What tells a hymn from a reel or a standard. Words, tempo and repeat signs are left out: they only tell who typed the file.

export interface TuneNote extends Span {
  readonly pitch: Pitch;
}

/** One in so many notes has a fermata in a chorale, and more say no more. */
const NOTES_TO_A_FERMATA = 12;
/** A tune may be short because it is unfinished, so anything shorter counts as so many bars. */
const FEWEST_BARS = 8;

/** Each is of the order of 1. Fit again after any change. */
export function traitsOf(score: Score, notes: readonly TuneNote[]): Record<string, number> {
  const { meter, key } = barAt(score, notes[0].start);
  const [bar, beat, pulse] = [barLength(meter), beatLength(meter), pulseLength(meter)];
  const length = endOf(notes[notes.length - 1]) - notes[0].start;
  const usual = notes.map((note) => note.length).sort((a, b) => a - b)[notes.length >> 1];
  const midis = notes.map(({ pitch }) => midiOf(pitch));
  const moves = midis.map((midi, i) => Math.abs(midi - (midis[i - 1] ?? NaN)));
  const strengths = notes.map(({ start }) => strengthAt(score, start));
  /** The root of a share, so that a few such notes count for much. */
  const some = (test: (note: TuneNote, i: number) => boolean): number =>
    3 * Math.sqrt(notes.filter(test).length / notes.length);
  const chromatic = notes.map(({ pitch, start }) => {
    const tone = toneOf(pitch);
    return tone !== inSignature(tone, signatureOf(barAt(score, start).key));
  });
  return {
    compound: +isCompound(meter),
    triple: +(bar === 3 * beat),
    inHalves: +(meter.unit <= 2),
    upbeat: +(pickupLength(score) > 0),
    minor: +hasMinorThird(key),
    bars: Math.log2(Math.max(length / bar / FEWEST_BARS, 1)),
    notesToABar: Math.log2((notes.length * bar) / length),
    usualLength: Math.log2(usual / QUARTER),
    even: some((note) => note.length === usual),
    onTheBeat: some((note) => note.length === beat),
    quick: some((note) => note.length < pulse),
    long: some((note) => note.length >= 3 * usual),
    wholeBars: some((note) => note.length >= bar),
    dotted: some((note, i) => note.length === 3 * notes[i + 1]?.length),
    triplets: some((note) => note.length % (QUARTER / 8) !== 0),
    syncopated: some(
      (note, i) =>
        strengths[i] < Strength.Beat &&
        ((note.start - barAt(score, note.start).downbeat) % pulse) + note.length > pulse,
    ),
    overTheBarline: some((note) => endOf(note) > barAt(score, note.start).downbeat + bar),
    rests: some((note, i) => endOf(note) < notes[i + 1]?.start),
    fermatas:
      Math.min(
        (NOTES_TO_A_FERMATA * score.fermatas.filter((time) => time < notes[notes.length - 1].start).length) /
          notes.length,
        1,
      ) * 3,
    repeatedNotes: some((_, i) => moves[i] === 0),
    steps: some((_, i) => moves[i] === 1 || moves[i] === 2),
    thirds: some((_, i) => moves[i] === 3 || moves[i] === 4),
    wideLeaps: some((_, i) => moves[i] > 7),
    quickLeaps: some((note, i) => moves[i + 1] > 2 && note.length < pulse),
    chromatic: some((_, i) => chromatic[i]),
    chromaticSteps: some((note, i) => moves[i] === 1 && note.pitch.letter === notes[i - 1].pitch.letter),
    compass: (midis.reduce((a, b) => Math.max(a, b)) - midis.reduce((a, b) => Math.min(a, b))) / 6,
  };
}
