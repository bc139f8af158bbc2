import type { Harmony } from "../../analysis/harmony.ts";
import { givenNote, type Placed } from "../../analysis/moment.ts";
import { fitsAt, forcePins, type Fit } from "../../analysis/pins-in-chord.ts";
import type { Slot } from "../../analysis/slots.ts";
import { NON_CHORD_TONE, type Sonority } from "../../analysis/sonority.ts";
import { judgeOf, type Judge } from "../../rules/judge.ts";
import { FORBIDDEN } from "../../rules/ruling.ts";
import { Strength } from "../../score/meter.ts";
import { BREAK } from "../../styles/lenient.ts";
import type { Costs, Style } from "../../styles/style.ts";
import { voicerOf, type Voicer, type Voicings } from "./voicings.ts";

/** A style made ready for one piece. */
export interface Engine {
  readonly style: Style;
  readonly costs: Costs;
  readonly judge: Judge;
  readonly voicer: Voicer;
  readonly surcharge: Surcharge | null;
}

/** What is added to the style's own costs to steer a search. Only the first may be negative. */
export interface Surcharge {
  readonly chord: (slot: Slot, harmony: Harmony, struck: boolean) => number;
  readonly voicing: (slot: Slot, sonority: Sonority) => number;
}

export function engineOf(style: Style, costs: Costs): Engine {
  const judge = judgeOf(style);
  return { style, costs, judge, voicer: voicerOf(style, judge, costs), surcharge: null };
}

export function withSurcharge({ style, costs, judge, voicer }: Engine, surcharge: Surcharge): Engine {
  return { style, costs, judge, voicer, surcharge };
}

/** The nodes of one slot. */
export interface Layer {
  readonly slot: Slot;
  readonly before: Layer | undefined;
  readonly engine: Engine;
  /** In order of `floors`. Empty if no path reaches the slot. */
  groups: readonly Group[];
  /** Each group's floor at the time when the layer was finished. The first is the exact cost of the best path here. */
  floors: readonly number[];
}

/** The nodes of a slot that share a chord, struck at `moment`: one node for each voicing. */
export interface Group extends Placed {
  readonly layer: Layer;
  readonly fit: Fit;
  /** The group of the slot before whose chord this one holds, or null if it strikes its own. */
  readonly holds: Group | null;
  /** The next slot must hold this chord, to resolve a dissonance. */
  readonly unresolved: boolean;
  /** What the chord costs here, however it is voiced. */
  readonly cost: number;
  /** No path reaches any of its nodes for less. It rises as the search learns more. */
  floor: number;
  /** The cost of the change from each group of the layer before, as far as the search has asked. */
  changes: number[] | null;
  /** Listed only when the search first needs them. */
  nodes: Nodes | null;
}

export interface Nodes {
  readonly voicings: Voicings;
  /** What each node costs in itself. */
  readonly costs: readonly number[];
  /** A lower bound on the best path from the start up to and including each node. */
  readonly reach: number[];
  /** Whether that bound is the true cost. */
  readonly exact: boolean[];
}

/** A slot's groups: every chord that can be struck there, and every chord of the slot before that can be held. */
export function groupsOf(layer: Layer): Group[] {
  const { slot, before } = layer;
  const { style, costs, judge, surcharge } = layer.engine;
  const vocabulary = style.vocabulary(slot);
  const fits = fitsAt(slot, vocabulary, style.pace === "note");
  const groups: Group[] = [];

  function add({ harmony, moment }: Placed, fit: Fit, own: number, holds: Group | null, unresolved: boolean): void {
    let cost = own + (surcharge?.chord(slot, harmony, !holds) ?? 0);
    for (const figure of fit.figures) cost += costs.nonChordTone(figure, slot, !holds);
    // Part of a foreign note's price is paid with the chord, which is then dismissed before it is voiced.
    const foreign = fit.foreign ? BREAK : 0;
    const floor = cost + (holds?.floor ?? before?.floors[0] ?? 0);
    if (floor < FORBIDDEN)
      groups.push({
        harmony,
        moment,
        layer,
        fit,
        holds,
        unresolved,
        cost: cost + foreign,
        floor: floor + foreign,
        changes: null,
        nodes: null,
      });
  }

  for (let i = 0; i < vocabulary.length; i++) {
    const fit = fits.struck[i];
    if (!fit && !style.lenient) continue;
    const placed = { harmony: vocabulary[i], moment: slot };
    const cost = costs.chord(placed) + judge.chord(placed);
    if (fit) add(placed, fit, cost, null, fit.unresolved);
    if (style.lenient && fit?.unresolved !== false) add(placed, forcePins(placed.harmony, slot), cost, null, false);
  }
  for (const group of before && !slot.mustStrike ? before.groups : []) {
    const fit = mayHold(group, slot) && fits.held(group.harmony);
    if (!fit) continue;
    // On a beat, the voices sing a chord tone of the melody together, so that is a fresh chord.
    if (slot.onset && slot.strength >= Strength.Beat && !group.unresolved && fit.figures.length === 0) continue;
    add(group, fit, costs.hold(group, slot), group, group.unresolved && stillWaiting(fit, slot));
  }
  return groups;
}

/** A dissonance that began before the slot is still sounding. */
function stillWaiting({ notes }: Fit, slot: Slot): boolean {
  return notes.some(
    (note, voice) => note?.member === NON_CHORD_TONE && (givenNote(slot, voice) ?? slot).start < slot.start,
  );
}

/** A chord is not carried from a weak beat over a stronger one, unless the melody itself is. */
function mayHold(group: Group, slot: Slot): boolean {
  // Under a chart, where any note may be struck with any chord, the voices mark each beat that the tune marks.
  if (slot.texture && slot.onset && slot.strength >= Strength.Beat && !slot.pinnedChord) return group.unresolved;
  return (
    group.unresolved || !slot.onset || (slot.strength <= group.moment.strength && slot.strength < Strength.Downbeat)
  );
}

export function nodesOf(group: Group): Nodes {
  if (group.nodes) return group.nodes;
  const { harmony, fit, holds, cost, floor } = group;
  const { slot, engine, before } = group.layer;
  const voicings = holds
    ? engine.voicer.hold(nodesOf(holds).voicings, fit)
    : engine.voicer.strike(harmony, fit, slot.pinnedChord !== null);
  const nodes = { voicings, costs: [] as number[], reach: [] as number[], exact: [] as boolean[] };
  for (let i = 0; i < voicings.costs.length; i++) {
    const sonority = voicings.sonorities[i];
    const own =
      voicings.costs[i] + engine.costs.place(sonority, slot) + (engine.surcharge?.voicing(slot, sonority) ?? 0);
    nodes.costs.push(cost + own);
    nodes.reach.push(floor + own);
    nodes.exact.push(!before);
  }
  return (group.nodes = nodes);
}
