import { expect, test } from "vitest";
import { SATB, voicesOf } from "../score/choir.ts";
import { CHOIRS, withDescant, withMelodyIn } from "../score/choirs.ts";
import { gainOf, panOf, USUAL_MIX } from "./mix.ts";

const audible = (mix, choir = SATB) => voicesOf({ choir }).filter((voice) => gainOf(mix, choir, voice) > 0);

test("a solo silences the other voices, and a mute its own", () => {
  expect(audible({ alto: { mute: true } })).toEqual(["soprano", "tenor", "bass"]);
  expect(audible({ alto: { solo: true } })).toEqual(["alto"]);
});

test("a solo that is left on a voice of another choir silences nothing", () => {
  expect(audible({ tenor: { solo: true } }, CHOIRS.SA)).toEqual(["soprano", "alto"]);
});

test.each(Object.values(CHOIRS))("in $name the melody is in front wherever it lies, and the sides balance", (plain) => {
  for (const melody of voicesOf({ choir: plain })) {
    const choir = withDescant(withMelodyIn(plain, melody), true);
    const gain = (voice) => gainOf(USUAL_MIX, choir, voice);
    expect(voicesOf({ choir }).filter((voice) => gain(voice) >= gain(melody))).toEqual([melody]);
  }
  expect(voicesOf({ choir: plain }).reduce((sum, voice) => sum + panOf(plain, voice), 0)).toBeCloseTo(0);
});
