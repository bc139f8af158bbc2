import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MPEGDecoder } from "mpg123-decoder";
import {
  bandFor,
  buildInstrument,
  type Band,
  type Decoded,
  type Instrument,
  type InstrumentName,
} from "../audio/instruments.ts";
import type { TrackPlan } from "../tracks/plan.ts";

/** An MP3 file, with its first channel as `data`. */
export async function decodeMp3(bytes: Uint8Array): Promise<Decoded & { readonly channels: readonly Float32Array[] }> {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const { channelData, sampleRate } = decoder.decode(bytes);
  decoder.free();
  return { data: channelData[0], rate: sampleRate, channels: channelData };
}

/** Loads an instrument from the folder of the app's files. */
export function instrumentIn(folder: string, name: InstrumentName): Promise<Instrument> {
  return buildInstrument(name, async (file) => {
    const { data, rate } = await decodeMp3(readFileSync(join(folder, file)));
    return { data, rate };
  });
}

export function bandIn(folder: string, { sound, performance }: TrackPlan): Promise<Band> {
  return bandFor(sound, performance, (name) => instrumentIn(folder, name));
}
