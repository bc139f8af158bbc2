import { expect, test } from "vitest";
import { parseKey } from "../../theory/key.ts";
import { CHORALE } from "../chorale/chorale.ts";
import { changeFeatures, changeTable } from "./changes.ts";
import { classesIn } from "./chord-classes.ts";
import { POINTS } from "./weights.ts";

test("the solver's table of changes is the sum of the features that were fitted", async () => {
  const { changes } = await CHORALE.weights();
  const table = changeTable(changes, "chorale");
  for (const classes of ["C", "Am"].map((key) => classesIn(parseKey(key)))) {
    for (const context of ["strong", "opening", "offbeat", "cadence"]) {
      for (const to of classes.filter(({ id }) => id % 7 === 0)) {
        const sum = (from) =>
          changeFeatures(from, to, context, "chorale").reduce((all, name) => all + (changes[name] ?? 0), 0);
        expect([...table(classes, context)(to)]).toEqual(classes.map((from) => Math.exp(sum(from) / POINTS)));
      }
    }
  }
});
