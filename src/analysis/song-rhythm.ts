import { barLength, beatLength, Strength } from "../score/meter.ts";
import { hasFermata } from "../score/note-edits.ts";
import { between, endOf, overlaps, type Note, type Score, type Span } from "../score/score.ts";
import type { Texture } from "../score/settings.ts";
import { barAt, gridOf, strengthAt, timeline } from "../score/timeline.ts";
import { NO_CHORD_TEXT } from "../theory/symbol.ts";
import { anticipates, pulseLength } from "./syncopation.ts";

// Where the voices under a song may do something that its tune does not.

/** A longer rest is an interlude, which the whole choir sits out. */
export const LONGEST_REST_IN_BARS = 2;
/** A shorter one is a breath, unless it takes up a downbeat. */
const SHORTEST_REST_IN_PULSES = 2;

function beatsIn(score: Score, span: Span): number[] {
  const bars = timeline(score).slice(barAt(score, span.start).index, barAt(score, endOf(span) - 1).index + 1);
  return bars.flatMap((bar) => gridOf(bar)).filter((time) => time >= span.start && time < endOf(span));
}

/** The rests between the `sung` spans through which the free voices go on singing. */
export function bridgedRests(
  score: Score,
  lines: readonly (readonly Note[])[],
  sung: readonly Span[],
  texture: Texture,
): Span[] {
  if (texture === "words") return [];
  const gaps = sung.slice(1).map((next, i) => ({ start: endOf(sung[i]), length: next.start - endOf(sung[i]) }));
  return gaps.filter((gap, i) => {
    if (gap.length === 0) return false;
    const { meter } = barAt(score, gap.start);
    const pulses = gap.length / pulseLength(meter);
    const onDownbeat = beatsIn(score, gap).some((time) => strengthAt(score, time) === Strength.Downbeat);
    const breath = texture !== "oo" && pulses < (onDownbeat ? 1 : SHORTEST_REST_IN_PULSES);
    const written = lines.filter((line) => line.some((note) => overlaps(note, gap)));
    const stops =
      hasFermata(score, { start: sung[i].start, length: endOf(gap) - sung[i].start }) ||
      score.chords.some((chord) => chord.symbol === NO_CHORD_TEXT && overlaps(chord, gap));
    // Where a second voice has a written rest too, the silence is meant.
    const tuneAlone = written.length === 1 && lines.length > 1;
    return tuneAlone && !breath && !stops && gap.length <= LONGEST_REST_IN_BARS * barLength(meter);
  });
}

/**
 * Cuts a note or rest of a song where its chord might change: on the strong beats, on every beat of a short bar, and on
 * the beat that it anticipates. The last note has one chord.
 */
export function underSongNote(score: Score, span: Span, last: boolean): Span[] {
  const cuts = beatsIn(score, span).filter((start) => {
    if (start === span.start) return false;
    const { meter } = barAt(score, start);
    const shortBar = barLength(meter) <= 3 * beatLength(meter);
    return (
      anticipates(span, { start, length: pulseLength(meter) }) ||
      (!last && (shortBar || strengthAt(score, start) >= Strength.StrongBeat))
    );
  });
  return between([span.start, ...cuts, endOf(span)]);
}
