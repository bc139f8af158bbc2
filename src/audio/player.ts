import { Frequency, Gain, getTransport, Limiter, Part, Sampler, start, ToneAudioBuffer } from "tone";
import type { Performance, Sound } from "./performance.ts";
import { SAMPLED_NOTES, sampleFile } from "./samples.ts";

/** The tune a little in front, and the bass under it. */
const VELOCITY = { soprano: 0.9, alto: 0.55, tenor: 0.55, bass: 0.7 };
const LEVEL = 0.8;
const RELEASE = 0.35;
const FADE = 0.05;

let samples: Promise<Record<string, ToneAudioBuffer>> | undefined;

export function loadPiano(): Promise<Record<string, ToneAudioBuffer>> {
  samples ??= Promise.all(
    SAMPLED_NOTES.map(async (note) => [note, await ToneAudioBuffer.fromUrl(sampleFile(note))] as const),
  ).then(Object.fromEntries, () => {
    samples = undefined;
    throw new Error("The piano sound could not be loaded. Check the connection and try again.");
  });
  return samples;
}

interface Piano {
  readonly strike: (midi: number, seconds: number, velocity: number, time?: number) => void;
  readonly close: () => void;
}

/** A sampler cannot recall a note whose release is scheduled, so each use has its own, which is faded out to stop. */
async function openPiano(): Promise<Piano> {
  const [urls] = await Promise.all([loadPiano(), start()]);
  const limiter = new Limiter(-2).toDestination();
  const level = new Gain(LEVEL).connect(limiter);
  const buffers = Object.fromEntries(Object.entries(urls).map(([note, buffer]) => [note, new ToneAudioBuffer(buffer)]));
  const sampler = new Sampler({ urls: buffers, release: RELEASE }).connect(level);
  return {
    strike: (midi, seconds, velocity, time) =>
      sampler.triggerAttackRelease(Frequency(midi, "midi").toNote(), seconds, time ?? sampler.immediate(), velocity),
    close() {
      level.gain.rampTo(0, FADE, level.immediate());
      setTimeout(() => [sampler, level, limiter].forEach((node) => node.dispose()), 4000 * FADE);
    },
  };
}

let sounding: Promise<Piano> | undefined;

/** Sounds one pitch, as when a note is placed. */
export async function soundPitch(midi: number): Promise<void> {
  sounding ??= openPiano().catch((error: unknown) => {
    sounding = undefined;
    throw error;
  });
  (await sounding).strike(midi, 0.4, VELOCITY.soprano);
}

/** Plays until the end, or until `signal` aborts. `onCue` hears of each new place in the score. */
export async function play(
  performance: Performance,
  onCue: (tick: number) => void,
  signal: AbortSignal,
): Promise<void> {
  const piano = await openPiano();
  if (signal.aborted) return piano.close();
  const transport = getTransport();
  const strike = (time: number, { midi, duration, voice }: Sound): void =>
    piano.strike(midi, duration, VELOCITY[voice], time);
  const part = new Part<Sound>(strike, [...performance.sounds]).start(0);
  transport.start(undefined, 0);

  return new Promise((resolve) => {
    let next = 0;
    // A timer, unlike an animation frame, also runs in a hidden tab, so the end is never missed.
    const timer = setInterval(() => {
      const heard = transport.getSecondsAtTime(transport.immediate());
      const passed = next;
      while (performance.cues[next]?.time <= Math.min(heard, performance.duration - FADE)) next++;
      if (next > passed) onCue(performance.cues[next - 1].tick);
      if (heard > performance.duration + RELEASE) stop();
    }, 25);
    function stop(): void {
      signal.removeEventListener("abort", stop);
      clearInterval(timer);
      transport.stop();
      part.dispose();
      piano.close();
      resolve();
    }
    signal.addEventListener("abort", stop);
  });
}
