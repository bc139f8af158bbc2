import { pitchesWithAccidentals } from "../../score/accidentals.ts";
import { writtenStrikes } from "../../score/piano.ts";
import { beamGroups } from "../../score/rhythm.ts";
import { endOf, spanAt, startingIn, type Piano, type Score } from "../../score/score.ts";
import type { PlacedBar } from "../../score/timeline.ts";
import type { WrittenLabel } from "../writing/labels.ts";
import { tag, type Content } from "../xml-text.ts";
import { dynamicElement } from "./write-directions.ts";
import { labelElements } from "./write-harmony.ts";
import { headElement } from "./write-notes.ts";

/** Programs number the voices of a second staff from 5. */
const VOICES_A_STAFF = 4;

/** Both hands in one bar. The dynamics stand between their staves. */
export function pianoInBar(
  score: Score,
  { hands }: Piano,
  bar: PlacedBar,
  labels: readonly WrittenLabel[],
  ticksPerDivision: number,
): Content {
  const dynamics = (score.dynamics ?? []).map((mark) => ({ ...mark, length: 0 }));
  return hands.map((hand, staff) => {
    const accidentals = pitchesWithAccidentals(hand, bar);
    const rhythms = hand.map((layer) => writtenStrikes(layer, bar)).filter((rhythm) => rhythm.length > 0);
    return rhythms.map((rhythm, layer) => {
      const beams = beamGroups(rhythm, bar);
      const outermost = layer === (staff === 0 ? 0 : rhythms.length - 1);
      const heads = rhythm.map((head) => {
        const strike = spanAt(hand[layer], head.start);
        const first = strike?.start === head.start;
        const held = outermost && score.fermatas.some((time) => time >= head.start && time < endOf(head));
        return [
          staff + layer === 0 &&
            startingIn(dynamics, head).map((mark) =>
              dynamicElement(mark, (mark.start - head.start) / ticksPerDivision, true),
            ),
          staff + layer === 0 && labelElements(startingIn(labels, head), head, ticksPerDivision, 1),
          (head.pitches.length > 0 ? head.pitches : [null]).map((pitch, i) =>
            headElement(head, {
              bar,
              rhythm,
              beams,
              ticksPerDivision,
              pitch,
              inChord: i > 0,
              number: VOICES_A_STAFF * staff + layer + 1,
              staff: staff + 1,
              upper: rhythms.length > 1 ? layer === 0 : null,
              tiedFrom: !!pitch && (!first || !!spanAt(hand[layer], head.start - 1)?.tie),
              accidental: first && !!pitch && !!accidentals.get(strike)?.includes(pitch),
              notations: [held && i === 0 && tag("fermata", null, { type: staff === 0 ? "upright" : "inverted" })],
            }),
          ),
        ];
      });
      return [staff + layer > 0 && tag("backup", tag("duration", bar.length / ticksPerDivision)), heads];
    });
  });
}
