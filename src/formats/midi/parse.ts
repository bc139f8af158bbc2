import type { MidiEvent } from "midi-file";
import { InputError } from "../../theory/input-error.ts";
import { entry } from "../../theory/once.ts";
import { asCharacters } from "../bytes.ts";
import { checkEventCount, checkNoteCount } from "../limits.ts";

// Reads the bytes of a MIDI file. The midi-file package builds every event before any can be counted, and refuses
// files for events and chunks that the standard says to pass over.

export const DAMAGED = "The MIDI file is damaged or cut short";

type Untimed<Event> = Event extends unknown ? Omit<Event, "deltaTime"> : never;
export type Event = Untimed<MidiEvent>;

/** Times are in the file's own ticks. */
export interface Press {
  readonly start: number;
  end: number;
  readonly midi: number;
  readonly channel: number;
  readonly velocity: number;
}

export interface ParsedTrack {
  readonly notes: readonly Press[];
  /** Those that a score has a use for. */
  readonly events: readonly (Event & { readonly start: number })[];
}

export interface Parsed {
  /** Ticks in a quarter note, or in a second if the file counts in frames. */
  readonly ticks: number;
  readonly inFrames: boolean;
  readonly tracks: readonly ParsedTrack[];
}

class Cursor {
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get left(): number {
    return this.#bytes.length - this.#at;
  }

  #skip(count: number): number {
    if (count > this.left) throw new InputError(`${DAMAGED}: a track or an event is incomplete.`);
    return (this.#at += count) - count;
  }

  take(count: number): Uint8Array {
    return this.#bytes.subarray(this.#skip(count), this.#at);
  }

  /** The most significant byte comes first. */
  number(bytes = 1): number {
    let value = 0;
    for (let at = this.#skip(bytes); at < this.#at; at++) value = 256 * value + this.#bytes[at];
    return value;
  }

  /** Seven bits a byte, in up to four bytes. */
  quantity(): number {
    for (let value = 0, count = 0; count < 4; count++) {
      const byte = this.number();
      value = 128 * value + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw new InputError(`${DAMAGED}: a time or a length in it has no end.`);
  }
}

const TEXTS = new Map<number, "text" | "trackName" | "instrumentName" | "lyrics" | "marker">([
  [1, "text"],
  [3, "trackName"],
  [4, "instrumentName"],
  [5, "lyrics"],
  [6, "marker"],
]);
const LONGEST_TEXT = 4000;
const META = { end: 0x2f, tempo: 0x51, meter: 0x58, key: 0x59 };
const STATUS = {
  off: 0x80,
  on: 0x90,
  control: 0xb0,
  program: 0xc0,
  pressure: 0xd0,
  bend: 0xe0,
  sysex: 0xf0,
  escape: 0xf7,
  meta: 0xff,
};
/** The data bytes of the system messages that have any. They belong on a cable, but some files hold them. */
const SYSTEM_BYTES = new Map([
  [0xf1, 1],
  [0xf2, 2],
  [0xf3, 1],
]);
const UNBENT = 0x2000;

/** All Sound Off, All Notes Off, and the changes of mode that imply it. */
function silences(controller: number): boolean {
  return controller === 120 || controller >= 123;
}

/** An event that is longer than expected is read as far as it is known, and one that is too short is passed over. */
function metaEvent(kind: number, data: Uint8Array): Event | undefined {
  const type = TEXTS.get(kind);
  if (type) return { type, text: asCharacters(data.subarray(0, LONGEST_TEXT)) };
  if (kind === META.tempo && data.length >= 3)
    return { type: "setTempo", microsecondsPerBeat: new Cursor(data).number(3) };
  if (kind === META.key && data.length >= 2)
    return { type: "keySignature", key: (data[0] << 24) >> 24, scale: data[1] };
  if (kind !== META.meter || data.length < 2) return undefined;
  return {
    type: "timeSignature",
    numerator: data[0],
    denominator: 2 ** data[1],
    metronome: data[2],
    thirtyseconds: data[3],
  };
}

/** What the tracks so far have held. */
interface Counts {
  notes: number;
  events: number;
}

/** Pairs each release with the earliest press of its key. A note that is never released lasts to the track's end. */
function parseTrack(bytes: Cursor, counts: Counts, quarter: number): ParsedTrack {
  const notes: Press[] = [];
  const events: ParsedTrack["events"][number][] = [];
  const held = Array.from({ length: 16 }, () => new Map<number, Press[]>());
  const lastBend: number[] = [];
  let [now, running] = [0, 0];
  const keep = (event: Event): void => {
    checkEventCount(++counts.events);
    events.push({ ...event, start: now });
  };
  const release = (keys: Map<number, Press[]>): void => {
    if (keys.size === 0) return;
    for (const down of keys.values()) for (const note of down) note.end = now;
    keys.clear();
  };

  while (bytes.left > 0) {
    now += bytes.quantity();
    const first = bytes.number();
    if (first === STATUS.meta) {
      const kind = bytes.number();
      if (kind === META.end) break;
      const event = metaEvent(kind, bytes.take(bytes.quantity()));
      if (event) keep(event);
    } else if (first >= STATUS.sysex) {
      bytes.take(first === STATUS.sysex || first === STATUS.escape ? bytes.quantity() : (SYSTEM_BYTES.get(first) ?? 0));
    } else {
      if (first >= STATUS.off) running = first;
      if (running === 0) throw new InputError(`${DAMAGED}: it holds an event that MIDI does not have.`);
      const [status, channel] = [running & 0xf0, running & 0x0f];
      const key = first >= STATUS.off ? bytes.number() : first;
      const value = status === STATUS.program || status === STATUS.pressure ? 0 : bytes.number();
      if (status === STATUS.on && value > 0) {
        checkNoteCount(++counts.notes);
        notes.push({ start: now, end: now, midi: key, channel, velocity: value });
        entry(held[channel], key, (): Press[] => []).push(notes[notes.length - 1]);
      } else if (status === STATUS.on || status === STATUS.off) {
        const note = held[channel].get(key)?.shift();
        if (note) note.end = now;
      } else if (status === STATUS.control && silences(key)) release(held[channel]);
      // Bends are only reported, for which one a beat is enough.
      else if (status === STATUS.bend && 128 * value + key !== UNBENT && !(now - lastBend[channel] < quarter)) {
        lastBend[channel] = now;
        keep({ type: "pitchBend", channel, value: 128 * value + key - UNBENT });
      }
    }
  }
  held.forEach(release);
  keep({ type: "endOfTrack" });
  return { notes, events };
}

/** An .rmi file is a MIDI file after a header of this size. */
const RIFF_HEADER = 20;

export function parseMidi(bytes: Uint8Array): Parsed {
  const file = new Cursor(bytes.subarray(bytes[0] === "R".charCodeAt(0) ? RIFF_HEADER : 0));
  const chunk = (): [string, Cursor] => [asCharacters(file.take(4)), new Cursor(file.take(file.number(4)))];
  const [, header] = chunk();
  const [format, count, division] = [header.number(2), header.number(2), header.number(2)];
  if (format > 1) throw new InputError(`This MIDI file is of type ${format}. Save it as type 0 or 1.`);
  const inFrames = division >= 0x8000;
  const ticks = inFrames ? (0x100 - (division >> 8)) * (division & 0xff) : division;
  if (ticks === 0) throw new InputError(`${DAMAGED}: its header gives no ticks to a beat.`);
  const tracks: ParsedTrack[] = [];
  const counts = { notes: 0, events: 0 };
  while (tracks.length < count) {
    if (file.left === 0) throw new InputError(`${DAMAGED}: it has ${tracks.length} of its ${count} tracks.`);
    const [name, data] = chunk();
    if (name === "MTrk") tracks.push(parseTrack(data, counts, ticks));
  }
  return { ticks, inFrames, tracks };
}
