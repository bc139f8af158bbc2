import type { Moment } from "../../analysis/moment.ts";
import { ALTO, BASS, countVoices, SOPRANO, TENOR, voicesOn, type Sonority } from "../../analysis/sonority.ts";
import type { Range } from "../../score/range.ts";
import { FIFTH, ROOT, THIRD } from "../../theory/chord.ts";
import { MAJOR_SEVENTH, MAJOR_THIRD } from "../../theory/interval.ts";

/** Where each voice sings with ease. */
const TESSITURA: readonly Range[] = [
  [62, 76],
  [60, 71],
  [53, 64],
  [43, 57],
];

/** By semitones moved. The inner voices like to stay; the outer ones like to step, and the bass leaps freely. */
const MELODY_MOTION = [22, 2, 2, 12, 12, 20, 60, 28, 45, 45, 90, 90, 60];
const INNER_MOTION = [0, 1, 1, 7, 9, 17, 50, 34, 70, 70, 120, 120, 120];
const BASS_MOTION = [10, 0, 0, 5, 5, 5, 25, 7, 32, 32, 90, 90, 20];
const MOTION = [MELODY_MOTION, INNER_MOTION, INNER_MOTION, BASS_MOTION];

export function motionCost(voice: number, semitones: number, { afterBreath }: Moment): number {
  const cost = MOTION[voice][Math.abs(semitones)] ?? 120;
  return afterBreath ? cost >> 1 : cost;
}

function doublingCost(sonority: Sonority): number {
  const { tones, root, key, numeral, sixFour } = sonority.harmony;
  const singers = (member: number): number => countVoices(voicesOn(sonority, member));
  if (sonority.struck) return singers(THIRD) === 0 ? 25 : 0;
  if (singers(FIFTH) === 0) return singers(THIRD) > 1 ? 70 : numeral.seventh ? 10 : 28;
  const doubled = [ROOT, THIRD, FIFTH].find((member) => singers(member) > 1);
  if (doubled === undefined || sixFour) return 0;
  if (tones[doubled] === key.tonic + MAJOR_SEVENTH) return 60;
  if (tones[FIFTH] !== root + 1 || numeral.name === "N") return doubled === THIRD ? 0 : 16;
  if (doubled === ROOT) return 0;
  if (doubled === FIFTH) return numeral.inversion === 0 ? 16 : 3;
  return tones[THIRD] === root + MAJOR_THIRD ? 26 : numeral.inversion === 0 ? 10 : 0;
}

export function voicingCost(sonority: Sonority): number {
  let cost = doublingCost(sonority);
  sonority.notes.forEach((note, voice) => {
    const [low, high] = TESSITURA[voice];
    if (note && !note.given) cost += 4 * Math.max(low - note.midi, note.midi - high, 0);
  });
  const [soprano, alto, tenor, bass] = [SOPRANO, ALTO, TENOR, BASS].map((voice) => sonority.notes[voice]?.midi);
  if (tenor && bass) {
    // Close intervals turn muddy below C3, and a bass far from the rest sounds alone.
    if (tenor - bass < 5 && tenor > bass && bass < 48) cost += 8 * (48 - bass);
    cost += 3 * Math.max(tenor - bass - 16, 0);
  }
  // An alto that stays near the tune follows it, instead of droning on one note.
  if (soprano && alto) cost += 2 * Math.max(soprano - alto - 7, 0);
  return alto && tenor && alto - tenor > 9 ? cost + 4 : cost;
}
