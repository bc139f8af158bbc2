import { voicesOf } from "./choir.ts";
import { endOf, type Score, type Span } from "./score.ts";
import { barAt, positionLabel, scoreLength } from "./timeline.ts";

function flawIn(score: Score, what: string, spans: readonly Span[]): string | null {
  const end = scoreLength(score);
  for (const [i, span] of spans.entries()) {
    if (endOf(span) > end) return `${what} lies past the last bar.`;
    if (i > 0 && span.start < endOf(spans[i - 1])) {
      return `${what} overlaps the one before it at ${positionLabel(score, span.start)}.`;
    }
  }
  return null;
}

/** The first way in which a score breaks what all the code relies on, as a sentence; null for a sound score. */
export function flawOf(score: Score): string | null {
  const moments = (times: readonly number[]): Span[] => times.map((start) => ({ start, length: 1 }));
  const lists: (readonly [string, readonly Span[]])[] = [
    ...voicesOf(score).map((voice) => [`A note of the ${voice}`, score.voices[voice]] as const),
    ["A chord", score.chords],
    ["A kept chord", score.keptChords ?? []],
    ["A figure", score.figures ?? []],
    ["A blank", score.blanks],
    ["A key", moments(score.keys.map(({ start }) => start))],
    ["A fermata", moments(score.fermatas)],
    ["A dynamic", moments((score.dynamics ?? []).map(({ start }) => start))],
    ["A breath mark", moments((score.breaths ?? []).map((end) => end - 1))],
  ];
  for (const [what, spans] of lists) {
    const flaw = flawIn(score, what, spans);
    if (flaw) return flaw;
  }
  for (const voice of voicesOf(score)) {
    const note = score.voices[voice].find((note) => endOf(note) > endOf(barAt(score, note.start)));
    if (note) return `A note of the ${voice} crosses the barline after ${positionLabel(score, note.start)}.`;
  }
  return null;
}
