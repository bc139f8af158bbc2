import { expect } from "vitest";
import { check } from "../advice/check.ts";
import { harmoniesOf } from "../analysis/harmony.ts";
import { sung } from "../analysis/sonority.ts";
import { readText } from "../formats/text.ts";
import { harmonize, settingsFor, type Harmonized } from "../harmonize/harmonize.ts";
import { harmonyVoicesOf } from "../score/choir.ts";
import { problemOf } from "../solver/problem.ts";
import { tailoredStyle } from "../styles/tailor.ts";
import { parseKey } from "../theory/key.ts";
import { midiOf, parsePitch, toneOf } from "../theory/pitch.ts";

/** "V7 G2 F3 B3 D4": a numeral, then the voices from the bass up. */
function sonority(text, key) {
  const [numeral, ...names] = text.split(" ");
  const [harmony] = harmoniesOf(numeral, parseKey(key));
  const notes = names
    .reverse()
    .map(parsePitch)
    .map((pitch) => sung(pitch, harmony.tones.indexOf(toneOf(pitch)), false));
  return { harmony, notes, descant: null, pinned: false, struck: null };
}

/** The hard rules that one sonority, or two in a row, break. */
export function faults(first, second = undefined, key = "C") {
  const [from, to] = [first, second ?? first].map((text) => sonority(text, key));
  const { rules, limits } = tailoredStyle({ style: "textbook" });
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
  expect(result.conflict?.message ?? null).toBeNull();
  return result as Harmonized;
}

/** The errors that the checker finds, as "rule time voices". */
export function errorsIn(score, settings = {}) {
  return check(score.bars ? score : readText({ key: "C", ...score }), settings)
    .findings.filter(({ severity }) => severity === "error")
    .map(({ rule, time, voices }) => `${rule} ${time} ${voices.map((voice) => voice[0]).join("")}`);
}

export async function alternatives(score, count, options = {}) {
  const results = [];
  for (const result of settingsFor(await problemOf(score, options))) if (results.push(result) === count) break;
  return results;
}

/** The score with a repeat sign after its last bar. */
export function repeated(score) {
  return { ...score, bars: score.bars.with(-1, { ...score.bars.at(-1), repeatTimes: 2 }) };
}

export function numerals({ score }) {
  return score.chords.map((chord) => chord.numeral);
}

/** What a choir sings at the start of each step, as MIDI numbers from the top down. Resting voices are left out. */
export function chordsSung({ score, steps }) {
  return steps.map((step) =>
    harmonyVoicesOf(score).flatMap((voice) => (step[voice] ? midiOf(parsePitch(step[voice])) : [])),
  );
}

export function shareOf(items, holds) {
  return items.filter(holds).length / items.length;
}
