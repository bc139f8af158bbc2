import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../advice/check.ts";
import { readText } from "../../formats/text.ts";
import { forChoir } from "../../harmonize/for-choir.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { choirOf, SATB } from "../../score/choir.ts";
import { CHOIR_IDS, withDescant } from "../../score/choirs.ts";
import { soundingNotes } from "../../score/notes.ts";
import { spanAt, withChoir } from "../../score/score.ts";
import { scoreLength } from "../../score/timeline.ts";
import { audit } from "../../testing/audit.ts";
import { alternatives, errorsIn, repeated, set, shareOf } from "../../testing/music.ts";
import { ODE, randomTunes, ST_ANNE } from "../../testing/tunes.ts";
import { typed } from "../../testing/typed.ts";
import { midiOf, pitchName } from "../../theory/pitch.ts";

const sungBy = (score, voice) => soundingNotes(score.voices[voice]).filter(({ pitch }) => pitch);
const heightAt = (notes, time) => midiOf(spanAt(notes, time).pitch);
const withoutDescant = (score) => withChoir(score, withDescant(choirOf(score), false));

describe.each([ST_ANNE, ODE])("over a tune in $key", (tune) => {
  test("it is a tune of its own, and changes nothing under it", async () => {
    const { score } = await set(tune, { style: "hymn", descant: true });
    expect(withoutDescant(score)).toEqual((await set(tune, { style: "hymn" })).score);
    expect([audit(score), errorsIn(score)]).toEqual([[], []]);

    const [descant, melody] = [sungBy(score, "descant"), sungBy(score, "soprano")];
    const heights = descant.map(({ pitch }) => midiOf(pitch));
    expect(shareOf(descant, ({ start }) => heightAt(descant, start) > heightAt(melody, start))).toBeGreaterThan(0.75);
    const inStep = ({ start, length }) => melody.some((note) => note.start === start && note.length === length);
    expect(shareOf(descant, inStep)).toBeLessThan(0.7);

    const together = descant
      .slice(1)
      .map(({ start }, i) => (heights[i + 1] - heights[i]) * (heightAt(melody, start) - heightAt(melody, start - 1)));
    expect(shareOf(together, (product) => product < 0)).toBeGreaterThan(shareOf(together, (product) => product > 0));
    const highest = descant.filter((_, i) => heights[i] === Math.max(...heights));
    expect(highest).toHaveLength(1);
    expect(highest[0].start / scoreLength(score)).toBeGreaterThan(0.6);
  });
});

test("it makes no consecutives with any choir, ornaments and the jump at a repeat included", async () => {
  const [choirs, styles] = [fc.constantFrom(...CHOIR_IDS), fc.constantFrom("hymn", "chorale")];
  const property = fc.asyncProperty(randomTunes, choirs, styles, async (pins, choir, style) => {
    const { score } = await harmonize(repeated(readText(pins)), {
      choir,
      style,
      descant: true,
      transpose: "auto",
      timeLimit: 2,
    });
    expect(sungBy(score, "descant").length).toBeGreaterThan(1);
    expect(audit(score).filter((fault) => /consecutives|leap/.test(fault))).toEqual([]);
    expect(
      check(score).findings.filter(({ severity, voices }) => severity === "error" && voices.includes("descant")),
    ).toEqual([]);
  });
  await fc.assert(property, { seed: 22, numRuns: 15 });
});

test("a published setting gets one though it breaks the rules, and stays as it is", async () => {
  const faulty = readText({
    key: "C",
    soprano: "G4 A4 G4:2",
    alto: "E4 F4 E4:2",
    tenor: "C4 D4 C4:2",
    bass: "C3 D3 C3:2",
  });
  const { status, score } = await harmonize(faulty, { descant: true });
  expect([status, withoutDescant(score).voices]).toEqual(["optimal", faulty.voices]);
  expect(errorsIn(score)).toEqual(errorsIn(faulty));
  expect(sungBy(score, "descant").length).toBeGreaterThan(1);
});

test("it comes and goes over an alternative that the user chose, and no other note moves", async () => {
  const [, { score: second }] = await alternatives(readText(ST_ANNE), 2);
  const { score } = await forChoir(second, withDescant(SATB, true));
  expect(sungBy(score, "descant").length).toBeGreaterThan(10);
  expect((await forChoir(score, SATB)).score).toEqual(second);
});

test("the user's own descant is kept and completed, and the harmony avoids consecutives with it", async () => {
  const soprano = "E4 F4 G4 A4 G4 F4 E4:2";
  const plain = await set({ key: "C", soprano }, { style: "hymn" });
  // The bass that the solver likes best, two octaves up.
  const doubled = plain.score.voices.bass
    .slice(0, 4)
    .map(({ pitch }) => pitchName({ ...pitch, octave: 5 }))
    .join(" ");
  const { score } = await set({ key: "C", soprano, descant: doubled }, { style: "hymn" });
  expect(typed(score, "descant")).toMatch(RegExp(`^${doubled} [A-G]`));
  expect(audit(score)).toEqual([]);
  const over = { ...score, voices: { ...plain.score.voices, descant: score.voices.descant } };
  expect(errorsIn(over).join()).toMatch(/octaves \d db/);
});
