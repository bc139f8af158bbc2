import { QUARTER, type Span } from "../../score/score.ts";
import { mod, pitchClassOf, type Tone } from "../../theory/pitch.ts";

export const OCTAVE = 12;
export const EIGHTH = QUARTER / 2;

/** A key of the piano, with its spelling. */
export interface PianoKey {
  readonly midi: number;
  readonly tone: Tone;
}

/** Keys that are struck together and held, over barlines if need be. */
export interface Press extends Span {
  /** From the bottom up. */
  readonly keys: readonly PianoKey[];
}

/** A hand's upper and lower line. They are one and the same where it has only one rhythm. */
export type Lines = readonly [upper: readonly Press[], lower: readonly Press[]];
export type Hands = readonly [right: Lines, left: Lines];

export function byHeight(a: PianoKey, b: PianoKey): number {
  return a.midi - b.midi;
}

export function shifted({ midi, tone }: PianoKey, octaves: number): PianoKey {
  return { midi: midi + OCTAVE * octaves, tone };
}

export function sameSound(a: Tone, b: Tone): boolean {
  return pitchClassOf(a) === pitchClassOf(b);
}

export function sameKeys(a: readonly PianoKey[], b: readonly PianoKey[]): boolean {
  return a.length === b.length && a.every((key, i) => key.midi === b[i].midi && key.tone === b[i].tone);
}

/** From the bottom up, and each once. */
export function inOrder(keys: readonly PianoKey[]): PianoKey[] {
  return keys.toSorted(byHeight).filter((key, i, all) => key.midi !== all[i - 1]?.midi);
}

/** Every key of some tones from `low` to `high`. */
export function keysOf(tones: readonly Tone[], low: number, high: number): PianoKey[] {
  const keys: PianoKey[] = [];
  for (const tone of tones)
    for (let midi = low + mod(pitchClassOf(tone) - low, OCTAVE); midi <= high; midi += OCTAVE)
      keys.push({ midi, tone });
  return inOrder(keys);
}

export function fitsHand(keys: readonly PianoKey[]): boolean {
  return keys.length === 0 || keys[keys.length - 1].midi - keys[0].midi <= OCTAVE;
}

/** A way to play something, and what speaks against it. */
export interface Way {
  readonly cost: number;
}

/** One way for each step, so that the ways and the moves between them cost the least in all. */
export function smoothest<Own extends Way>(
  steps: readonly (readonly Own[])[],
  move: (from: Own, to: Own, step: number) => number,
): Own[] {
  interface Path {
    readonly way: Own;
    readonly total: number;
    readonly before: Path | null;
  }
  let paths: Path[] = [];
  for (const [step, ways] of steps.entries()) {
    const earlier = paths;
    paths = ways.map((way) => {
      let [before, least]: [Path | null, number] = [null, step === 0 ? 0 : Infinity];
      for (const path of earlier) {
        if (path.total >= least) break;
        const total = path.total + move(path.way, way, step);
        if (total < least) [before, least] = [path, total];
      }
      return { way, total: least + way.cost, before };
    });
    paths.sort((a, b) => a.total - b.total);
  }
  const chosen: Own[] = [];
  for (let path: Path | null = paths[0] ?? null; path; path = path.before) chosen.push(path.way);
  return chosen.reverse();
}
