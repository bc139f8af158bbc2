import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { harmonize } from "../harmonize/harmonize.ts";
import { pinChord } from "../score/chord-edits.ts";
import { writeNote } from "../score/note-edits.ts";
import { QUARTER } from "../score/score.ts";
import { errorsIn } from "../testing/music.ts";
import { typed } from "../testing/typed.ts";
import { parsePitch } from "../theory/pitch.ts";
import { chordOptions } from "./chord-options.ts";
import { fixesFor } from "./fixes.ts";
import { pitchObjections } from "./pitch-options.ts";

const line = (...names) => fc.array(fc.constantFrom(...names.join(" ").split(" ")), { minLength: 6, maxLength: 6 });
const pinSets = fc.record({
  soprano: line("C5 D5 E5 G4 A4 B4 F4 *"),
  bass: line("C3 D3 E3 F3 G2 A2 * * * * * *"),
  chord: line("I V7 ii6 vi I64 * * * * * * * * * * * * *"),
});

function scoreOf(lines, keep = () => true) {
  const text = (voice) => lines[voice].map((name, time) => (keep({ time, voice }) ? name : "*")).join(" ");
  return readText({ key: "C", soprano: text("soprano"), bass: text("bass"), chords: text("chord") });
}

test.each(["textbook", "hymn", "article"])(
  "in %s, a conflict is infeasible, and needs each of its pins",
  async (style) => {
    const sizes = new Set();
    const property = fc.asyncProperty(pinSets, async (lines) => {
      const { conflict } = await harmonize(scoreOf(lines), { style });
      if (!conflict) return;
      const statusWith = async (pins) => {
        const score = scoreOf(lines, ({ time, voice }) => pins.some((pin) => pin.time === time && pin.voice === voice));
        return (await harmonize(score, { style })).status;
      };
      expect(await statusWith(conflict.pins)).toBe(style === "article" ? "infeasible" : "relaxed");
      for (const pin of conflict.pins)
        expect(await statusWith(conflict.pins.filter((other) => other !== pin))).toBe("optimal");
      sizes.add(conflict.pins.length);
    });
    await fc.assert(property, { seed: 21, numRuns: 16 });
    expect(sizes.size).toBeGreaterThan(1);
  },
);

test("a relaxed setting keeps the pins, breaks no more than it must, and marks each break", async () => {
  const pins = { key: "C", soprano: "E5 C5 D5 B4 C5", bass: "C3 C3 D3 G3 C3" };
  const { status, score, findings } = await harmonize(readText(pins));
  expect([status, typed(score, "soprano"), typed(score, "bass")]).toEqual(["relaxed", pins.soprano, pins.bass]);
  expect(findings).toMatchObject([{ rule: "parallel-octaves", time: 2, bar: 1, beat: 3, voices: ["soprano", "bass"] }]);
  expect(errorsIn(score)).toEqual(["parallel-octaves 2 sb"]);
});

test("every fix on offer leaves a piece that can be harmonized", async () => {
  let offered = 0;
  const property = fc.asyncProperty(pinSets, async (lines) => {
    const score = { ...scoreOf(lines), settings: { style: "textbook" } };
    const { conflict } = await harmonize(score);
    if (!conflict) return;
    const whole = (await fixesFor(score, conflict)).filter(({ next }) => !next);
    expect(whole).not.toEqual([]);
    for (const fix of whole) expect((await harmonize(fix.score)).status).toBe("optimal");
    offered += whole.length;
  });
  await fc.assert(property, { seed: 22, numRuns: 8 });
  expect(offered).toBeGreaterThan(3);
});

test("a chord is offered exactly when pinning it leaves a complete setting", async () => {
  const numerals = ["I", "I64", "ii6", "iii", "IV", "V", "V42", "vi", "viio6", "V65/V"];
  const verdicts = new Set();
  const property = fc.asyncProperty(
    line("C5 D5 E5 G4 A4 B4"),
    line("C3 F3 G2 * * * * * *"),
    fc.nat(5),
    fc.boolean(),
    async (soprano, bass, beat, repeats) => {
      const plain = readText({ key: "C", meter: "3/4", soprano: soprano.join(" "), bass: bass.join(" ") });
      const score = { ...plain, bars: plain.bars.with(1, { ...plain.bars[1], ...(repeats && { repeatTimes: 2 }) }) };
      for (const { numeral, verdict } of await chordOptions(score, beat * QUARTER, numerals)) {
        const { status } = await harmonize(pinChord(score, beat * QUARTER, numeral));
        if (verdict !== "untried")
          expect([numeral, verdict]).toEqual([numeral, status === "optimal" ? "fits" : "fails"]);
        verdicts.add(verdict);
      }
    },
  );
  await fc.assert(property, { seed: 23, numRuns: 8 });
  expect([...verdicts]).toEqual(expect.arrayContaining(["fits", "fails"]));
});

test("chords are ranked, and those that fail say why", async () => {
  const options = await chordOptions(readText({ key: "C", soprano: "E4 F4 D4:2 C4:4" }), 4 * QUARTER, ["V", "vi", "I"]);
  expect(options.map(({ numeral }) => numeral)).toEqual(["I", "vi", "V"]);
  expect(options[2].reason).toContain("the soprano's C4 is not in the pinned chord V");
});

test("a pitch is marked as impossible exactly when it is", async () => {
  const score = readText({ key: "C", soprano: "C5 D5 E5", bass: "C3 * *", chords: "* * I" });
  const span = { start: QUARTER, length: QUARTER };
  const pitches = ["D3", "F3", "B1"].map(parsePitch);
  expect(pitchObjections(score, "bass", span, pitches).map((objection) => objection?.reason)).toEqual([
    "Parallel octaves: soprano C5 to D5, bass C3 to D3.",
    undefined,
    "Too low for the bass.",
  ]);
  const tune = readText({ key: "C", soprano: "C5 D5 E5", bass: "C3 * C3" });
  const scale = "G2 A2 B2 C3 D3 E3 F3 G3".split(" ").map(parsePitch);
  const objections = pitchObjections(tune, "bass", span, scale);
  for (const [i, pitch] of scale.entries()) {
    const { status } = await harmonize(writeNote(tune, "bass", span, pitch));
    expect([pitch, !!objections[i]?.impossible]).toEqual([pitch, status === "relaxed"]);
  }
});
