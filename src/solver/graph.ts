import { judgeOf, type Judge } from "../rules/judge.ts";
import type { Placed } from "../rules/moment.ts";
import { NON_CHORD_TONE, SOPRANO } from "../rules/sonority.ts";
import { FORBIDDEN, type Style } from "../rules/style.ts";
import { Strength } from "../score/meter.ts";
import { finderFor, fitPins, type Fit } from "./fit.ts";
import type { Slot } from "./slots.ts";
import { voicerOf, type Voicer, type Voicings } from "./voicings.ts";

/** The nodes of one slot that share a chord, struck at `moment`: one node for each voicing. */
export interface Group extends Placed {
  readonly voicings: Voicings;
  /** The group of the slot before whose chord this one holds, or null if it strikes its own. */
  readonly holds: Group | null;
  /** The next slot must hold this chord, to resolve a dissonance. */
  readonly unresolved: boolean;
  /** What each node costs in itself. */
  readonly costs: Float64Array;
  /** The cost of the best path from the start up to and including each node. Filled by the forward pass. */
  readonly reach: Float64Array;
  /** The nodes that can be reached, cheapest first. Filled by the forward pass. */
  order: readonly number[];
}

export interface Layer {
  readonly slot: Slot;
  readonly groups: readonly Group[];
}

/** A style made ready for one piece. */
export interface Engine {
  readonly style: Style;
  readonly judge: Judge;
  readonly voicer: Voicer;
}

export function engineOf(style: Style): Engine {
  const judge = judgeOf(style);
  return { style, judge, voicer: voicerOf(style, judge) };
}

/** A slot's nodes: every chord that can be struck there, and every chord of the slot before that can be held. */
export function groupsAt(slot: Slot, before: Layer | undefined, { style, voicer }: Engine): Group[] {
  const vocabulary = style.vocabulary(slot);
  const find = finderFor(vocabulary, style);
  const groups: Group[] = [];

  function add(placed: Placed, voicings: Voicings, cost: number, holds: Group | null, unresolved: boolean): void {
    if (voicings.sonorities.length === 0 || cost === FORBIDDEN) return;
    const costs = new Float64Array(voicings.costs.length);
    for (let i = 0; i < costs.length; i++) {
      const melody = slot.given[SOPRANO] ? 0 : style.costs.melody(voicings.midi[4 * i], slot);
      costs[i] = cost + voicings.costs[i] + melody;
    }
    const reach = new Float64Array(costs.length).fill(Infinity);
    groups.push({
      harmony: placed.harmony,
      moment: placed.moment,
      voicings,
      holds,
      unresolved,
      costs,
      reach,
      order: [],
    });
  }

  for (const harmony of vocabulary) {
    const fit = fitPins(harmony, slot, true, find, style);
    if (!fit) continue;
    const placed = { harmony, moment: slot };
    const voicings = voicer.strike(harmony, fit, slot.pinnedChord !== null);
    add(placed, voicings, fit.cost + style.costs.chord(placed), null, fit.unresolved);
  }
  for (const group of before && !slot.mustStrike ? before.groups : []) {
    const fit = fitPins(group.harmony, slot, false, find, style);
    if (!fit || !mayHold(group, slot, fit)) continue;
    const unresolved = group.unresolved && hasNonChordTone(fit, (voice) => stillSounds(slot, voice));
    add(group, voicer.hold(group.voicings, fit), fit.cost + style.costs.hold(group, slot), group, unresolved);
  }
  return groups;
}

function stillSounds({ given, start }: Slot, voice: number): boolean {
  const note = given[voice];
  return note !== null && note !== "rest" && note.start < start;
}

function hasNonChordTone({ notes }: Fit, where: (voice: number) => boolean = () => true): boolean {
  return notes.some((note, voice) => note?.member === NON_CHORD_TONE && where(voice));
}

function mayHold(group: Group, slot: Slot, fit: Fit): boolean {
  if (group.unresolved || !slot.onset) return true;
  // A chord is not carried from a weak beat over a stronger one, and the voices sing each beat's chord tone together.
  if (slot.strength > group.moment.strength || slot.strength === Strength.Downbeat) return false;
  return slot.strength < Strength.Beat || hasNonChordTone(fit);
}
