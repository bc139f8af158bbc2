import { harmoniesOf, harmoniesOfMark, sameChord, type Harmony } from "../../analysis/harmony.ts";
import { Strength } from "../../score/meter.ts";
import { keyName } from "../../theory/key.ts";
import { entry, oncePer } from "../../theory/once.ts";
import { bestChart, mayChange, same, type Choice } from "./best-chart.ts";
import type { Brief } from "./idiom.ts";
import { oddsOf } from "./odds.ts";
import type { Pulse } from "./pulses.ts";
import { returnsOf } from "./returns.ts";
import { changeCost, comesLate, isModal, misfitOn, openingCost, PRICES, tonesIn } from "./taste.ts";
import type { Weights } from "./weights.ts";

/** The chords that a guitarist would write over a tune, before anyone thinks of voices. */
export interface Chart {
  /** One for each pulse. */
  readonly chords: readonly Harmony[];
  /** What speaks against any chord on a pulse, in nats. */
  readonly cost: (at: number, harmony: Harmony) => number;
}

/** So many of the likeliest chords are weighed on each pulse, besides the likeliest of the pulse before and the pillars. */
const SHORTLIST = { own: 6, fromBefore: 3 };
const PILLARS = ["I", "i", "V", "V7"];
/** A phrase that comes more often than this is varied no further. */
const MOST_VERSIONS = 4;

const chordIds = new Map<string, number>();

/** The same for all positions of a chord, which cost the same on a chart. */
const chordIdOf = oncePer(({ tones, key }: Harmony): number =>
  entry(chordIds, `${tones} ${keyName(key)}`, () => chordIds.size),
);

function pinnedOn({ moments, key }: Pulse): Harmony | undefined {
  const mark = moments.at(0)?.pinnedChord;
  const harmony = mark ? harmoniesOfMark(mark, mark.key ?? key)[0] : undefined;
  return harmony?.tones.length ? harmony : undefined;
}

/** Where the tune returns, all its places share one list, so that they can have the same chord. */
function shortlists(
  pulses: readonly Pulse[],
  returns: readonly (readonly number[])[],
  { chords }: Brief,
  cost: Chart["cost"],
): Choice[][] {
  const inKey = new Map<string, Harmony[]>();
  const likeliest = pulses.map((pulse, at): Harmony[] => {
    const { key } = pulse;
    const pinned = pinnedOn(pulse);
    if (pinned) return [pinned];
    const all = entry(inKey, keyName(key), () => chords(key).map((text) => harmoniesOf(text, key)[0]));
    const ranked = all.map((harmony) => ({ harmony, cost: cost(at, harmony) })).sort((a, b) => a.cost - b.cost);
    const pillars = all.filter(({ label }) => PILLARS.includes(label));
    return [...ranked.slice(0, SHORTLIST.own).map(({ harmony }) => harmony), ...pillars];
  });
  const choices: Choice[][] = [];
  pulses.forEach((pulse, at) => {
    const nearby = (place: number): Harmony[] => [
      ...likeliest[place],
      ...(likeliest[place - 1]?.slice(0, SHORTLIST.fromBefore) ?? []),
    ];
    const listed = pinnedOn(pulse) ? likeliest[at] : returns[at].flatMap(nearby);
    const offered = at === 0 || mayChange(pulse) ? listed : choices[at - 1].map(({ harmony }) => harmony);
    choices.push([...new Set(offered)].map((harmony) => ({ harmony, cost: cost(at, harmony) })));
  });
  return choices;
}

export function chartOf(pulses: readonly Pulse[], brief: Brief, weights: Weights): Chart {
  const { idiom, varied } = brief;
  const returns = returnsOf(pulses);
  const sung = tonesIn(pulses);
  const modal = (at: number): boolean => isModal(pulses[at].key, sung);
  const odds = oddsOf(pulses, returns, idiom, modal, weights);
  const misfits = pulses.map((pulse, at) => misfitOn(pulse, idiom, modal(at)));
  const firstDownbeat = pulses.findIndex(({ place }) => place === 0);
  const costs = pulses.map(() => new Map<number, number>());
  const cost: Chart["cost"] = (at, harmony) => {
    const chord = chordIdOf(harmony);
    let own = costs[at].get(chord);
    if (own === undefined) {
      const opening = at === firstDownbeat ? openingCost(harmony, pulses[at]) : 0;
      costs[at].set(chord, (own = odds.chord(at, harmony) + misfits[at](harmony) + opening));
    }
    return own;
  };
  const change = (at: number, from: Harmony, to: Harmony): number =>
    Math.max(odds.change(at, from, to) + changeCost(from, to, pulses[at], idiom), 0) +
    (from.root !== to.root && comesLate(to, pulses, at) ? idiom.lateChange : 0) +
    (at <= firstDownbeat ? PRICES.upbeatChord : 0);
  const choices = shortlists(pulses, returns, brief, cost);
  const steered = (more: (at: number, harmony: Harmony) => number): Harmony[] =>
    bestChart(
      pulses,
      choices.map((own, at) => own.map(({ harmony, cost: plain }) => ({ harmony, cost: plain + more(at, harmony) }))),
      change,
    );

  let chords = bestChart(pulses, choices, change);
  if (varied) {
    // Each version in turn keeps away from those before it.
    for (let version = 1; version < MOST_VERSIONS && returns.some(({ length }) => length > version); version++) {
      const draft = chords;
      chords = steered((at, harmony) => {
        const earlier = returns[at].filter((place) => place < at);
        if (earlier.length < version) return same(harmony, draft[at]) ? 0 : PRICES.onReturn.otherChord;
        return PRICES.onReturn.sameChord * earlier.filter((place) => sameChord(draft[place], harmony)).length;
      });
    }
    return { chords, cost };
  }

  // Pooled odds leave a return free to differ by what surrounds it. A second pass holds it to one version: the user's,
  // or else the last, which may have had to make the close.
  const agreed = returns.map(
    (places) => chords[places.find((at) => pinnedOn(pulses[at])) ?? places[places.length - 1]],
  );
  if (chords.every((harmony, at) => same(harmony, agreed[at]))) return { chords, cost };
  // The last upbeat of a return belongs to what follows.
  const leadsOn = (at: number): boolean =>
    pulses[at].strength < Strength.StrongBeat && pulses[at + 1]?.place === 0 && returns[at + 1].length === 1;
  const departure = (at: number, harmony: Harmony): number =>
    returns[at].length > 1 && !leadsOn(at) && !same(harmony, agreed[at])
      ? PRICES.onReturn[returns[at].some((place) => pinnedOn(pulses[place])) ? "otherThanPinned" : "otherChord"]
      : 0;
  return { chords: steered(departure), cost };
}
