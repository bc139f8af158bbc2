import { pulseLength } from "../../analysis/syncopation.ts";
import { barLength, beatLength, isCompound, Strength } from "../../score/meter.ts";
import { endOf, QUARTER, type Score, type Span } from "../../score/score.ts";
import { barAt, strengthAt } from "../../score/timeline.ts";
import { lettersIn } from "../../theory/interval.ts";
import { hasMinorThird, inSignature, signatureOf, type Key } from "../../theory/key.ts";
import { grouped } from "../../theory/lists.ts";
import { midiOf, toneOf, type Pitch } from "../../theory/pitch.ts";

// What tells a hymn from a reel or a standard. Tempo and repeat signs are left out: they only tell who typed the file.

export interface TuneNote extends Span {
  readonly pitch: Pitch;
}

/** One in so many notes has a fermata in a chorale, and more say no more. */
const NOTES_TO_A_FERMATA = 12;
const MOST_OF_A_BAR = 0.8;
/** A ditty is shorter than four lines of a hymn, and livelier than an exercise: by its shares of quick and very quick notes. */
const DITTY = { pulses: 28, quick: 0.6, veryQuick: 0.1 };
const DOMINANT = 5;
/** The tonic, subdominant and dominant chords, in fifths above the tonic of a major key and of a minor one. */
const PLAIN_CHORDS = {
  major: [
    [0, 4, 1],
    [-1, 3, 0],
    [1, 5, 2, -1],
  ],
  minor: [
    [0, -3, 1],
    [-2, 2, -1],
    [-3, 1, -2],
    [1, 5, 2],
  ],
};

function shareOf<Item>(items: readonly Item[], test: (item: Item, i: number) => boolean): number {
  return items.filter(test).length / Math.max(items.length, 1);
}

function byBar(score: Score, notes: readonly TuneNote[]): TuneNote[][] {
  return [...grouped(notes, ({ start }) => barAt(score, start).downbeat).values()];
}

/** Whether one plain chord holds the notes that fill most of a bar. */
function fitsOneChord(bar: readonly TuneNote[], key: Key): boolean {
  const filled = (test: (degree: number) => boolean): number =>
    bar.reduce((sum, { pitch, length }) => sum + (test(toneOf(pitch) - key.tonic) ? length : 0), 0);
  const chords = PLAIN_CHORDS[hasMinorThird(key) ? "minor" : "major"];
  return chords.some((chord) => filled((degree) => chord.includes(degree)) > MOST_OF_A_BAR * filled(() => true));
}

/** A habit that one instance gives away. */
function any(found: boolean): number {
  return found ? 2 : 0;
}

/** A trait for each name that occurs, by how often it does. */
function tallied(names: readonly string[]): Record<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return Object.fromEntries([...counts].map(([name, count]) => [name, 2 * Math.sqrt(count / names.length)]));
}

/** Each is of the order of 1, and 0 if it is missing. Fit again after any change. */
export function traitsOf(score: Score, notes: readonly TuneNote[]): Record<string, number> {
  const { meter, key } = barAt(score, notes[0].start);
  const [bar, beat, pulse] = [barLength(meter), beatLength(meter), pulseLength(meter)];
  const length = endOf(notes[notes.length - 1]) - notes[0].start;
  const usual = notes.map((note) => note.length).sort((a, b) => a - b)[notes.length >> 1];
  const midis = notes.map(({ pitch }) => midiOf(pitch));
  const moves = midis.map((midi, i) => Math.abs(midi - (midis[i - 1] ?? NaN)));
  const strengths = notes.map(({ start }) => strengthAt(score, start));
  /** The root of a share, so that a few such notes count for much. */
  const some = (test: (note: TuneNote, i: number) => boolean): number => 3 * Math.sqrt(shareOf(notes, test));
  const chromatic = notes.map(({ pitch, start }) => {
    const tone = toneOf(pitch);
    return tone !== inSignature(tone, signatureOf(barAt(score, start).key));
  });
  const bars = byBar(score, notes);
  const motifs = bars.map((own) => `${own.map(({ pitch }) => midiOf(pitch))}`);
  const degrees = notes.map(({ pitch }) => lettersIn(toneOf(pitch) - key.tonic) + 1);
  const values = notes.map((note) => Math.max(-2, Math.min(2, Math.floor(Math.log2((1.25 * note.length) / pulse)))));
  const contour = midis
    .slice(1)
    .map((midi, i) => Math.sign(midi - midis[i]) * Math.min(Math.ceil(moves[i + 1] / 2), 3));
  const upbeat = strengths[0] < Strength.Downbeat;
  const lively =
    shareOf(notes, (note) => note.length < pulse) > DITTY.quick ||
    shareOf(notes, (note) => note.length < pulse / 2) > DITTY.veryQuick;
  return {
    ...tallied(degrees.slice(1).map((degree, i) => `${degrees[i]} to ${degree}`)),
    ...tallied(contour.slice(1).map((move, i) => `moves ${contour[i]} ${move}`)),
    ...tallied(
      values.slice(1).map((value, i) => `lasts ${values[i]} ${value} ${+(strengths[i + 1] >= Strength.StrongBeat)}`),
    ),
    ditty: 2 * any(lively && length < DITTY.pulses * pulse),
    compound: +isCompound(meter),
    compass: (Math.max(...midis) - Math.min(...midis)) / 4,
    upbeat: +upbeat,
    quickUpbeat: +(upbeat && notes[0].length < pulse),
    fromDominant: +(degrees[0] === DOMINANT),
    dominantLowest: any(degrees[midis.indexOf(Math.min(...midis))] === DOMINANT),
    dotted: some((note, i) => note.length === 3 * notes[i + 1]?.length),
    repeated: some((_, i) => moves[i] === 0),
    quickRepeated: some((note, i) => moves[i] === 0 && note.length < pulse),
    triple: +(bar === 3 * beat),
    inHalves: +(meter.unit <= 2),
    minor: +hasMinorThird(key),
    twoFour: +(bar === 2 * QUARTER && meter.unit === 4),
    oneChordBars: 3 * shareOf(bars, (own) => fitsOneChord(own, barAt(score, own[0].start).key)),
    returningBars: 3 * shareOf(motifs, (motif, i) => motifs.indexOf(motif) < i),
    semitones: some((_, i) => moves[i] === 1),
    pentatonic: any(new Set(midis.map((midi) => midi % 12)).size <= 5),
    octaves: any(moves.some((move, i) => move >= 12 && notes[i - 1].length <= beat)),
    restOnDownbeat: any(
      bars.some(
        ([first], i) =>
          i > 0 &&
          endOf(bars[i - 1][bars[i - 1].length - 1]) < first.start &&
          first.start > barAt(score, first.start).downbeat,
      ),
    ),
    sparseBars: 3 * shareOf(bars, (own) => own.length <= 2),
    skippingUpbeats: some((note, i) => note.length < pulse / 2 && strengths[i + 1] === Strength.Downbeat),
    leaps: some((_, i) => moves[i] > 4),
    veryQuick: some((note) => note.length < QUARTER / 2),
    notesToABar: Math.log2((notes.length * bar) / length),
    even: some((note) => note.length === usual),
    onTheBeat: some((note) => note.length === beat),
    quick: some((note) => note.length < pulse),
    long: some((note) => note.length >= 3 * usual),
    wholeBars: some((note) => note.length >= bar),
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
    steps: some((_, i) => moves[i] === 1 || moves[i] === 2),
    thirds: some((_, i) => moves[i] === 3 || moves[i] === 4),
    wideLeaps: some((_, i) => moves[i] > 7),
    quickLeaps: some((note, i) => moves[i + 1] > 2 && note.length < pulse),
    chromatic: some((_, i) => chromatic[i]),
    chromaticSteps: some((note, i) => moves[i] === 1 && note.pitch.letter === notes[i - 1].pitch.letter),
  };
}
