import { rangeOf, lowestOf } from "../../score/choir.ts";
import { setPitch } from "../../score/note-edits.ts";
import { spanAt, type Exercise, type Score } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { harmoniesOf } from "../../analysis/harmony.ts";
import { alterInSignature } from "../../theory/key.ts";
import { midiOf, samePitch, type Pitch } from "../../theory/pitch.ts";
import { marksFor } from "../marks/mark.ts";
import { penaltyOf } from "../marks/scheme.ts";
import { pitchesOn } from "../pitches.ts";
import { openVoices } from "../sheet.ts";
import type { Dice } from "./dice.ts";

/** In semitones. A note that is further off is found by eye, and teaches nothing. */
const FARTHEST = 7;
/** For each chord. */
const MOST_TRIES = 10;

type Slip = readonly (readonly [Voice, Pitch])[];

/** What a student might have written at a time: other notes of the chord in one voice or two, or an accidental forgotten. */
function slipsAt(answer: Score, voices: readonly Voice[], time: number): Slip[] {
  const { key, signature } = barAt(answer, time);
  const { tones } = harmoniesOf(spanAt(answer.chords, time)?.numeral ?? "I", key)[0];
  const choices = voices.map((voice) => {
    const right = spanAt(answer.voices[voice], time)?.pitch as Pitch;
    const [low, high] = rangeOf(answer, voice);
    const midi = midiOf(right);
    const others = pitchesOn(tones, Math.max(low, midi - FARTHEST), Math.min(high, midi + FARTHEST));
    const plain = { ...right, alter: alterInSignature(right.letter, signature) };
    return [...others, plain].filter((pitch) => !samePitch(pitch, right)).map((pitch) => [voice, pitch] as const);
  });
  const pairs = choices.flatMap((own, i) =>
    own.flatMap((a) =>
      choices
        .slice(i + 1)
        .flat()
        .map((b) => [a, b]),
    ),
  );
  return [...choices.flat().map((one) => [one]), ...pairs];
}

/** The rules that a setting breaks, if each is broken once, each costs points, and at most one chord is wholly wrong. */
function clearFaults(score: Score, exercise: Exercise): string[] | null {
  const { deductions, remarks } = marksFor(score, exercise);
  const rules = [...new Set(deductions.map(({ rule }) => rule))];
  const wrongChords = deductions.filter((own) => penaltyOf(own, true) === "wrong chord");
  return remarks.length === 0 && rules.length === deductions.length && wrongChords.length < 2 ? rules : null;
}

/**
 * A faultless answer with `count` mistakes put in, or null if it has no room for them. Each is one fault, of a kind of
 * its own, and none stands next to another.
 */
export function withMistakes(answer: Score, exercise: Exercise, count: number, dice: Dice): Score | null {
  const times = answer.chords.map(({ start }) => start);
  const used: number[] = [];
  let planted = answer;
  for (const index of dice.shuffled([...times.keys()].slice(1))) {
    if (used.some((other) => Math.abs(other - index) < 2)) continue;
    const start = times[index];
    const voices = openVoices(exercise.sheet, start).filter((voice) => voice !== lowestOf(answer));
    const slips = dice.shuffled(slipsAt(answer, voices, start)).slice(0, MOST_TRIES);
    let chosen: Score | undefined;
    for (const slip of slips) {
      const score = slip.reduce((own, [voice, pitch]) => setPitch(own, { voice, start }, pitch), planted);
      const rules = clearFaults(score, exercise);
      if (rules?.length !== used.length + 1) continue;
      // Parallels are what students most need to see, so the search goes on while there are none.
      const hasParallels = rules.some((rule) => rule.startsWith("parallel"));
      if (hasParallels || !chosen) chosen = score;
      if (hasParallels) break;
    }
    if (!chosen) continue;
    planted = chosen;
    if (used.push(index) === count) return planted;
  }
  return null;
}
