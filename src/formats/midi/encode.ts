import { writeMidi, type MidiEvent } from "midi-file";

const FILE_HEADER_BYTES = 14;
const TRACK_HEADER_BYTES = 8;
const EVENTS_AT_A_TIME = 200;

/** A MIDI file of type 1. midi-file copies a whole track for each event that it adds, so it gets them in pieces. */
export function encode(tracks: readonly MidiEvent[][], ticksPerBeat: number): Uint8Array {
  const fileOf = (some: MidiEvent[][]): number[] =>
    writeMidi({ header: { format: 1, numTracks: some.length, ticksPerBeat }, tracks: some });
  const empty = fileOf(tracks.map(() => []));
  const trackName = empty.slice(FILE_HEADER_BYTES, FILE_HEADER_BYTES + 4);
  const chunks = tracks.flatMap((events) => {
    const pieces = Array.from({ length: Math.ceil(events.length / EVENTS_AT_A_TIME) }, (_, i) =>
      events.slice(i * EVENTS_AT_A_TIME, (i + 1) * EVENTS_AT_A_TIME),
    );
    const bytes = pieces.flatMap((piece) => fileOf([piece]).slice(FILE_HEADER_BYTES + TRACK_HEADER_BYTES));
    return [...trackName, ...[24, 16, 8, 0].map((shift) => (bytes.length >> shift) & 0xff), ...bytes];
  });
  return Uint8Array.from([...empty.slice(0, FILE_HEADER_BYTES), ...chunks]);
}
