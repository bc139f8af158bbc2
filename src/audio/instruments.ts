import LOOPS from "./loops.json" with { type: "json" };
import type { Performer } from "./mix.ts";
import type { Performance } from "./performance.ts";
import { LOOP_MARGIN, SAMPLED_NOTES, sampleFile, type InstrumentName } from "./samples.ts";

// Instruments as plain data, for the player and for recordings alike.

export type { InstrumentName };

/** Sound in mono. */
export interface Decoded {
  readonly data: Float32Array;
  readonly rate: number;
}

/** One recorded note. */
export interface Sample extends Decoded {
  readonly midi: number;
  /** The frame to which it goes back from its end, for as long as the note is held. */
  readonly loopStart?: number;
}

export interface Instrument {
  readonly samples: readonly Sample[];
  /** In seconds. A note that is repeated is let go `lift` before its end, or it would not be heard twice. */
  readonly attack: number;
  readonly release: number;
  readonly lift: number;
  readonly gain: number;
}

const TOUCH: Readonly<Record<InstrumentName, Omit<Instrument, "samples">>> = {
  piano: { attack: 0, release: 0.35, lift: 0, gain: 0.55 },
  choir: { attack: 0.04, release: 0.16, lift: 0.09, gain: 0.34 },
  organ: { attack: 0.01, release: 0.12, lift: 0.08, gain: 0.32 },
};

/** In seconds. MP3 leaves the two ends of a loop slightly unlike, and so they are blended. */
const SEAM = 0.02;
/** In seconds. Even the shortest note is heard. */
const SHORTEST = 0.05;
/** The most of a note that a lift takes. */
const MOST_LIFTED = 0.4;

function looped({ data, rate }: Decoded, seconds: number): Omit<Sample, "midi"> {
  const [length, seam, margin] = [seconds, SEAM, LOOP_MARGIN].map((time) => Math.round(time * rate));
  const cut = data.slice(0, data.length - margin);
  for (let i = 1; i <= seam; i++) {
    const at = cut.length - i;
    cut[at] += (cut[at - length] - cut[at]) * (1 - i / seam);
  }
  return { data: cut, rate, loopStart: cut.length - length };
}

export async function buildInstrument(
  name: InstrumentName,
  decode: (file: string) => Promise<Decoded>,
): Promise<Instrument> {
  const load = async (midi: number): Promise<Sample> => {
    const file = sampleFile(name, midi);
    const [sound, loop] = [await decode(file), (LOOPS as Partial<Record<string, number>>)[file]];
    return { midi, ...(loop ? looped(sound, loop) : sound) };
  };
  return { ...TOUCH[name], samples: await Promise.all(SAMPLED_NOTES[name].map(load)) };
}

export function nearestSample({ samples }: Instrument, midi: number): Sample {
  return samples.reduce((a, b) => (Math.abs(b.midi - midi) < Math.abs(a.midi - midi) ? b : a));
}

export function speedFor(sample: Sample, midi: number): number {
  return 2 ** ((midi - sample.midi) / 12);
}

/** How long a note of so many seconds sounds before its release. */
export function heldFor({ lift }: Instrument, seconds: number, repeated = false): number {
  return Math.max(seconds - (repeated ? Math.min(lift, MOST_LIFTED * seconds) : 0), SHORTEST);
}

/** Who plays what. */
export interface Band {
  readonly voices: Instrument;
  readonly accompaniment: Instrument;
}

/** A choir is accompanied on the piano, which is loaded only if it has something to play. */
export async function bandFor(
  name: InstrumentName,
  { sounds }: Pick<Performance, "sounds">,
  load: (name: InstrumentName) => Promise<Instrument>,
): Promise<Band> {
  const withPiano = name === "choir" && sounds.some(({ voice }) => voice === "accompaniment");
  const [voices, piano] = await Promise.all([load(name), withPiano ? load("piano") : undefined]);
  return { voices, accompaniment: piano ?? voices };
}

export function playedBy(band: Band, performer: Performer): Instrument {
  return performer === "accompaniment" ? band.accompaniment : band.voices;
}
