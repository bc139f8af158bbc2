import * as Interval from "../../src/theory/interval.ts";
import type { Heard, HeardChord } from "../../src/theory/key-detection-cues.ts";
import type { Key, Mode } from "../../src/theory/key.ts";
import type { Tone } from "../../src/theory/pitch.ts";

/** A closing chord that has less of a sheet's time than this is not its tonic. */
const LEAST_TONIC_TIME = 0.12;

/** By which form of each degree sounds for longer. A Picardy third or a passing modulation does not tip it. */
function modeOn(tonic: Tone, { melody = [], bass = [], inner = [], chords = [] }: Heard): Mode {
  const chordTones = chords.flatMap(({ tones, quarters }) => tones.slice(0, 3).map((tone) => ({ tone, quarters })));
  const notes = [...melody, ...bass, ...inner, ...chordTones];
  const time = (interval: number): number =>
    notes.reduce((sum, { tone, quarters }) => sum + (tone === tonic + interval ? quarters : 0), 0);
  if (time(Interval.MINOR_SECOND) > time(Interval.MAJOR_SECOND)) return "phrygian";
  if (time(Interval.MINOR_THIRD) > time(Interval.MAJOR_THIRD)) {
    return time(Interval.MAJOR_SIXTH) > time(Interval.MINOR_SIXTH) ? "dorian" : "minor";
  }
  return time(Interval.MINOR_SEVENTH) > time(Interval.MAJOR_SEVENTH) ? "mixolydian" : "major";
}

/** The root of a chord under the last note that is no dominant seventh, and is much used. Others are turnarounds. */
function closingRoot(chords: readonly HeardChord[], closing: readonly HeardChord[]): Tone | undefined {
  const time = (some: readonly HeardChord[]): number => some.reduce((sum, { quarters }) => sum + quarters, 0);
  const [home] = closing
    .filter(({ tones }) => ![Interval.MAJOR_THIRD, Interval.MINOR_SEVENTH].every((i) => tones.includes(tones[0] + i)))
    .map(({ tones: [root] }) => ({ root, share: time(chords.filter(({ tones }) => tones[0] === root)) / time(chords) }))
    .sort((a, b) => b.share - a.share);
  return home?.share >= LEAST_TONIC_TIME ? home.root : undefined;
}

/** The last bass note, unless the voices end on an inverted triad. */
function closingBass({ bass = [] }: Heard, lastTones: readonly Tone[]): Tone | undefined {
  const last = bass.at(-1)?.tone;
  if (last === undefined) return undefined;
  const triad = [0, Interval.MINOR_THIRD, Interval.MAJOR_THIRD, Interval.PERFECT_FIFTH];
  return [last, ...lastTones].find((root) => lastTones.every((tone) => triad.includes(tone - root))) ?? last;
}

/** The key of a setting, by its voices' last tones, or of a lead sheet, by the chords under its last note. */
export function publishedKey(
  heard: Heard,
  lastTones: readonly Tone[],
  closing: readonly HeardChord[],
): Key | undefined {
  const tonic = closingBass(heard, lastTones) ?? closingRoot(heard.chords ?? [], closing);
  return tonic === undefined ? undefined : { tonic, mode: modeOn(tonic, heard) };
}
