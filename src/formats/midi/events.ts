import { parseMidi, type MidiData, type MidiEvent } from "midi-file";
import { QUARTER } from "../../score/score.ts";
import { InputError } from "../../theory/input-error.ts";
import { fromCharacters } from "../bytes.ts";
import { decodeText } from "../decode.ts";
import { checkNoteCount, checkPartCount } from "../limits.ts";
import { grouped, sum } from "../lists.ts";

/** A key held down. Times are in the score's ticks, but not yet on any grid. */
export interface Played {
  readonly start: number;
  readonly end: number;
  readonly midi: number;
  readonly velocity: number;
}

export type Timed<Event = MidiEvent> = Event & { readonly start: number };

/** The notes of one channel of one track. */
export interface Track {
  readonly name: string;
  readonly channel: number;
  readonly notes: readonly Played[];
  /** Every event of the track that it lies in. */
  readonly events: readonly Timed[];
}

export interface Sequence {
  readonly tracks: readonly Track[];
  /** The events of each track of the file, with or without notes. */
  readonly events: readonly (readonly Timed[])[];
  /** One tick of the file, in the score's ticks. */
  readonly resolution: number;
}

const DAMAGED = "The MIDI file is damaged or cut short";
const USUAL_BEAT_SECONDS = 0.5;

/** midi-file reads past the end of a file, or backwards for ever, where a length is wrong. These bytes refuse that. */
class CheckedBytes extends Uint8Array {
  override slice(start = 0, end = this.length): Uint8Array<ArrayBuffer> {
    if (!(end >= start && end <= this.length)) throw new InputError(`${DAMAGED}: a track or an event is incomplete.`);
    return this.subarray(start, end);
  }
}

function parse(bytes: Uint8Array): MidiData {
  // An .rmi file is a MIDI file after a header of 20 bytes.
  const file = new CheckedBytes(bytes.subarray(bytes[0] === "R".charCodeAt(0) ? 20 : 0));
  let data: MidiData;
  try {
    data = parseMidi(file);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(`${DAMAGED}: it holds an event that MIDI does not have.`);
  }
  const { format, numTracks } = data.header;
  if (format > 1) throw new InputError(`This MIDI file is of type ${format}. Save it as type 0 or 1.`);
  if (data.tracks.length < numTracks) {
    throw new InputError(`${DAMAGED}: it has ${data.tracks.length} of its ${numTracks} tracks.`);
  }
  return data;
}

export function textOf({ text }: { readonly text: string }): string {
  return decodeText(fromCharacters(text.replaceAll("\0", "")));
}

export function eventsOf<Type extends MidiEvent["type"]>(
  events: readonly Timed[],
  type: Type,
): Timed<Extract<MidiEvent, { type: Type }>>[] {
  return events.filter((event): event is Timed<Extract<MidiEvent, { type: Type }>> => event.type === type);
}

function resolutionOf({ header, tracks }: MidiData): number {
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = header;
  const tempo = tracks.flat().find((event) => event.type === "setTempo");
  const beatSeconds = tempo ? tempo.microsecondsPerBeat / 1e6 : USUAL_BEAT_SECONDS;
  const resolution = QUARTER / (ticksPerBeat ?? framesPerSecond * ticksPerFrame * beatSeconds);
  if (!Number.isFinite(resolution)) throw new InputError(`${DAMAGED}: its header gives no ticks to a beat.`);
  return resolution;
}

/** Pairs each release with the earliest press of its key. A note that is never released lasts to the track's end. */
function notesByChannel(events: readonly Timed[]): Map<number, Played[]> {
  const trackEnd = events.at(-1)?.start ?? 0;
  const notes: (Played & { channel: number; end: number })[] = [];
  const held = new Map<number, typeof notes>();
  for (const event of events) {
    if (event.type !== "noteOn" && event.type !== "noteOff") continue;
    const { start, channel, noteNumber: midi } = event;
    const key = 256 * channel + midi;
    const down = held.get(key) ?? [];
    held.set(key, down);
    if (event.type === "noteOff") Object.assign(down.shift() ?? {}, { end: start });
    else if (Number.isInteger(midi)) {
      checkNoteCount(notes.push({ start, end: trackEnd, midi, channel, velocity: event.velocity }));
      down.push(notes[notes.length - 1]);
    }
  }
  return new Map([...grouped(notes, (note) => note.channel)].sort(([a], [b]) => a - b));
}

export function readSequence(bytes: Uint8Array): Sequence {
  const data = parse(bytes);
  const resolution = resolutionOf(data);
  const events = data.tracks.map((track) => {
    let ticks = 0;
    return track.map((event): Timed => {
      if (event.deltaTime < 0) throw new InputError(`${DAMAGED}: its time runs backwards.`);
      return Object.assign(event, { start: (ticks += event.deltaTime) * resolution });
    });
  });
  const tracks = events.flatMap((own, i) => {
    const channels = notesByChannel(own);
    // The only track of a file is named after the piece.
    const [label] = [...(events.length > 1 ? eventsOf(own, "trackName") : []), ...eventsOf(own, "instrumentName")];
    const name = (label && textOf(label).trim()) || `Track ${i + 1}`;
    return [...channels].map(([channel, notes]) => ({
      name: channels.size > 1 ? `${name}, channel ${channel + 1}` : name,
      channel,
      notes,
      events: own,
    }));
  });
  checkPartCount(tracks.length);
  checkNoteCount(sum(tracks, (track) => track.notes.length));
  return { tracks, events, resolution };
}
