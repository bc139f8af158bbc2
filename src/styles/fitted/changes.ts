import type { Moment } from "../../analysis/moment.ts";
import { Strength } from "../../score/meter.ts";
import { entry } from "../../theory/once.ts";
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

function placeFeatures({ kin, rootMove, bassMove, inversions }: Change, context: string, style: FittedName): string[] {
  return [
    `${style} ${context} ${kin}`,
    `${context} root ${rootMove} ${inversions}`,
    `${style} ${context} bass ${bassMove}`,
  ];
}

/** Contexts of one kind share their `pairFeatures`. */
function pairingOf(from: ChordClass, to: ChordClass, context: string): "opening" | "within" | null {
  return context === "opening" ? context : context === "offbeat" && from === to ? null : "within";
}

function pairFeatures(from: ChordClass, to: ChordClass, pairing: "opening" | "within", style: FittedName): string[] {
  // A new phrase owes little to the chord that ended the last.
  if (pairing === "opening") return [`opening ${to.family} ${from.triad} > ${to.triad}`];
  const [rootMove, bassMove] = [to.root - from.root, to.bass - from.bass];
  return [
    `${to.family} ${from.root} ${from.form} > ${to.root} ${to.form}`,
    `${style} ${to.family} ${from.triad} > ${to.triad}`,
    `${from.form} > ${rootMove} ${to.form}`,
    `${style} ${from.form} bass ${bassMove}`,
    `${style} bass ${bassMove} ${to.form}`,
  ];
}

/** What is scored when one chord follows another. */
export function changeFeatures(from: ChordClass, to: ChordClass, context: string, style: FittedName): string[] {
  const pairing = pairingOf(from, to, context);
  return [
    ...placeFeatures(changeOf(from, to), context, style),
    ...(pairing ? pairFeatures(from, to, pairing, style) : []),
  ];
}

/** The exponentiated score of a change into `to`, from each chord of its family. */
export type ChangeTable = (classes: readonly ChordClass[], to: ChordClass, context: string) => Float64Array;

/** What is known of the changes into one chord. Each list has an item for each chord that they come from. */
interface Arrivals {
  readonly changes: readonly Change[];
  /** The points of `pairFeatures`, by pairing. */
  readonly pairs: Map<string, number[]>;
  /** By context. */
  readonly rows: Map<string, Float64Array>;
}

/**
 * Sums `changeFeatures` for a style. There are 150,000 changes and names are slow to build, so a row is made at first
 * need, from sums that it shares with other rows.
 */
export function changeTable(scores: Weights["changes"], style: FittedName): ChangeTable {
  const points = (names: readonly string[]): number => names.reduce((sum, name) => sum + (scores[name] ?? 0), 0);
  const kinds = new Map<string, Change>();
  const sharedKind = (change: Change): Change => entry(kinds, Object.values(change).join(), () => change);
  const ofPlace = new Map<string, Map<Change, number>>();
  const into = new Map<ChordClass, Arrivals>();

  return (classes, to, context) => {
    const { changes, pairs, rows } = entry(into, to, (): Arrivals => ({
      changes: classes.map((from) => sharedKind(changeOf(from, to))),
      pairs: new Map(),
      rows: new Map(),
    }));
    return entry(rows, context, (): Float64Array => {
      const places = entry(ofPlace, context, () => new Map<Change, number>());
      return Float64Array.from(classes, (from, id) => {
        const pairing = pairingOf(from, to, context);
        const pair = pairing
          ? entry(pairs, pairing, () => classes.map((other) => points(pairFeatures(other, to, pairing, style))))[id]
          : 0;
        const place = entry(places, changes[id], () => points(placeFeatures(changes[id], context, style)));
        return Math.exp((place + pair) / POINTS);
      });
    });
  };
}
