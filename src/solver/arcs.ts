import { BASS } from "../rules/sonority.ts";
import { FORBIDDEN } from "../rules/style.ts";
import type { Engine, Group, Layer } from "./graph.ts";
import type { Slot } from "./slots.ts";

/** Hears of an arc into a node, and answers with the greatest total that is still of interest. */
export type Visit = (from: Group, node: number, total: number) => number;

/**
 * Visits the arcs into one node by which the cost from the start, less the node's own, is at most `limit`.
 * Arcs are not stored: there are millions, and the cheap parts of an arc's cost rule out most before any rule is run.
 */
export type ArcsInto = (node: number, limit: number, visit: Visit) => void;

const SPAN = 256;

/** Each voice's cost by semitones moved, in one array. A voice that rests on either side moves for nothing. */
function motionTable(before: Slot, slot: Slot, { style }: Engine): Float64Array {
  const table = new Float64Array(4 * SPAN);
  for (let voice = 0; voice <= BASS; voice++) {
    if (before.given[voice] === "rest" || slot.given[voice] === "rest") continue;
    for (let move = -96; move <= 96; move++) {
      table[voice * SPAN + SPAN / 2 + move] = style.costs.motion(voice, move, slot.afterBreath);
    }
  }
  return table;
}

export function arcsBetween(before: Layer, slot: Slot, engine: Engine): (group: Group) => ArcsInto {
  const motion = motionTable(before.slot, slot, engine);
  return (group) => (group.holds ? holdArcs(group, group.holds, engine) : strikeArcs(before, group, motion, engine));
}

/** A held chord has one way in, and its voices make no moves of their own to pay for. */
function holdArcs({ voicings }: Group, from: Group, { judge }: Engine): ArcsInto {
  return (node, limit, visit) => {
    const source = voicings.sources[node];
    if (from.reach[source] === Infinity) return;
    const broken = judge.motion(from.voicings.sonorities[source], voicings.sonorities[node], false, Infinity);
    const total = from.reach[source] + broken;
    if (total <= limit && total < FORBIDDEN) visit(from, source, total);
  };
}

function strikeArcs(before: Layer, to: Group, motion: Float64Array, { style, judge }: Engine): ArcsInto {
  // A pair of chords is scored once for all its voicings.
  const entries: { from: Group; change: number; least: number }[] = [];
  for (const from of before.groups) {
    if (from.unresolved) continue;
    const broken = judge.chords(from, to);
    if (broken === FORBIDDEN) continue;
    const change = broken + style.costs.progression(from, to);
    entries.push({ from, change, least: change + from.reach[from.order[0]] });
  }
  entries.sort((a, b) => a.least - b.least);

  const { midi, sonorities } = to.voicings;
  const { afterBreath } = to.moment;
  return (node, limit, visit) => {
    const soprano = SPAN / 2 + midi[4 * node];
    const alto = SPAN / 2 + SPAN + midi[4 * node + 1];
    const tenor = SPAN / 2 + 2 * SPAN + midi[4 * node + 2];
    const bass = SPAN / 2 + 3 * SPAN + midi[4 * node + 3];
    for (let e = 0; e < entries.length && entries[e].least <= limit; e++) {
      const { from, change } = entries[e];
      const { order, reach } = from;
      const last = from.voicings.midi;
      for (let k = 0; k < order.length; k++) {
        const source = order[k];
        const base = reach[source] + change;
        if (base > limit) break;
        const at = 4 * source;
        const moved =
          base +
          motion[soprano - last[at]] +
          motion[alto - last[at + 1]] +
          motion[tenor - last[at + 2]] +
          motion[bass - last[at + 3]];
        if (moved > limit) continue;
        const total =
          moved + judge.motion(from.voicings.sonorities[source], sonorities[node], afterBreath, limit - moved);
        if (total <= limit && total < FORBIDDEN) limit = visit(from, source, total);
      }
    }
  };
}
