const HEADER_BYTES = 44;
const PCM = 1;
const BYTES_A_SAMPLE = 2;
/** Just under full scale, so that no player clips between samples. */
const PEAK = 0.89 * 0x7fff;

/** A 16-bit WAV file of equally long channels, made as loud as it can be without clipping. */
export function wavFile(channels: readonly Float32Array[], sampleRate: number): Uint8Array {
  const frameBytes = channels.length * BYTES_A_SAMPLE;
  const dataBytes = channels[0].length * frameBytes;
  const bytes = new Uint8Array(HEADER_BYTES + dataBytes);
  const view = new DataView(bytes.buffer);
  const name = (at: number, text: string): void => bytes.set(new TextEncoder().encode(text), at);
  name(0, "RIFF");
  view.setUint32(4, bytes.length - 8, true);
  name(8, "WAVEfmt ");
  view.setUint32(16, 16, true);
  view.setUint16(20, PCM, true);
  view.setUint16(22, channels.length, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 8 * BYTES_A_SAMPLE, true);
  name(36, "data");
  view.setUint32(40, dataBytes, true);

  let loudest = 0;
  for (const channel of channels) for (const sample of channel) loudest = Math.max(loudest, Math.abs(sample));
  const gain = loudest > 0 ? PEAK / loudest : 0;
  channels.forEach((channel, k) => {
    for (let i = 0; i < channel.length; i++) {
      view.setInt16(HEADER_BYTES + i * frameBytes + k * BYTES_A_SAMPLE, Math.round(channel[i] * gain), true);
    }
  });
  return bytes;
}
