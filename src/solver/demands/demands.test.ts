import fc from "fast-check";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../app/state/examples.ts";
import { readText } from "../../formats/text.ts";
import { harmonize, harmonizeWithDrafts } from "../../harmonize/harmonize.ts";
import { judgeOf } from "../../rules/judge.ts";
import { QUARTER } from "../../score/score.ts";
import { SATB_VOICES } from "../../score/voice.ts";
import { tailoredStyle } from "../../styles/tailor.ts";
import { everySetting } from "../../testing/exhaustive.ts";
import { alternatives, errorsIn, numerals, repeated, set } from "../../testing/music.ts";

const SMALL = { style: "textbook", chords: ["I", "I6", "ii6", "IV", "V", "V6", "vi"] };
const tunes = (length) =>
  fc.array(fc.constantFrom("C5", "D5", "E5", "G4", "A4", "B4"), { minLength: length, maxLength: length });
const labels = (path) => path.map(({ sonority }) => sonority.harmony.label);
const struck = (path) => labels(path.filter(({ sonority }) => !sonority.struck));
const byChords = (path) => `${labels(path)}`;
const byFirstSonority = ([{ sonority }]) => `${sonority.harmony.id} ${sonority.notes.map(({ midi }) => midi)}`;
const triad = (label) => label.replace(/\d/g, "");
const cheapest = (settings, test) =>
  settings.reduce((best, { cost, path }) => (test(path) ? Math.min(best, cost) : best), Infinity);
const outcome = (result) =>
  result.status === "optimal" ? result.objective : result.status === "relaxed" ? Infinity : result.status;

test("counts of chords are met at the least cost that brute force finds", async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(
    tunes(5),
    fc.constantFrom("vi", "IV", "I6"),
    fc.integer({ min: 1, max: 3 }),
    fc.nat(1),
    async (notes, chord, atLeast, atMost) => {
      const score = readText({ key: "C", soprano: notes.join(" ") });
      const best = cheapest(await everySetting(score, SMALL, (path) => `${struck(path)}`), (path) => {
        const used = struck(path);
        return (
          used.filter((label) => (chord === "I6" ? label : triad(label)) === chord).length >= atLeast &&
          used.filter((label) => triad(label) === "V").length <= atMost
        );
      });
      expect(
        outcome(
          await harmonize(score, {
            ...SMALL,
            counts: [
              { chord, atLeast },
              { chord: "V", atMost },
            ],
          }),
        ),
      ).toBe(best);
      outcomes.add(best < Infinity);
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 14 });
  expect(outcomes.size).toBe(2);
});

test.each(["same", "different"])(
  "a repeated phrase gets the %s harmony at the least cost that brute force finds",
  async (wanted) => {
    let bound = 0;
    const property = fc.asyncProperty(tunes(3), async (notes) => {
      const score = {
        ...readText({ key: "C", meter: "3/4", soprano: [...notes, ...notes].join(" ") }),
        fermatas: [2 * QUARTER, 5 * QUARTER],
      };
      const all = await everySetting(score, SMALL, byChords);
      const best = cheapest(all, (path) => {
        const used = labels(path).map(wanted === "same" ? String : triad);
        return (`${used.slice(0, 3)}` === `${used.slice(3)}`) === (wanted === "same");
      });
      expect(outcome(await harmonize(score, { ...SMALL, repeatedPhrases: wanted }))).toBe(best);
      bound += +(best > cheapest(all, () => true));
    });
    await fc.assert(property, { seed: 12, numRuns: 10 });
    expect(bound).toBeGreaterThan(0);
  },
);

test("the jump at a repeat keeps the rules at the least cost that brute force finds", async () => {
  const judge = judgeOf(tailoredStyle({ style: "textbook" }));
  let bound = 0;
  const property = fc.asyncProperty(tunes(4), async (notes) => {
    const score = repeated(readText({ key: "C", soprano: notes.join(" ") }));
    const all = await everySetting(score, SMALL, byFirstSonority);
    const best = cheapest(
      all,
      (path) => judge.motion(path.at(-1).sonority, path[0].sonority, false, Infinity) < Infinity,
    );
    const result = await harmonize(score, SMALL);
    expect(outcome(result)).toBe(best);
    if (best < Infinity) expect(errorsIn(result.score)).toEqual([]);
    bound += +(best > cheapest(all, () => true));
  });
  await fc.assert(property, { seed: 13, numRuns: 25 });
  expect(bound).toBeGreaterThan(2);
});

test("a voice that is given at one end of a jump only is still free at the other", async () => {
  const judge = judgeOf(tailoredStyle({ style: "textbook" }));
  const property = fc.asyncProperty(tunes(4), fc.constantFrom("G2", "C3", "F3", "D3"), async (notes, last) => {
    const score = repeated(readText({ key: "C", soprano: notes.join(" "), bass: `* * * ${last}` }));
    const all = await everySetting(score, SMALL, byFirstSonority);
    const best = cheapest(
      all,
      (path) => judge.motion(path.at(-1).sonority, path[0].sonority, false, Infinity) < Infinity,
    );
    expect(outcome(await harmonize(score, SMALL))).toBe(best);
  });
  await fc.assert(property, { seed: 15, numRuns: 12 });
});

test("the way into a second ending is judged, and pins that clash there are named", async () => {
  const plain = readText({ key: "C", meter: "2/4", soprano: "E5 C5 B4 D5 D5 C5", bass: "C3 C3 G3 G3 D3 C3" });
  const bars = [plain.bars[0], { ...plain.bars[1], ending: [1], repeatTimes: 2 }, { ...plain.bars[2], ending: [2] }];
  const { status, conflict, findings } = await harmonize({ ...plain, bars }, { style: "textbook" });
  expect(status).toBe("relaxed");
  const across = findings.find(({ message }) => message.includes("jump into this ending"));
  expect(across).toMatchObject({ rule: "parallel-octaves", since: 1, time: 4 });
  expect(conflict.rules).toEqual(["parallel-octaves"]);
});

test("pins that clash only at the repeat make a conflict of their own", async () => {
  const score = repeated(readText({ key: "C", soprano: "C5 E5 F5 D5", bass: "C3 C3 A2 D3" }));
  const { conflict } = await harmonize(score, { style: "textbook" });
  expect(conflict.pins.map(({ time, voice }) => time + voice)).toEqual(["0soprano", "0bass", "3soprano", "3bass"]);
  expect(conflict.message).toContain("the jump from bar 1, beat 4 to bar 1, beat 1");
});

test("each alternative is the best that brute force finds apart from those before", async () => {
  const property = fc.asyncProperty(tunes(6), async (notes) => {
    const score = readText({ key: "C", soprano: notes.join(" ") });
    const all = await everySetting(score, SMALL, byChords);
    const results = await alternatives(score, 3, SMALL);
    fc.pre(results[0].status === "optimal" && results.length === 3);
    results.forEach((result, i) => {
      const apart = (path) =>
        results
          .slice(0, i)
          .every(({ steps }) => steps.filter(({ chord }, k) => triad(chord) !== triad(labels(path)[k])).length >= 2);
      expect(outcome(result)).toBe(cheapest(all, apart));
    });
  });
  await fc.assert(property, { seed: 14, numRuns: 6 });
});

test.each(["hymn", "chorale", "textbook"])(
  "in %s, any two alternatives differ in a fifth of their chords",
  async (style) => {
    const results = await alternatives(EXAMPLES[0].make(), 3, { style, ...(style === "chorale" && { decoration: 0 }) });
    const objectives = results.map(({ objective }) => objective);
    expect(objectives).toEqual(objectives.toSorted((a, b) => a - b));
    const chordAt = ({ steps }, time) => {
      const step = steps.findLast((own) => own.time <= time);
      return `${[...new Set(SATB_VOICES.map((voice) => step[voice].replace(/\d$/, "")))].sort()}`;
    };
    for (const [a, b] of [
      [0, 1],
      [0, 2],
      [1, 2],
    ]) {
      const times = results[a].steps.map(({ time }) => time);
      expect(
        times.filter((time) => chordAt(results[a], time) !== chordAt(results[b], time)).length,
      ).toBeGreaterThanOrEqual(times.length / 5);
    }
  },
);

test("when every chord is pinned, alternatives differ in voicing", async () => {
  const [first, second] = await alternatives(readText({ chords: "I vi IV V I6 ii6 V7 I I IV" }), 2);
  expect(numerals(second)).toEqual(numerals(first));
  expect(
    first.steps.filter((step, i) => SATB_VOICES.some((voice) => step[voice] !== second.steps[i][voice])).length,
  ).toBeGreaterThanOrEqual(2);
});

test("a result that is cut short says so, with its gap", async () => {
  const score = EXAMPLES[0].make();
  const counts = [{ chord: "iii", atLeast: 4 }];
  const [hurried, proved] = [
    await harmonize(score, { counts, timeLimit: 1e-6 }),
    await set(score, { style: "hymn", counts }),
  ];
  expect([proved.status, proved.gap, numerals(proved).filter((label) => triad(label) === "iii").length >= 4]).toEqual([
    "optimal",
    0,
    true,
  ]);
  expect(hurried.status).not.toBe("optimal");
  expect(hurried.conflict.message).toMatch(/^No setting was found that can use iii/);
  expect(hurried.objective - hurried.gap).toBeLessThanOrEqual(proved.objective);
});

test("a demand that cannot be met is named, and comes as near as it can", async () => {
  const result = await harmonize(readText({ key: "C", soprano: "E4 D4 C4" }), {
    counts: [{ chord: "vi", atLeast: 3 }],
  });
  expect(result).toMatchObject({ status: "relaxed", findings: [{ rule: "chord-count" }] });
  expect(result.conflict.message).toMatch(/^No setting can use vi at least 3 times/);
});

test("a setting that meets the demands is told of while the proof goes on, and the result is the same", async () => {
  const score = readText({ key: "C", soprano: "E4 F4 G4 A4 G4 F4 E4 D4 C4:4 ".repeat(3) });
  const options = { style: "chorale", repeatedPhrases: "different" };
  const drafts = [];
  const result = await harmonizeWithDrafts(score, options, (draft) => drafts.push(draft));
  expect(drafts.length).toBeGreaterThan(0);
  for (const { status, objective, gap, findings, score: setting } of drafts) {
    expect([status, findings, errorsIn(setting)]).toEqual(["feasible", [], []]);
    expect([objective >= result.objective, objective - gap <= result.objective]).toEqual([true, true]);
  }
  expect([result.status, result.steps]).toEqual(["optimal", (await harmonize(score, options)).steps]);
});
