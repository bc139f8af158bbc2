import { harmoniesOf, type Harmony } from "../../analysis/harmony.ts";
import { anticipates } from "../../analysis/syncopation.ts";
import { Strength } from "../../score/meter.ts";
import { hasMinorThird } from "../../theory/key.ts";
import { closeOf, type Pulse } from "./pulses.ts";
import { cadenceCost, finalCost, isPlagal, PRICES, stagnationCost, tonesAtClose } from "./taste.ts";

/** A chord that a pulse may have, and what speaks against it there. */
export interface Choice {
  readonly harmony: Harmony;
  readonly cost: number;
}

/** The best way to a chord on a pulse. It came on a "firm" beat or a "weak" one, or is the "final" chord. */
interface Way extends Choice {
  readonly arrival: "firm" | "weak" | "final";
  /** The pulse on which it came. */
  readonly since: number;
  readonly before: Way | null;
}

/** In pulses before the last note. */
const LONGEST_FINAL_CHORD = 16;

export function same(a: Harmony, b: Harmony): boolean {
  return a === b || a.sound === b.sound;
}

/** No chord can start where the whole choir rests, or inside a note that the solver leaves whole, such as the last. */
export function mayChange(pulse: Pulse): boolean {
  const first = pulse.moments.at(0);
  return !!first && (first.start >= pulse.start || anticipates(first, pulse));
}

/** The cheapest chords for all the pulses together. `change` prices one chord after another. */
export function bestChart(
  pulses: readonly Pulse[],
  choices: readonly (readonly Choice[])[],
  change: (at: number, from: Harmony, to: Harmony) => number,
): Harmony[] {
  const close = closeOf(pulses);
  const closing = pulses.slice(0, close + 1);
  const sung = tonesAtClose(closing);
  const lastDownbeat = closing.findLastIndex(({ strength }) => strength === Strength.Downbeat);
  // The final chord is the one that the last note has, however long before that it came.
  const lastChange = closing.findLastIndex(mayChange);
  // Where a last ending has only the last note, the cadence is made on the way into the endings.
  const jump = closing.findLastIndex(({ moments }) => moments.some(({ jumpsToEnd }) => jumpsToEnd));
  const { key } = pulses[close];
  const [tonic] = harmoniesOf(hasMinorThird(key) ? "i" : "I", key);

  function extended(earlier: readonly Way[], at: number): Way[] {
    const pulse = pulses[at];
    const weak = pulse.strength < Strength.StrongBeat && !pulse.moments.at(0)?.afterBreath;
    const barline = pulse.strength === Strength.Downbeat;
    const changes = mayChange(pulse);
    const mayClose = jump < 0 && at <= lastChange && lastChange - at < LONGEST_FINAL_CHORD;
    return choices[at].flatMap(({ harmony, cost: plain }) => {
      const own = plain + (at === jump ? cadenceCost(harmony, tonic, sung) : 0);
      const best: Partial<Record<Way["arrival"], Way>> = {};
      const offer = (before: Way, arrival: Way["arrival"], more: number): void => {
        const cost = before.cost + own + more;
        if (cost < (best[arrival]?.cost ?? Infinity))
          best[arrival] = { harmony, cost, arrival, since: same(before.harmony, harmony) ? before.since : at, before };
      };
      const arrival = weak ? "weak" : "firm";
      for (const before of earlier) {
        if (same(before.harmony, harmony)) {
          const heldOver = barline && before.arrival === "weak";
          offer(
            before,
            heldOver ? "firm" : before.arrival,
            heldOver ? PRICES.heldOverBarline : barline ? stagnationCost(pulses, before.since, at) : 0,
          );
        } else if (changes && before.arrival !== "final") {
          // No change costs less than nothing, so most need not be priced.
          if (!mayClose && before.cost + own >= (best[arrival]?.cost ?? Infinity)) continue;
          // A seventh more or less makes no new chord of one that came too early.
          const heldOver = barline && before.arrival === "weak" && before.harmony.root === harmony.root;
          const glancing = barline && before.arrival === "weak" && isPlagal(before.harmony, harmony);
          const cost =
            change(at, before.harmony, harmony) +
            (heldOver ? PRICES.heldOverBarline : glancing ? PRICES.glancingSubdominant : 0);
          offer(before, arrival, cost);
          const early = weak && at < lastDownbeat ? PRICES.heldOverBarline : 0;
          if (mayClose)
            offer(
              before,
              "final",
              cost +
                early +
                PRICES.close.eachPulseEarly * (lastChange - at) +
                cadenceCost(before.harmony, harmony, sung),
            );
        }
      }
      return Object.values(best);
    });
  }

  /** A chord that was not taken as the final one may still have to serve. After a Fine the chart goes on. */
  const closed = (way: Way): Way => ({
    ...way,
    arrival: "firm",
    cost:
      way.cost +
      finalCost(way.harmony, pulses[close]) +
      (way.arrival === "final" || jump >= 0 ? 0 : 2 * PRICES.close.noDominant),
  });

  let ways = choices[0].map((choice): Way => ({ ...choice, arrival: "firm", since: 0, before: null }));
  pulses.forEach((_, at) => {
    if (at > 0) ways = extended(ways, at);
    if (at === close) ways = ways.map(closed);
    ways.sort((a, b) => a.cost - b.cost);
  });
  const chords: Harmony[] = [];
  for (let way: Way | null = ways[0]; way; way = way.before) chords.push(way.harmony);
  return chords.reverse();
}
