import { FORBIDDEN } from "../../rules/ruling.ts";
import { MOST_VOICES } from "../../score/choirs.ts";
import { nodesOf, type Group, type Layer } from "../graph/graph.ts";

// The cost of the best path to a node, worked out on demand. Every question comes with a limit, and is answered
// either exactly or with a lower bound above that limit. Most chords are thus dismissed before they are voiced,
// and most arcs before a rule is run on them, yet nothing that could be optimal is lost.

/** Hears of an arc into a node, and answers with the greatest total that is still of interest. */
export type Visit = (from: Group, node: number, total: number) => number;

/** The cost of the best path up to and including a node, or a lower bound above `limit`. */
export function reachOf(group: Group, node: number, limit: number): number {
  const { reach, exact, costs } = nodesOf(group);
  if (exact[node] || reach[node] > limit) return reach[node];
  let best = Infinity;
  // Costs are whole numbers, so only a total that is at least 1 less is an improvement.
  const beyond = arcsInto(group, node, limit - costs[node], (_from, _source, total) => (best = total) - 1);
  exact[node] = best < Infinity;
  return (reach[node] = Math.min(best, beyond) + costs[node]);
}

/** Whether a path might reach the group within `limit`, as far as its chord alone can tell. */
export function withinReach(group: Group, limit: number): boolean {
  const { before } = group.layer;
  if (group.floor > limit) return false;
  if (group.holds) {
    withinReach(group.holds, limit - group.cost);
    if (!group.nodes) group.floor = Math.max(group.floor, group.holds.floor + group.cost);
  } else if (before && !group.changes) {
    let least = Infinity;
    for (let i = 0; i < before.groups.length && before.floors[i] < least; i++) {
      least = Math.min(least, before.groups[i].floor + changeInto(group, before, i));
    }
    group.floor = least + group.cost;
  }
  return group.floor <= limit;
}

/** A pair of chords is scored once for all its voicings. Callers ask in the order of the layer before. */
function changeInto(to: Group, before: Layer, index: number): number {
  const changes = (to.changes ??= []);
  if (index === changes.length) {
    const { costs, judge } = to.layer.engine;
    const from = before.groups[index];
    const broken = from.unresolved ? FORBIDDEN : judge.chords(from, to);
    changes.push(broken === FORBIDDEN ? broken : broken + costs.progression(from, to));
  }
  return changes[index];
}

/**
 * Visits the arcs into a node by which the cost from the start, without the node's own, is at most `limit`.
 * Gives a lower bound on the totals of all the other arcs.
 */
export function arcsInto(group: Group, node: number, limit: number, visit: Visit): number {
  const { before } = group.layer;
  if (!before) return Infinity;
  return group.holds ? holdArc(group, group.holds, node, limit, visit) : strikeArcs(group, before, node, limit, visit);
}

/** A held chord has one way in, and its free voices make no moves to pay for. */
function holdArc(to: Group, from: Group, node: number, limit: number, visit: Visit): number {
  const { sources, sonorities } = nodesOf(to).voicings;
  const source = sources[node];
  const broken = to.layer.engine.judge.motion(
    nodesOf(from).voicings.sonorities[source],
    sonorities[node],
    false,
    Infinity,
  );
  const total = broken === FORBIDDEN ? broken : broken + reachOf(from, source, limit - broken);
  if (total > limit) return total;
  visit(from, source, total);
  return Infinity;
}

function strikeArcs(to: Group, before: Layer, node: number, limit: number, visit: Visit): number {
  const { slot, engine } = to.layer;
  const { midi, sonorities } = nodesOf(to).voicings;
  const motion = engine.costs.motion;
  const { count } = slot.roles;
  let beyond = Infinity;
  for (let i = 0; i < before.groups.length; i++) {
    if (before.floors[i] > limit) return Math.min(beyond, before.floors[i]);
    const from = before.groups[i];
    const change = changeInto(to, before, i);
    if (!withinReach(from, limit - change)) {
      beyond = Math.min(beyond, from.floor + change);
      continue;
    }
    const { reach, voicings } = nodesOf(from);
    let floor = Infinity;
    for (let source = 0; source < reach.length; source++) {
      let arc = change;
      for (let voice = 0; voice < count && reach[source] + arc <= limit; voice++) {
        const last = voicings.midi[MOST_VOICES * source + voice];
        const next = midi[MOST_VOICES * node + voice];
        if (last && next) arc += motion(voice, next - last, slot);
      }
      if (reach[source] + arc <= limit) {
        arc += engine.judge.motion(
          voicings.sonorities[source],
          sonorities[node],
          slot.afterBreath,
          limit - reach[source] - arc,
        );
        reachOf(from, source, limit - arc);
      }
      const total = reach[source] + arc;
      if (total <= limit) limit = visit(from, source, total);
      else if (total < beyond) beyond = total;
      if (reach[source] < floor) floor = reach[source];
    }
    from.floor = floor;
  }
  return beyond;
}
