import { choirOf, melodyFirst, voicesOf, type Choir } from "../score/choir.ts";
import { dynamicAt, tempoAt } from "../score/expression.ts";
import { playedBars } from "../score/repeats.ts";
import {
  between,
  DYNAMICS,
  endOf,
  QUARTER,
  sortedTimes,
  spanAt,
  startingIn,
  type Dynamic,
  type Score,
} from "../score/score.ts";
import type { Voice } from "../score/voice.ts";
import { midiOf } from "../theory/pitch.ts";

/** Times are in seconds from the start of playing. */
export interface Sound {
  readonly time: number;
  duration: number;
  readonly midi: number;
  readonly voice: Voice;
  /** How loud it is, where 1 is mezzo forte or no dynamic at all. */
  readonly level: number;
}

/** A score as it is heard: repeats and jumps played out, ties joined, fermatas held and breaths taken. */
export interface Performance {
  readonly choir: Choir;
  readonly sounds: readonly Sound[];
  /** When the cursor arrives at each place in the score. */
  readonly cues: readonly { readonly time: number; readonly tick: number }[];
  readonly duration: number;
}

/** A fermata doubles its note, by no more than this. */
const LONGEST_PAUSE = 2 * QUARTER;

/** A breath is taken out of the note before it: an eighth note's time, but no more than this share of the note. */
const BREATH = { ticks: QUARTER / 2, share: 0.4 };
const DECIBELS_A_DYNAMIC = 3;

function levelOf(mark: Dynamic = "mf"): number {
  return 10 ** ((DECIBELS_A_DYNAMIC * (DYNAMICS.indexOf(mark) - DYNAMICS.indexOf("mf"))) / 20);
}

/** Extra ticks, by the time at which the held note ends. */
function pausesOf(score: Score): Map<number, number> {
  return new Map(
    score.fermatas.flatMap((time) => {
      const held = melodyFirst(score)
        .map((voice) => spanAt(score.voices[voice], time))
        .find(Boolean);
      return held ? [[endOf(held), Math.min(held.length, LONGEST_PAUSE)]] : [];
    }),
  );
}

export function perform(score: Score): Performance {
  const breaths = new Set(score.breaths);
  const pauses = pausesOf(score);
  const sounds: Sound[] = [];
  const cues: { time: number; tick: number }[] = [];
  const tied = new Map<Voice, Sound | null>();
  let now = 0;
  // Empty bars at the end are not waited for, but a last breath is, so that a loop keeps time.
  let duration = 0;
  for (const bar of playedBars(score)) {
    const secondsPerTick = 60 / tempoAt(score, bar.start) / QUARTER;
    const notes = voicesOf(score).flatMap((voice) =>
      startingIn(score.voices[voice], bar).map((note) => ({ ...note, voice })),
    );
    const clock = new Map([[bar.start, now]]);
    for (const span of between(
      sortedTimes([bar.start, endOf(bar), ...notes.flatMap((note) => [note.start, endOf(note)])]),
    )) {
      cues.push({ time: now, tick: span.start });
      now += (span.length + (pauses.get(endOf(span)) ?? 0)) * secondsPerTick;
      clock.set(endOf(span), now);
    }
    for (const note of notes) {
      const { pitch, voice, tie } = note;
      if (!pitch) continue;
      const [time = now, end = now] = [clock.get(note.start), clock.get(endOf(note))];
      const held = tied.get(voice);
      const goesOn = held?.midi === midiOf(pitch) && Math.abs(held.time + held.duration - time) < 1e-6;
      const sound = goesOn
        ? held
        : { time, duration: 0, midi: midiOf(pitch), voice, level: levelOf(dynamicAt(score, note.start)) };
      sound.duration = end - sound.time;
      if (!tie && breaths.has(endOf(note))) {
        sound.duration -= Math.min(BREATH.ticks * secondsPerTick, BREATH.share * sound.duration);
      }
      if (!goesOn) sounds.push(sound);
      duration = Math.max(duration, end);
      tied.set(voice, tie ? sound : null);
    }
  }
  return { choir: choirOf(score), sounds: sounds.sort((a, b) => a.time - b.time), cues, duration };
}
