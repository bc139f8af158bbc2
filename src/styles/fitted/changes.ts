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

/** A change of chord, as far as the features of its place can tell. */
interface Change {
  readonly kin: string;
  readonly rootMove: number;
  readonly bassMove: number;
  readonly inversions: string;
}

function changeOf(from: ChordClass, to: ChordClass): Change {
  const [rootMove, bassMove] = [to.root - from.root, to.bass - from.bass];
  const kin = from === to ? "same" : rootMove === 0 ? "same root" : bassMove === 0 ? "same bass" : "new";
  return { kin, rootMove, bassMove, inversions: `${from.inversion}${to.inversion}` };
}

/** A number that is the same for all changes with the same `changeOf`. */
function kindOf(from: ChordClass, to: ChordClass): number {
  const moves = 512 * (to.root - from.root) + to.bass - from.bass;
  return 2 * (4 * (4 * moves + from.inversion) + to.inversion) + (from === to ? 1 : 0);
}

function placeFeatures({ kin, rootMove, bassMove, inversions }: Change, context: string, style: FittedName): string[] {
  return [
    `${style} ${context} ${kin}`,
    `${context} root ${rootMove} ${inversions}`,
    `${style} ${context} bass ${bassMove}`,
  ];
}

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
    ...placeFeatures(changeOf(from, to), context, style),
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

/**
 * Sums `changeFeatures` for a style. There are 150,000 changes and names are slow to build, so a row is made at first
 * need, from sums that it shares with other rows.
 */
export function changeTable(scores: Weights["changes"], style: FittedName): ChangeTable {
  const pairs = pairPoints(scores, style);

  function rowsIn(classes: readonly ChordClass[], context: string): (to: ChordClass) => Float64Array {
    const pairsInto = pairs(pairFeaturesIn(context))(classes);
    const places = new Map<number, number>();
    const rows = Array<Float64Array | undefined>(classes.length);
    function rowInto(to: ChordClass): Float64Array {
      const [pair, row] = [pairsInto(to), new Float64Array(classes.length)];
      for (let id = 0; id < classes.length; id++) {
        const from = classes[id];
        const kind = kindOf(from, to);
        let place = places.get(kind);
        if (place === undefined) {
          place = 0;
          for (const name of placeFeatures(changeOf(from, to), context, style)) place += scores[name] ?? 0;
          places.set(kind, place);
        }
        row[id] = Math.exp((place + (isPair(from, to, context) ? pair[id] : 0)) / POINTS);
      }
      return row;
    }
    return (to) => (rows[to.id] ??= rowInto(to));
  }

  const known = new Map<string, (to: ChordClass) => Float64Array>();
  return (classes, context) => entry(known, classes[0].family + context, () => rowsIn(classes, context));
}
