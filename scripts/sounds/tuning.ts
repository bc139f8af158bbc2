const HARMONICS = [1, 2, 3, 4];
/** In cents, on either side of each harmonic. */
const SEARCH = { reach: 100, step: 2 };

function powerAt(windowed: Float32Array, turn: number): number {
  const factor = 2 * Math.cos(turn);
  let [last, before] = [0, 0];
  for (const value of windowed) [last, before] = [value + factor * last - before, last];
  return last ** 2 + before ** 2 - factor * last * before;
}

/** How far a sound lies from a pitch. Many voices have no one frequency, so this is the centre of their lowest harmonics. */
export function centsOff(sound: Float32Array, rate: number, midi: number): number {
  const windowed = sound.map((value, i) => value * (1 - Math.cos((2 * Math.PI * i) / sound.length)));
  let [moment, total] = [0, 0];
  for (const harmonic of HARMONICS) {
    const centre = harmonic * 440 * 2 ** ((midi - 69) / 12);
    // A long sound has narrow peaks, and none may fall between two steps.
    const step = Math.min(SEARCH.step, 1200 * Math.log2(1 + rate / sound.length / centre));
    for (let cents = -SEARCH.reach; cents <= SEARCH.reach; cents += step) {
      const power = powerAt(windowed, (2 * Math.PI * centre * 2 ** (cents / 1200)) / rate) * step * harmonic;
      moment += power * cents;
      total += power;
    }
  }
  return moment / total;
}
