import { hasMinorThird, sameKey, type Key } from "../theory/key.ts";
import { entry, oncePer } from "../theory/once.ts";
import { inKey, isDiatonic, withNeighbours } from "./chord-in-key.ts";
import type { Harmony } from "./harmony.ts";
import FITTED from "./local-key-costs.json" with { type: "json" };
import { keyOptionsOf, noteChange, SHORT_PIECE, type Detail, type KeyedChord, type Note } from "./local-key-cues.ts";
import type { Placed } from "./moment.ts";

/** A chord as a numeral in a key. */
export interface Reading {
  readonly key: Key;
  readonly numeral: string;
  /** On the first chord of a new key, if it belongs to the old key too: its numeral there. */
  readonly pivot?: string;
}

/** What each cue costs, by its name and then by each detail in turn. One that is not listed costs nothing. */
export type KeyCosts = { readonly [detail: Detail]: KeyCosts | number | undefined };

type Table = ReadonlyMap<Detail, Table | number>;

/** The same as maps, in which a number is found without being made into text. */
function tableOf(costs: KeyCosts): Table {
  const table = new Map<Detail, Table | number>();
  for (const [detail, cost] of Object.entries(costs)) {
    if (cost !== undefined)
      table.set(/^-?\d+$/.test(detail) ? +detail : detail, typeof cost === "number" ? cost : tableOf(cost));
  }
  return table;
}

function pricing(costs: Table): (cues: (note: Note) => void) => number {
  let sum = 0;
  const note: Note = (cue, a, b, c, d) => {
    let cost = costs.get(cue);
    if (typeof cost === "object") cost = cost.get(a);
    if (typeof cost === "object" && b !== undefined) cost = cost.get(b);
    if (typeof cost === "object" && c !== undefined) cost = cost.get(c);
    if (typeof cost === "object" && d !== undefined) cost = cost.get(d);
    if (typeof cost === "number") sum += cost;
  };
  return (cues) => ((sum = 0), cues(note), sum);
}

const shippedTable = oncePer(tableOf);

/** Where the score itself changes key, a listener need not be persuaded. */
export function isFreeChange(chords: readonly Placed[], i: number): boolean {
  return !sameKey(chords[i].moment.key, chords[i - 1].moment.key);
}

/** The costs were fitted to whole chorales. A few chords are heard in the key that they are given in, unless they cadence elsewhere. */
const CHANGE_IN_A_SHORT_PIECE = 400;

interface Path {
  readonly key: Key;
  readonly cost: number;
  readonly before: Path | null;
}

function cheapestKeys(chords: readonly KeyedChord[], modulates: boolean, costs: KeyCosts): Key[] {
  // Costs that are being fitted change from call to call.
  const priced = pricing(costs === FITTED ? shippedTable(costs) : tableOf(costs));
  const changes = new Map<number, number>();
  const changeCost = (from: Key, to: Key): number => {
    const kind = 4 * (to.tonic - from.tonic) + (hasMinorThird(from) ? 2 : 0) + (hasMinorThird(to) ? 1 : 0);
    return changes.get(kind) ?? entry(changes, kind, () => priced((note) => noteChange(note, from, to)));
  };
  let paths: Path[] = [];
  let leaving: number[] = [];
  let i = 0;
  for (const options of keyOptionsOf(chords, modulates)) {
    const free = i > 0 && isFreeChange(chords, i);
    const last = paths;
    paths = options.map((option) => {
      const entering =
        priced(option.entering) + (chords.length < SHORT_PIECE && !option.confirmed ? CHANGE_IN_A_SHORT_PIECE : 0);
      let [before, least]: [Path | null, number] = [null, i > 0 ? Infinity : 0];
      last.forEach((path, k) => {
        const { key } = path;
        const stays = free || sameKey(key, option.key);
        const cost = path.cost + (stays ? 0 : leaving[k] + entering + changeCost(key, option.key));
        if (cost < least) [before, least] = [path, cost];
      });
      return { key: option.key, before, cost: least + priced(option.being) };
    });
    leaving = options.map((option) => priced(option.leaving));
    i++;
  }
  const keys: Key[] = [];
  for (let path: Path | null = paths.toSorted((a, b) => a.cost - b.cost)[0]; path; path = path.before)
    keys.push(path.key);
  return keys.reverse();
}

/** Reads a progression in the keys that an analyst would hear, naming the pivot chord where there is one. */
export function readInLocalKeys(
  progression: readonly (Placed & Pick<KeyedChord, "settled" | "sung">)[],
  modulates = true,
  costs: KeyCosts = FITTED,
): (Reading & { readonly read: Harmony })[] {
  const chords = withNeighbours(progression);
  const keys = cheapestKeys(chords, modulates, costs);
  return chords.map((chord, i) => {
    const { harmony, moment, settled } = chord;
    const read = (!settled && !moment.pinnedChord && inKey(chord, keys[i])) || harmony;
    const changes = i > 0 && !sameKey(keys[i - 1], keys[i]) && !moment.opens && isDiatonic(read);
    const pivot = changes ? inKey(chord, keys[i - 1]) : undefined;
    return { key: read.key, numeral: read.label, pivot: pivot && isDiatonic(pivot) ? pivot.label : undefined, read };
  });
}
