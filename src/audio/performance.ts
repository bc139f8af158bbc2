import { choirOf, melodyFirst, voicesOf, type Choir } from "../score/choir.ts";
import { playedBars } from "../score/repeats.ts";
import { between, endOf, QUARTER, sortedTimes, spanAt, startingIn, type Score } from "../score/score.ts";
import type { Voice } from "../score/voice.ts";
import { midiOf } from "../theory/pitch.ts";

/** Times are in seconds from the start of playing. */
export interface Sound {
  readonly time: number;
  duration: number;
  readonly midi: number;
  readonly voice: Voice;
}

/** A score as it is heard: repeats played out, ties joined and fermatas held. */
export interface Performance {
  readonly choir: Choir;
  readonly sounds: readonly Sound[];
  /** When the cursor arrives at each place in the score. */
  readonly cues: readonly { readonly time: number; readonly tick: number }[];
  readonly duration: number;
}

/** A fermata doubles its note, by no more than this. */
const LONGEST_PAUSE = 2 * QUARTER;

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
  const secondsPerTick = 60 / score.tempo / QUARTER;
  const pauses = pausesOf(score);
  const sounds: Sound[] = [];
  const cues: { time: number; tick: number }[] = [];
  const tied = new Map<Voice, Sound | null>();
  let now = 0;
  for (const bar of playedBars(score)) {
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
      const sound = goesOn ? held : { time, duration: 0, midi: midiOf(pitch), voice };
      sound.duration = end - sound.time;
      if (!goesOn) sounds.push(sound);
      tied.set(voice, tie ? sound : null);
    }
  }
  // Empty bars at the end are not waited for.
  const duration = sounds.reduce((end, sound) => Math.max(end, sound.time + sound.duration), 0);
  return { choir: choirOf(score), sounds: sounds.sort((a, b) => a.time - b.time), cues, duration };
}
