import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { STYLES } from "../rules/styles/styles.ts";
import { audit } from "../testing/audit.ts";
import { set } from "../testing/music.ts";
import { engineOf, groupsOf, nodesOf } from "./graph.ts";
import { slotsOf } from "./slots.ts";

/** The best path with every arc scored in full, and no bound used. */
async function exhaustiveOptimum(score, style) {
  const slots = slotsOf(score, style.pace);
  const engine = engineOf(style, await style.costsFor(slots));
  let before;
  let nodes = [];
  for (const slot of slots) {
    const layer = { slot, before, engine, groups: [], floors: [0] };
    layer.groups = groupsOf(layer);
    nodes = layer.groups.flatMap((group) => {
      const { voicings, costs } = nodesOf(group);
      return voicings.sonorities.map((sonority, index) => {
        const arc = (from) => {
          if (group.holds) {
            const continues = from.group === group.holds && from.index === voicings.sources[index];
            return continues ? engine.judge.motion(from.sonority, sonority, false, Infinity) : Infinity;
          }
          if (from.group.unresolved) return Infinity;
          const moves = sonority.notes.map((note, v) =>
            engine.costs.motion(v, note.midi - from.sonority.notes[v].midi, slot),
          );
          const rules =
            engine.judge.chords(from.group, group) +
            engine.judge.motion(from.sonority, sonority, slot.afterBreath, Infinity);
          return moves.reduce((a, b) => a + b) + rules + engine.costs.progression(from.group, group);
        };
        const reach = before ? nodes.reduce((best, from) => Math.min(best, from.reach + arc(from)), Infinity) : 0;
        return { group, index, sonority, reach: reach + costs[index] };
      });
    });
    before = layer;
  }
  return nodes.reduce((best, node) => Math.min(best, node.reach), Infinity);
}

test.each([
  { key: "C", soprano: "E4 F4:0.5 G4:0.5 A4 D4:2 C4" },
  { key: "Gm", meter: "3/4", soprano: "D5 Eb5:0.5 D5:0.5 F#4 G4:2" },
  { key: "D", bass: "D3 G2 A2 D3", chords: "* * * I" },
])("the presolve loses no optimum of %j", async (pins) => {
  for (const style of ["textbook", "hymn"]) {
    expect((await set(pins, { style })).objective).toBe(await exhaustiveOptimum(readText(pins), STYLES[style]));
  }
});

test("a piece that runs past a checkpoint is solved", async () => {
  const { score } = await set({ key: "C", soprano: "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2 ".repeat(32) });
  expect(score.bars).toHaveLength(128);
  expect(audit(score)).toEqual([]);
});
