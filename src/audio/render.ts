import type { Voice } from "../score/voice.ts";
import { InputError } from "../theory/input-error.ts";
import { gainOf, panOf, USUAL_MIX } from "./mix.ts";
import type { Performance, Sound } from "./performance.ts";
import { wavFile } from "./wav.ts";

// Recordings are mixed sample by sample, and not by Web Audio, which a worker does not have.

export const SAMPLE_RATE = 44100;
const MAX_MINUTES = 15;

/** One recorded note, in mono at `SAMPLE_RATE`. */
export interface Sample {
  readonly midi: number;
  readonly data: Float32Array;
}

/** In seconds. Some players swallow the very start of a file. */
const LEAD_IN = 0.25;
const RELEASE = 0.3;
/** The other voices of a rehearsal track lie 14 dB down: enough to hear the harmony, too little to be led astray. */
const BEHIND = 0.2;

function addNote(
  track: Float32Array,
  { time, duration, midi }: Sound,
  samples: readonly Sample[],
  level: number,
): void {
  const { data, midi: recorded } = samples.reduce((a, b) =>
    Math.abs(b.midi - midi) < Math.abs(a.midi - midi) ? b : a,
  );
  const speed = 2 ** ((midi - recorded) / 12);
  const first = Math.round((LEAD_IN + time) * SAMPLE_RATE);
  const frames = Math.min((duration + RELEASE) * SAMPLE_RATE, (data.length - 2) / speed, track.length - first);
  const fading = RELEASE * SAMPLE_RATE;
  for (let i = 0; i < frames; i++) {
    const at = Math.floor(i * speed);
    const value = data[at] + (data[at + 1] - data[at]) * (i * speed - at);
    const left = Math.min((frames - i) / fading, 1);
    track[first + i] += level * value * left * left * left;
  }
}

function mix(
  { sounds, duration }: Performance,
  samples: readonly Sample[],
  levelOf: (voice: Voice) => number,
): Float32Array {
  if (duration > 60 * MAX_MINUTES) {
    throw new InputError(`The piece plays for longer than the limit of ${MAX_MINUTES} minutes for a recording.`);
  }
  if (sounds.length === 0) throw new InputError("There are no notes to record yet.");
  const track = new Float32Array(Math.ceil((2 * LEAD_IN + duration + RELEASE) * SAMPLE_RATE));
  for (const sound of sounds) addNote(track, sound, samples, sound.level * levelOf(sound.voice));
  return track;
}

/** The whole piece as a stereo WAV file. */
export function renderWhole(performance: Performance, samples: readonly Sample[]): Uint8Array {
  const { choir } = performance;
  // A voice is equally loud wherever it stands.
  const channels = [-1, 1].map((side) =>
    mix(performance, samples, (voice) => gainOf(USUAL_MIX, choir, voice) * Math.sqrt(1 + side * panOf(choir, voice))),
  );
  return wavFile(channels, SAMPLE_RATE);
}

/** A mono WAV file with one voice in front. */
export function renderRehearsal(performance: Performance, samples: readonly Sample[], front: Voice): Uint8Array {
  return wavFile([mix(performance, samples, (voice) => (voice === front ? 1 : BEHIND))], SAMPLE_RATE);
}
