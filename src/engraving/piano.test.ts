import { expect, test } from "vitest";
import { asPerformed } from "../arranging/accompaniment/accompaniment.ts";
import { readText } from "../formats/text.ts";
import { PUBLISHED } from "../testing/tunes.ts";
import { layOut } from "./layout.ts";
import { voiceAt } from "./locate.ts";

const measure = (text, size) => (text.length * size) / 2;
const systemsOf = (typed, accompaniment, more = {}) =>
  layOut(asPerformed({ ...readText(typed), accompaniment, ...more }), 2000, measure, { symbols: true });
const columnsOf = (system) => system.bars.flatMap(({ columns }) => columns);

test("the piano has a braced pair of staves under the choir, on which no click writes", () => {
  const [system] = systemsOf(PUBLISHED, { pattern: "broken" });
  expect(system.staves.map(({ joinedBy }) => joinedBy)).toEqual(["bracket", "bracket", "brace", "brace"]);
  expect(system.staffY.map((top) => voiceAt(system, top + 20, "alto"))).toEqual(["alto", "bass", null, null]);
  expect(system.bars[0].columns.filter(({ strikes }) => strikes.length > 0)).toHaveLength(8);
});

test("a chord's accidentals stand clear of each other, and hold for the bar", () => {
  const typed = { key: "C", soprano: "A#4:2 A#4:2", alto: "F#4:2 F#4:2", tenor: "C#3:2 C#3:2", bass: "F#2:2 F#2:2" };
  const [first, second] = columnsOf(systemsOf(typed, { pattern: "doubling" })[0]).flatMap(({ strikes }) =>
    strikes.filter(({ staff }) => staff === 2),
  );
  const [upper, lower] = first.accidentals;
  expect(upper.shift - lower.shift).toBeGreaterThanOrEqual(10);
  expect(second.accidentals).toEqual([]);
});

test("a capo's shapes get a row of their own", () => {
  const typed = { key: "F", soprano: "F4:4 F4:4", chords: "F Bb" };
  const [[plain], [system]] = [{}, { capo: 3 }].map((more) => systemsOf(typed, undefined, more));
  expect(columnsOf(system).flatMap(({ symbol }) => symbol?.capo.text ?? [])).toEqual(["Capo 3: (D)", "(G)"]);
  expect(system.symbolY).toBeGreaterThan(plain.symbolY);
});
