import { writeMidi } from "midi-file";
import { midiOf, parsePitch } from "../theory/pitch.ts";

const PPQ = 480;

/**
 * A MIDI file. Notes are typed as "C4 E4+G4:2 r". `play` may change a note's `[start, end]` in quarter notes, and
 * `meta` holds further events, each with its time `at`.
 */
export function midiFile(tracks, { meta = [], format = 1, play = (start, end) => [start, end] } = {}) {
  const played = tracks.map(({ name, notes, channel, meta: own = [] }, track) => {
    let now = 0;
    const events = notes.split(" ").flatMap((item, i) => {
      const [chord, typed = "1"] = item.split(":");
      const [top, bottom = 1] = typed.split("/");
      const [start, end] = play(now, (now += top / bottom), i);
      return (chord === "r" ? [] : chord.split("+")).flatMap((pitch) => {
        const key = { channel: channel ?? track, noteNumber: midiOf(parsePitch(pitch)), velocity: 80 };
        return [
          { ...key, type: "noteOn", at: Math.max(start, 0) },
          { ...key, type: "noteOff", at: end },
        ];
      });
    });
    return [...(name ? [{ type: "trackName", text: name, at: 0 }] : []), ...own, ...events];
  });
  const chunks = (format === 0 ? [[...meta, ...played.flat()]] : [meta, ...played]).map((events) => {
    const timed = events.map((event) => ({ ...event, at: Math.round(event.at * PPQ) })).sort((a, b) => a.at - b.at);
    const deltas = timed.map((event, i) => ({ ...event, deltaTime: event.at - (timed[i - 1]?.at ?? 0) }));
    return [...deltas, { type: "endOfTrack", deltaTime: 0 }];
  });
  return Uint8Array.from(
    writeMidi({ header: { format, numTracks: chunks.length, ticksPerBeat: PPQ }, tracks: chunks }),
  );
}
