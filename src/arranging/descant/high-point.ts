import { Strength } from "../../score/meter.ts";
import type { Range } from "../../score/range.ts";
import { endOf, type Span } from "../../score/score.ts";
import { SEVENTH } from "../../theory/chord.ts";
import { inSignature, signatureOf } from "../../theory/key.ts";
import { pitchClassOf } from "../../theory/pitch.ts";
import type { Stretch } from "./ground.ts";

/** The note that the descant reaches once, and otherwise stays under. */
export interface HighPoint extends Span {
  readonly midi: number;
}

/** The part of the piece in which it comes. */
const WINDOW = { from: 0.7, to: 1 };
/** In semitones over the highest note beneath it. */
const MOST_OVER_THE_TOP = 7;
/** It needs this many places to choose from, or else a lower note is tried. */
const FEWEST_CHANCES = 2;

export function highPointOf(ground: readonly Stretch[], [low, high]: Range): HighPoint {
  const last = ground[ground.length - 1];
  const start = Math.min(WINDOW.from * last.tuneNote.start, last.tuneNote.start - 4 * last.beat);
  const span = { start, length: WINDOW.to * endOf(last) - start };
  const chances = ground.filter(
    (stretch) => stretch.strikes && stretch.strength >= Strength.Beat && stretch.start >= start,
  );
  const ceiling = Math.min(
    high,
    ground.reduce((most, { top }) => Math.max(most, top?.midi ?? 0), 0) + MOST_OVER_THE_TOP,
  );
  for (let midi = ceiling; midi > low; midi--) {
    const fits = ({ sonority: { harmony }, key }: Stretch): boolean =>
      harmony.tones.some(
        (tone, member) =>
          pitchClassOf(tone) === midi % 12 &&
          member !== SEVENTH &&
          tone !== harmony.leadingTone &&
          tone === inSignature(tone, signatureOf(key)),
      );
    if (chances.filter(fits).length >= Math.min(FEWEST_CHANCES, chances.length)) return { ...span, midi };
  }
  return { ...span, midi: high };
}
