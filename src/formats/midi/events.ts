import { QUARTER } from "../../score/score.ts";
import { grouped } from "../../theory/lists.ts";
import { fromCharacters } from "../bytes.ts";
import { decodeText } from "../decode.ts";
import { checkPartCount } from "../limits.ts";
import { parseMidi, type Event, type Parsed } from "./parse.ts";

/** A key held down. Times are in the score's ticks, but not yet on any grid. */
export interface Played {
  readonly start: number;
  readonly end: number;
  readonly midi: number;
  readonly velocity: number;
}

export type Timed<Some = Event> = Some & { readonly start: number };

/** The notes of one channel of one track. */
export interface Track {
  readonly name: string;
  readonly channel: number;
  readonly notes: readonly Played[];
  /** The other events of the track that it lies in. */
  readonly events: readonly Timed[];
}

export interface Sequence {
  readonly tracks: readonly Track[];
  /** The events of each track of the file, with or without notes. */
  readonly events: readonly (readonly Timed[])[];
  /** One tick of the file, in the score's ticks. */
  readonly resolution: number;
}

const USUAL_BEAT_SECONDS = 0.5;

export function textOf({ text }: { readonly text: string }): string {
  return decodeText(fromCharacters(text.replaceAll("\0", "")));
}

export function eventsOf<Type extends Event["type"]>(
  events: readonly Timed[],
  type: Type,
): Timed<Extract<Event, { type: Type }>>[] {
  return events.filter((event): event is Timed<Extract<Event, { type: Type }>> => event.type === type);
}

function resolutionOf({ ticks, inFrames, tracks }: Parsed): number {
  const tempo = tracks.flatMap(({ events }) => eventsOf(events, "setTempo")).at(0);
  const beatSeconds = (tempo?.microsecondsPerBeat ?? 0) / 1e6 || USUAL_BEAT_SECONDS;
  return QUARTER / (inFrames ? ticks * beatSeconds : ticks);
}

export function readSequence(bytes: Uint8Array): Sequence {
  const data = parseMidi(bytes);
  const resolution = resolutionOf(data);
  const events = data.tracks.map((track) =>
    track.events.map((event) => ({ ...event, start: event.start * resolution })),
  );
  const tracks = events.flatMap((own, i) => {
    const played = data.tracks[i].notes.map((note) => ({
      ...note,
      start: note.start * resolution,
      end: note.end * resolution,
    }));
    const channels = new Map([...grouped(played, (note) => note.channel)].sort(([a], [b]) => a - b));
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
  return { tracks, events, resolution };
}
