import type { Moment } from "../../analysis/moment.ts";
import { Strength } from "../../score/meter.ts";
import { entry, oncePer } from "../../theory/once.ts";
import type { ChordClass } from "./chord-classes.ts";
import type { FittedName } from "./features.ts";
import { POINTS, type Weights } from "./weights.ts";

// The names under which the scores of changes of chord are stored. Changing any of them means fitting again.

/** The kind of place at which one chord follows another. */
export function contextOf({ opens, closes, leadsTo, onset, strength }: Moment): string {
  if (opens) return "opening";
  if (closes) return "cadence";
  if (strength < Strength.Beat) return "offbeat";
  if (!onset) return "held";
  return leadsTo ? "approach" : strength === Strength.Beat ? "weak" : "strong";
}

/** A feature of a change in its place. Changes of one `kind`, a small whole number, have the same name. */
interface PlaceFeature {
  readonly kind: (from: ChordClass, to: ChordClass) => number;
  readonly name: (from: ChordClass, to: ChordClass, context: string, style: FittedName) => string;
}

const KIN = ["same", "same root", "same bass", "new"];
/** In fifths: no two chords are further apart, even the class that stands for all others. */
const WIDEST_MOVE = 127;
const INVERSIONS = 4;

function kinOf(from: ChordClass, to: ChordClass): number {
  return from === to ? 0 : from.root === to.root ? 1 : from.bass === to.bass ? 2 : 3;
}

const PLACE_FEATURES: readonly PlaceFeature[] = [
  { kind: kinOf, name: (from, to, context, style) => `${style} ${context} ${KIN[kinOf(from, to)]}` },
  {
    kind: (from, to) => INVERSIONS * (INVERSIONS * (WIDEST_MOVE + to.root - from.root) + from.inversion) + to.inversion,
    name: (from, to, context) => `${context} root ${to.root - from.root} ${from.inversion}${to.inversion}`,
  },
  {
    kind: (from, to) => WIDEST_MOVE + to.bass - from.bass,
    name: (from, to, context, style) => `${style} ${context} bass ${to.bass - from.bass}`,
  },
];
const MOST_KINDS = (2 * WIDEST_MOVE + 1) * INVERSIONS ** 2;

/** A feature of two chords, whatever their place. Its name is a head, for the first, and a tail, for the way on. */
interface PairFeature {
  readonly head: (from: ChordClass, style: FittedName) => string;
  /** The move that the tail speaks of. */
  readonly of?: "root" | "bass";
  readonly tail: (to: ChordClass, move: number) => string;
}

/** Where every tail starts. */
const TAIL = / (>|bass) /;

const WITHIN_A_PHRASE: readonly PairFeature[] = [
  { head: ({ family, root, form }) => `${family} ${root} ${form}`, tail: ({ root, form }) => ` > ${root} ${form}` },
  { head: ({ family, triad }, style) => `${style} ${family} ${triad}`, tail: ({ triad }) => ` > ${triad}` },
  { head: ({ form }) => form, of: "root", tail: ({ form }, move) => ` > ${move} ${form}` },
  { head: ({ form }, style) => `${style} ${form}`, of: "bass", tail: (_, move) => ` bass ${move}` },
  { head: (_, style) => style, of: "bass", tail: ({ form }, move) => ` bass ${move} ${form}` },
];
/** A new phrase owes little to the chord that ended the last. */
const INTO_A_PHRASE: readonly PairFeature[] = [
  { head: ({ family, triad }) => `opening ${family} ${triad}`, tail: ({ triad }) => ` > ${triad}` },
];

function pairFeaturesIn(context: string): readonly PairFeature[] {
  return context === "opening" ? INTO_A_PHRASE : WITHIN_A_PHRASE;
}

/** A chord that stays between the beats is no pair. */
function isPair(from: ChordClass, to: ChordClass, context: string): boolean {
  return from !== to || context !== "offbeat";
}

function moveOf({ of }: PairFeature, from: ChordClass, to: ChordClass): number {
  return of === "root" ? to.root - from.root : of === "bass" ? to.bass - from.bass : 0;
}

/** What is scored when one chord follows another. */
export function changeFeatures(from: ChordClass, to: ChordClass, context: string, style: FittedName): string[] {
  return [
    ...PLACE_FEATURES.map(({ name }) => name(from, to, context, style)),
    ...(isPair(from, to, context) ? pairFeaturesIn(context) : []).map(
      (feature) => feature.head(from, style) + feature.tail(to, moveOf(feature, from, to)),
    ),
  ];
}

/** In some context: the exponentiated score of a change into `to`, from each chord of its family. */
export type ChangeTable = (classes: readonly ChordClass[], context: string) => (to: ChordClass) => Float64Array;

/** The points of the pair features of the changes into a chord, from each of its family. */
function pairPoints(
  scores: Weights["changes"],
  style: FittedName,
): (features: readonly PairFeature[]) => (classes: readonly ChordClass[]) => (to: ChordClass) => Int32Array {
  const byTail = new Map<string, Map<string, number>>();
  for (const name in scores) {
    const cut = name.search(TAIL);
    if (cut >= 0) entry(byTail, name.slice(cut), () => new Map()).set(name.slice(0, cut), scores[name] ?? 0);
  }
  return oncePer((features) =>
    oncePer((classes) => {
      const heads = features.map(({ head }) => classes.map((from) => head(from, style)));
      return oncePer((to) => {
        const points = new Int32Array(classes.length);
        features.forEach((feature, k) => {
          const byMove = new Map<number, Map<string, number> | null>();
          for (let id = 0; id < classes.length; id++) {
            const move = moveOf(feature, classes[id], to);
            let byHead = byMove.get(move);
            if (byHead === undefined) byMove.set(move, (byHead = byTail.get(feature.tail(to, move)) ?? null));
            if (byHead) points[id] += byHead.get(heads[k][id]) ?? 0;
          }
        });
        return points;
      });
    }),
  );
}

/** For each place feature, the kind of the change into a chord from each of its family. */
const kindsInto = oncePer((classes: readonly ChordClass[]) =>
  oncePer((to: ChordClass) => PLACE_FEATURES.map(({ kind }) => new Uint16Array(classes.map((from) => kind(from, to))))),
);

const UNKNOWN = -(2 ** 15);

/**
 * Sums `changeFeatures` for a style. There are 150,000 changes and names are slow to build, so a row is made at first
 * need, from sums that it shares with other rows.
 */
export function changeTable(scores: Weights["changes"], style: FittedName): ChangeTable {
  const pairs = pairPoints(scores, style);

  function rowsIn(classes: readonly ChordClass[], context: string): (to: ChordClass) => Float64Array {
    const pairsInto = pairs(pairFeaturesIn(context))(classes);
    const places = PLACE_FEATURES.map(() => new Int16Array(MOST_KINDS).fill(UNKNOWN));
    const rows = Array<Float64Array | undefined>(classes.length);
    function rowInto(to: ChordClass): Float64Array {
      const points = pairsInto(to).slice();
      if (!isPair(to, to, context)) points[to.id] = 0;
      PLACE_FEATURES.forEach(({ name }, k) => {
        const [kinds, known] = [kindsInto(classes)(to)[k], places[k]];
        for (let id = 0; id < kinds.length; id++) {
          const kind = kinds[id];
          if (known[kind] === UNKNOWN) known[kind] = scores[name(classes[id], to, context, style)] ?? 0;
          points[id] += known[kind];
        }
      });
      const row = new Float64Array(points.length);
      for (let id = 0; id < row.length; id++) row[id] = Math.exp(points[id] / POINTS);
      return row;
    }
    return (to) => (rows[to.id] ??= rowInto(to));
  }

  const known = new Map<string, (to: ChordClass) => Float64Array>();
  return (classes, context) => entry(known, classes[0].family + context, () => rowsIn(classes, context));
}
