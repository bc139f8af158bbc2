import type { Band } from "./instruments.ts";
import { USUAL_MIX } from "./mix.ts";
import type { Performance } from "./performance.ts";
import { checkRecordable, inStereo, playedOn, rendered, SILENCE } from "./render.ts";

const RATE = 44100;
const CHANNELS = 2;
const HEADER_BYTES = 44;
const PCM = 1;
const BYTES_A_SAMPLE = 2;
const MOST_MINUTES = 15;

/** The whole piece as a 16-bit stereo WAV file. */
export function wavOf(performance: Performance, band: Band): Uint8Array {
  checkRecordable(performance, MOST_MINUTES);
  const notes = playedOn(band, performance.sounds, SILENCE.before, inStereo(performance, USUAL_MIX));
  const seconds = SILENCE.before + performance.duration + SILENCE.after;

  const frameBytes = CHANNELS * BYTES_A_SAMPLE;
  const dataBytes = Math.ceil(seconds * RATE) * frameBytes;
  const bytes = new Uint8Array(HEADER_BYTES + dataBytes);
  const view = new DataView(bytes.buffer);
  const name = (at: number, text: string): void => bytes.set(new TextEncoder().encode(text), at);
  name(0, "RIFF");
  view.setUint32(4, bytes.length - 8, true);
  name(8, "WAVEfmt ");
  view.setUint32(16, 16, true);
  view.setUint16(20, PCM, true);
  view.setUint16(22, CHANNELS, true);
  view.setUint32(24, RATE, true);
  view.setUint32(28, RATE * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 8 * BYTES_A_SAMPLE, true);
  name(36, "data");
  view.setUint32(40, dataBytes, true);

  let at = HEADER_BYTES;
  for (const [left, right] of rendered({ notes, channels: CHANNELS, seconds }, RATE)) {
    for (let i = 0; i < left.length; i++, at += frameBytes) {
      view.setInt16(at, Math.round(left[i] * 0x7fff), true);
      view.setInt16(at + BYTES_A_SAMPLE, Math.round(right[i] * 0x7fff), true);
    }
  }
  return bytes;
}
