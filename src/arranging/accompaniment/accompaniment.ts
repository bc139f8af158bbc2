import { harmonyVoicesOf } from "../../score/choir.ts";
import { withoutPiano } from "../../score/piano.ts";
import { between, endOf, sortedTimes, spanAt, type Layer, type Score } from "../../score/score.ts";
import { scoreLength, timeline } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { oncePer } from "../../theory/once.ts";

function doubled(score: Score, voices: readonly Voice[]): Layer {
  const edges = [...timeline(score), ...voices.flatMap((voice) => score.voices[voice])];
  const times = sortedTimes([scoreLength(score), ...edges.flatMap((span) => [span.start, endOf(span)])]);
  return between(times).map((span) => ({
    ...span,
    pitches: voices.toReversed().flatMap((voice) => spanAt(score.voices[voice], span.start)?.pitch ?? []),
  }));
}

/**
 * The score as performed: with its accompaniment written out in `piano`, and any introduction before time 0. Apply it
 * last, just before a score is drawn, played or exported. A score without accompaniment comes back as it is.
 */
export const asPerformed = oncePer((piece: Score): Score => {
  const score = withoutPiano(piece);
  if (!score.accompaniment) return score;
  const voices = harmonyVoicesOf(score);
  const half = Math.ceil(voices.length / 2);
  const [right, left] = [voices.slice(0, half), voices.slice(half)].map((own) => doubled(score, own));
  return {
    ...score,
    piano: {
      hands: [
        [right, []],
        [left, []],
      ],
      clefs: ["treble", "bass"],
    },
  };
});
