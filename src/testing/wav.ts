/** The first channel of a 16-bit WAV file, from -1 to 1. */
export function samplesOf(wav) {
  const view = new DataView(wav.buffer, wav.byteOffset, wav.length);
  const frameBytes = view.getUint16(32, true);
  const length = view.getUint32(40, true) / frameBytes;
  return {
    rate: view.getUint32(24, true),
    samples: Float32Array.from({ length }, (_, i) => view.getInt16(44 + i * frameBytes, true) / 0x8000),
  };
}

/** The amplitude of a MIDI note's fundamental, over a fifth of a second from `seconds`. */
export function loudnessAt(wav, midi, seconds = 0.35) {
  const { rate, samples } = samplesOf(wav);
  const turn = (2 * Math.PI * 440 * 2 ** ((midi - 69) / 12)) / rate;
  const heard = samples.subarray(seconds * rate, (seconds + 0.2) * rate);
  const windowed = heard.map((sample, i) => sample * (1 - Math.cos((2 * Math.PI * i) / heard.length)));
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) =>
    windowed.reduce((sum, x, i) => sum + x * wave(turn * i), 0),
  );
  return (2 * Math.hypot(cosine, sine)) / heard.length;
}
