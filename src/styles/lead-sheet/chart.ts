import { harmoniesOf, harmoniesOfMark, type Harmony } from "../../analysis/harmony.ts";
import { anticipates } from "../../analysis/syncopation.ts";
import { Strength } from "../../score/meter.ts";
import { keyName } from "../../theory/key.ts";
import { entry } from "../../theory/once.ts";
import type { Brief } from "./idiom.ts";
import { oddsOf } from "./odds.ts";
import type { Pulse } from "./pulses.ts";
import { returnsOf } from "./returns.ts";
import { cadenceCost, changeCost, finalCost, misfit, PRICES, tonesAtClose } from "./taste.ts";
import type { Weights } from "./weights.ts";

/** The chords that a guitarist would write over a tune, before anyone thinks of voices. */
export interface Chart {
  /** One for each pulse. */
  readonly chords: readonly Harmony[];
  /** What speaks against any chord on a pulse, in nats. */
  readonly cost: (at: number, harmony: Harmony) => number;
}

interface Choice {
  readonly harmony: Harmony;
  readonly cost: number;
}

/** The best way to a chord on a pulse. It came on a "firm" beat or a "weak" one, or is the "final" chord. */
interface Way extends Choice {
  readonly arrival: "firm" | "weak" | "final";
  readonly before: Way | null;
}

/** So many of the likeliest chords are weighed on each pulse, besides those of the pulse before and the tonic and dominant. */
const SHORTLIST = 6;

function same(a: Harmony, b: Harmony): boolean {
  return a.sound === b.sound;
}

/** No chord can start inside a note that the solver leaves whole, such as the last. */
function mayChange(pulse: Pulse): boolean {
  return (
    pulse.moments.some((moment, i) => moment.start === pulse.start || (i === 0 && anticipates(moment, pulse))) ||
    pulse.moments[0]?.afterBreath
  );
}

function cheapestChart(
  pulses: readonly Pulse[],
  choices: readonly (readonly Choice[])[],
  change: (at: number, from: Harmony, to: Harmony) => number,
): Harmony[] {
  const sung = tonesAtClose(pulses);
  const last = pulses[pulses.length - 1];
  const lastDownbeat = pulses.findLastIndex(({ strength }) => strength === Strength.Downbeat);
  let ways = choices[0].flatMap(({ harmony, cost }): Way[] => [
    { harmony, cost, arrival: "firm", before: null },
    { harmony, cost: cost + PRICES.close.noDominant, arrival: "final", before: null },
  ]);
  for (let at = 1; at < pulses.length; at++) {
    const pulse = pulses[at];
    const weak = pulse.strength < Strength.StrongBeat && !pulse.moments[0]?.afterBreath;
    const barline = pulse.strength === Strength.Downbeat;
    const changes = mayChange(pulse);
    const earlier = ways;
    ways = choices[at].flatMap(({ harmony, cost: own }) => {
      const best: Partial<Record<Way["arrival"], Way>> = {};
      const offer = (before: Way, arrival: Way["arrival"], more: number): void => {
        const cost = before.cost + own + more;
        if (cost < (best[arrival]?.cost ?? Infinity)) best[arrival] = { harmony, cost, arrival, before };
      };
      for (const before of earlier) {
        if (same(before.harmony, harmony)) {
          const heldOver = barline && before.arrival === "weak";
          offer(before, heldOver ? "firm" : before.arrival, heldOver ? PRICES.heldOverBarline : 0);
        } else if (changes && before.arrival !== "final") {
          const cost = change(at, before.harmony, harmony);
          const early = weak && at < lastDownbeat ? PRICES.heldOverBarline : 0;
          offer(before, weak ? "weak" : "firm", cost);
          offer(before, "final", cost + early + cadenceCost(before.harmony, harmony, sung));
        }
      }
      return Object.values(best);
    });
  }
  const total = ({ harmony, cost, arrival }: Way): number =>
    arrival === "final" ? cost + finalCost(harmony, last) : Infinity;
  const chords: Harmony[] = [];
  for (let way: Way | null = ways.reduce((a, b) => (total(b) < total(a) ? b : a)); way; way = way.before)
    chords.push(way.harmony);
  return chords.reverse();
}

export function chartOf(pulses: readonly Pulse[], { idiom, chords, varied }: Brief, weights: Weights): Chart {
  const returns = returnsOf(pulses);
  const odds = oddsOf(pulses, returns, idiom, weights);
  const cost = (at: number, harmony: Harmony): number => odds.chord(at, harmony) + misfit(harmony, pulses[at], idiom);
  const change = (at: number, from: Harmony, to: Harmony): number =>
    Math.max(odds.change(at, from, to) + changeCost(from, to, pulses[at], idiom), 0);

  const inKey = new Map<string, Harmony[]>();
  const likeliest = pulses.map(({ key, moments }, at): Harmony[] => {
    const pinnedChord = moments.at(0)?.pinnedChord;
    const pinned = pinnedChord && harmoniesOfMark(pinnedChord, pinnedChord.key ?? key)[0];
    if (pinned?.tones.length) return [pinned];
    const all = entry(inKey, keyName(key), () => chords(key).map((text) => harmoniesOf(text, key)[0]));
    const ranked = all.map((harmony) => ({ harmony, cost: cost(at, harmony) })).sort((a, b) => a.cost - b.cost);
    const pillars = all.filter(({ label }) => ["I", "i", "V", "V7"].includes(label));
    return [...ranked.slice(0, SHORTLIST).map(({ harmony }) => harmony), ...pillars];
  });
  const choices: Choice[][] = [];
  likeliest.forEach((own, at) => {
    const listed = own.length > 1 && at > 0 ? [...own, ...likeliest[at - 1].slice(0, SHORTLIST / 2)] : own;
    const offered = at === 0 || mayChange(pulses[at]) ? listed : choices[at - 1].map(({ harmony }) => harmony);
    choices.push([...new Set(offered)].map((harmony) => ({ harmony, cost: cost(at, harmony) })));
  });

  // Pooled odds leave a return free to differ by what surrounds it. A second pass holds it to one version: the last,
  // which may have had to make the close.
  const draft = cheapestChart(pulses, choices, change);
  const agreed = (at: number): Harmony => draft[returns[at][returns[at].length - 1]];
  if (draft.every((harmony, at) => same(harmony, agreed(at)))) return { chords: draft, cost };
  const steered = choices.map((own, at) =>
    own.map(({ harmony, cost: plain }) => ({
      harmony,
      cost: plain + (returns[at].length > 1 && !same(harmony, agreed(at)) ? PRICES.otherChordOnReturn : 0),
    })),
  );
  return { chords: cheapestChart(pulses, steered, change), cost };
}
