import { oncePer } from "../theory/once.ts";
import type { Pitch } from "../theory/pitch.ts";
import { writtenRhythm, type Written } from "./rhythm.ts";
import { mapVoices, spanAt, type Layer, type Note, type Piano, type Score } from "./score.ts";
import { timeline, type PlacedBar } from "./timeline.ts";

// How those who draw, play and export read the piano of a score as performed.

export const PIANO_NAME = { full: "Piano", short: "Pno." };

/**
 * A layer as lines of single notes, from the top of its chords down. The top line has the rests, and a lower one leaves
 * time empty where a chord is too thin for it.
 */
export const linesOfLayer = oncePer((layer: Layer): readonly (readonly Note[])[] => {
  const lines: Note[][] = [[]];
  for (const { start, length, pitches, tie } of layer) {
    const down = pitches.length > 0 ? pitches.toReversed() : [null];
    down.forEach((pitch, i) => (lines[i] ??= []).push({ start, length, pitch, pinned: true, ...(tie && { tie }) }));
  }
  return lines;
});

/** All that the piano plays, as lines of single notes. */
export function pianoLines({ hands }: Piano): (readonly Note[])[] {
  return hands.flatMap((hand) => hand.flatMap(linesOfLayer));
}

/** A chord or a rest as it is written. Its `note` is the top one. */
export interface WrittenStrike extends Written {
  /** From the bottom up. */
  readonly pitches: readonly Pitch[];
}

/** `writtenRhythm` for a layer. It is empty in a bar that the layer leaves out. */
export function writtenStrikes(layer: Layer, bar: PlacedBar): WrittenStrike[] {
  if (!spanAt(layer, bar.start)) return [];
  return writtenRhythm(linesOfLayer(layer)[0], bar).map((head) => ({
    ...head,
    pitches: spanAt(layer, head.start)?.pitches ?? [],
  }));
}

/** In ticks. A score as performed starts so long before time 0. */
export function introductionLength(score: Pick<Score, "bars">): number {
  return Math.abs(timeline(score)[0].start);
}

/** A score as performed, without the piano's notes and the introduction. The choice of accompaniment stays. */
export function withoutPiano(score: Score): Score {
  const { piano, ...rest } = score;
  if (!piano) return score;
  const sung = <Item extends { readonly start: number }>(items: readonly Item[]): Item[] =>
    items.filter(({ start }) => start >= 0);
  return {
    ...rest,
    bars: piano.sungBars,
    voices: mapVoices(score, (voice) => sung(score.voices[voice])),
    chords: sung(score.chords),
  };
}
