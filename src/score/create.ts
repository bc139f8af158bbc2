import { C_MAJOR, signatureOf, type Key } from "../theory/key.ts";
import { SATB } from "./choir.ts";
import { checkSize } from "./limits.ts";
import { barLength, COMMON_TIME } from "./meter.ts";
import { mapVoices, withChoir, type Bar, type Meter, type Score } from "./score.ts";

export const DEFAULT_TEMPO = 88;

/** Bars that last exactly `length` ticks; the last may be short. */
export function barsFor(length: number, meter: Meter, key: Key, pickup = 0): Bar[] {
  const full = barLength(meter);
  checkSize(Math.ceil(length / full), length);
  const bars: Bar[] = [];
  for (let start = 0; start < length; start += bars[bars.length - 1].length) {
    const room = start === 0 && pickup > 0 ? pickup : full;
    bars.push({ length: Math.min(room, length - start), meter, key, signature: signatureOf(key) });
  }
  return bars;
}

export function emptyScore(
  bars: readonly Bar[] = barsFor(8 * barLength(COMMON_TIME), COMMON_TIME, C_MAJOR),
  choir = SATB,
): Score {
  const voices = mapVoices({}, () => []);
  const score = {
    title: "",
    composer: "",
    tempo: DEFAULT_TEMPO,
    bars,
    voices,
    chords: [],
    keys: [],
    fermatas: [],
    blanks: [],
  };
  return withChoir(score, choir);
}
