import { Frequency, getContext, ToneAudioBuffer } from "tone";
import { SAMPLED_NOTES, sampleFile } from "./samples.ts";

export type InstrumentName = "piano" | "organ";

/** Recordings, each shifted to the pitches near its own. */
export interface Instrument {
  readonly samples: readonly { readonly midi: number; readonly buffer: ToneAudioBuffer }[];
  readonly loop: boolean;
  /** In seconds. */
  readonly attack: number;
  readonly release: number;
  readonly gain: number;
}

async function piano(): Promise<Instrument> {
  const load = async (note: string): Promise<Instrument["samples"][number]> => ({
    midi: Frequency(note).toMidi(),
    buffer: await ToneAudioBuffer.fromUrl(sampleFile(note)),
  });
  const samples = await Promise.all(SAMPLED_NOTES.map(load)).catch(() => {
    throw new Error("The piano sound could not be loaded. Check the connection, or choose the organ under Playback.");
  });
  return { samples, loop: false, attack: 0, release: 0.35, gain: 0.55 };
}

/** The harmonics of a soft diapason. */
const HARMONICS = [1, 0.5, 0.28, 0.16, 0.05, 0.05, 0.015, 0.02];

/** A looped pipe on each A. A faint second rank, half a hertz sharp, keeps a long chord alive. */
async function organ(): Promise<Instrument> {
  const { sampleRate } = getContext();
  const total = HARMONICS.reduce((sum, strength) => sum + strength);
  // One cycle is worked out, and read at each pitch.
  const cycle = Float32Array.from({ length: 4096 }, (_, i) =>
    HARMONICS.reduce((sum, strength, k) => sum + (strength * Math.sin((2 * Math.PI * (k + 1) * i) / 4096)) / total, 0),
  );
  const wave = (turns: number): number => cycle[Math.floor((turns % 1) * cycle.length)];
  const samples = [110, 220, 440].map((hertz, octave) => {
    const sound = new Float32Array(2 * sampleRate).map(
      (_, i) => 0.85 * wave((hertz * i) / sampleRate) + 0.15 * wave(((hertz + 0.5) * i) / sampleRate),
    );
    return { midi: 45 + 12 * octave, buffer: ToneAudioBuffer.fromArray(sound) };
  });
  return { samples, loop: true, attack: 0.05, release: 0.09, gain: 0.13 };
}

const loaded = new Map<InstrumentName, Promise<Instrument>>();

/** Loads an instrument once. One that failed is tried again the next time. */
export function loadInstrument(name: InstrumentName): Promise<Instrument> {
  const loading = loaded.get(name) ?? { piano, organ }[name]();
  loaded.set(name, loading);
  loading.catch(() => loaded.delete(name));
  return loading;
}
