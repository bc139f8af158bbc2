import type { Band } from "../audio/instruments.ts";
import { rendered, type Recording } from "../audio/render.ts";
import type { TrackPlan } from "./plan.ts";
import { recordingOf } from "./recording.ts";
import { KILOBITS } from "./size.ts";
import { id3Of } from "./tags.ts";
import type { Streamed } from "./zip.ts";

/** That of the samples. It is the lowest rate of MPEG-1, which every player knows. */
const RATE = 32000;

export interface Progress {
  /** From 0 to 1, of all the tracks. */
  readonly done: number;
  /** From 1. */
  readonly track: number;
}

/** The files of a plan. Each is mixed and encoded only as it is read, and they share one encoder: read them in turn. */
export async function trackFiles(
  plan: TrackPlan,
  band: Band,
  tell?: (progress: Progress) => void,
): Promise<Streamed[]> {
  const { lame } = await import("./lame.ts").catch((cause: unknown) => {
    throw new Error("The MP3 encoder could not be loaded. It needs a connection the first time.", { cause });
  });
  const encoder = await lame();
  function* encoded(recording: Recording, index: number): Generator<Uint8Array> {
    const channels = recording.channels === 1 ? 1 : 2;
    encoder.configure({ sampleRate: RATE, outputSampleRate: RATE, channels, bitrate: KILOBITS[channels] });
    let frames = 0;
    for (const block of rendered(recording, RATE)) {
      // The encoder writes its next answer over this one.
      yield encoder.encode(block).slice();
      frames += block[0].length;
      tell?.({ done: (index + Math.min(frames / RATE / recording.seconds, 1)) / plan.tracks.length, track: index + 1 });
    }
    yield encoder.finalize().slice();
  }
  return plan.tracks.map((track, i) => ({
    name: track.file,
    *chunks() {
      yield id3Of(track.tags);
      yield* encoded(recordingOf(plan, track, band), i);
    },
  }));
}
