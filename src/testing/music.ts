import { expect } from "vitest";
import { readText } from "../formats/text.ts";
import { harmoniesOf } from "../rules/harmony.ts";
import { sung } from "../rules/sonority.ts";
import { TEXTBOOK } from "../rules/styles/textbook.ts";
import { harmonize, type Harmonized } from "../solver/harmonize.ts";
import { parseKey } from "../theory/key.ts";
import { parsePitch, toneOf } from "../theory/pitch.ts";

/** "V7 G2 F3 B3 D4": a numeral, then the voices from the bass up. */
function sonority(text, key) {
  const [numeral, ...names] = text.split(" ");
  const [harmony] = harmoniesOf(numeral, parseKey(key));
  const notes = names
    .reverse()
    .map(parsePitch)
    .map((pitch) => sung(pitch, harmony.tones.indexOf(toneOf(pitch)), false));
  return { harmony, notes, pinned: false, struck: null };
}

/** The hard rules that one sonority, or two in a row, break. */
export function faults(first, second = undefined, key = "C") {
  const [from, to] = [first, second ?? first].map((text) => sonority(text, key));
  const { rules, limits } = TEXTBOOK;
  return rules
    .filter(({ cost }) => cost === Infinity)
    .filter(
      ({ rule }) =>
        rule.sonority?.(from, limits) || rule.sonority?.(to, limits) || (second && rule.motion?.(from, to, limits)),
    )
    .map(({ rule }) => rule.id);
}

export async function set(pins, options = {}) {
  const result = await harmonize(pins.bars ? pins : readText(pins), { style: "textbook", ...options });
  expect(result.status === "infeasible" ? result.conflict.message : null).toBeNull();
  return result as Harmonized;
}

export function numerals({ score }) {
  return score.chords.map((chord) => chord.numeral);
}
