import { InputError } from "../theory/input-error.ts";
import { heldFor, nearestSample, playedBy, speedFor, type Band, type Instrument } from "./instruments.ts";
import { gainOf, panOf, type Mix, type Performer } from "./mix.ts";
import type { Performance, Sound } from "./performance.ts";

// Recordings are mixed sample by sample, and not by Web Audio, which neither a worker nor Node has.

/** A sound as it goes into a recording. */
export interface Played extends Pick<Sound, "time" | "duration" | "midi" | "repeated"> {
  readonly instrument: Instrument;
  /** One for each channel. */
  readonly gains: readonly number[];
}

export interface Recording {
  /** In time order. */
  readonly notes: readonly Played[];
  readonly channels: number;
  readonly seconds: number;
}

/** In seconds. Some players swallow the very start of a file, and the last chord has to die away. */
export const SILENCE = { before: 0.25, after: 1 };
/** Just under full scale, so that no decoder clips between samples. */
const PEAK = 0.85;
const BLOCK_FRAMES = 32768;

export function checkRecordable({ sounds, duration }: Performance, mostMinutes: number): void {
  if (sounds.length === 0) throw new InputError("There are no notes to record yet.");
  if (duration > 60 * mostMinutes) {
    throw new InputError(`The piece plays for longer than the limit of ${mostMinutes} minutes for a recording.`);
  }
}

/** The gains of a performer in stereo. A voice is equally loud wherever it stands. */
export function inStereo({ choir }: Performance, mix: Mix): (voice: Performer) => number[] {
  return (voice) => [-1, 1].map((side) => gainOf(mix, choir, voice) * Math.sqrt(1 + side * panOf(choir, voice)));
}

/** The sounds that can be heard, `delay` seconds later. */
export function playedOn(
  band: Band,
  sounds: readonly Sound[],
  delay: number,
  gainsOf: (voice: Performer) => readonly number[],
): Played[] {
  return sounds.flatMap(({ time, voice, level, ...sound }) => {
    const gains = gainsOf(voice).map((gain) => gain * level);
    return gains.some(Boolean) ? { ...sound, time: time + delay, instrument: playedBy(band, voice), gains } : [];
  });
}

/** Adds the part of a note that lies in a block, which starts at frame `from`. Tells whether it goes on after it. */
function addNote(block: readonly Float32Array[], from: number, note: Played, rate: number): boolean {
  const { instrument, midi, gains } = note;
  const sample = nearestSample(instrument, midi);
  const { data, loopStart } = sample;
  const step = (speedFor(sample, midi) * sample.rate) / rate;
  const [attack, release] = [instrument.attack * rate, instrument.release * rate];
  const held = heldFor(instrument, note.duration, note.repeated) * rate;
  const frames = Math.min(held + release, loopStart === undefined ? (data.length - 1) / step : Infinity);
  const offset = Math.round(note.time * rate) - from;
  const loop = data.length - (loopStart ?? 0);
  const [left, right] = block;
  const [toLeft, toRight] = gains.map((gain) => gain * instrument.gain);
  const [first, last] = [Math.max(-offset, 0), Math.min(frames, left.length - offset)];
  let position = first * step;
  for (let i = first; i < last; i++, position += step) {
    while (position >= data.length) position -= loop;
    const at = position | 0;
    const after = data[at + 1 < data.length ? at + 1 : at + 1 - loop];
    let value = data[at] + (after - data[at]) * (position - at);
    if (i < attack) value *= i / attack;
    if (i > held) {
      const remains = 1 - (i - held) / release;
      value *= remains * remains * remains;
    }
    left[offset + i] += toLeft * value;
    if (right) right[offset + i] += toRight * value;
  }
  return offset + frames > left.length;
}

function* mixed({ notes, channels, seconds }: Recording, rate: number): Generator<Float32Array[]> {
  const buffers = Array.from({ length: channels }, () => new Float32Array(BLOCK_FRAMES));
  const frames = Math.ceil(seconds * rate);
  let sounding: Played[] = [];
  for (let from = 0, next = 0; from < frames; from += BLOCK_FRAMES) {
    const block = buffers.map((buffer) => buffer.fill(0).subarray(0, frames - from));
    while (notes[next]?.time * rate < from + BLOCK_FRAMES) sounding.push(notes[next++]);
    sounding = sounding.filter((note) => addNote(block, from, note, rate));
    yield block;
  }
}

/**
 * A recording in blocks, as loud as it can be without clipping. Each block is written over by the next. It is mixed
 * twice, once to find its peak, so that no more than a block is ever held.
 */
export function* rendered(recording: Recording, rate: number): Generator<Float32Array[]> {
  let peak = 0;
  for (const block of mixed(recording, rate)) {
    for (const channel of block) for (let i = 0; i < channel.length; i++) peak = Math.max(peak, Math.abs(channel[i]));
  }
  const gain = peak > 0 ? PEAK / peak : 0;
  const notes = recording.notes.map((note) => ({ ...note, gains: note.gains.map((own) => own * gain) }));
  yield* mixed({ ...recording, notes }, rate);
}
