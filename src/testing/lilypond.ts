import { voicesOf } from "../score/choir.ts";
import { pianoLines } from "../score/piano.ts";
import { playedBars } from "../score/repeats.ts";
import { QUARTER, startingIn } from "../score/score.ts";
import { midiOf } from "../theory/pitch.ts";

// Notes as "onset:pitch", with the onset in twelfths of a quarter note, since LilyPond rounds tuplets to its ticks.

const noted = (quarters, pitch) => `${Math.round(12 * quarters + 0.01)}:${pitch}`;
const distinct = (notes) => [...new Set(notes)].sort();

/** The notes of each voice in a MIDI file of LilyPond's, and those of the piano. */
export function heardIn({ header, tracks }) {
  const heard = {};
  for (const track of tracks) {
    const [name] = (track.find(({ type }) => type === "trackName")?.text ?? "").split(":");
    const own = /Hand/.test(name) ? "piano" : name.replace("Two", "2");
    let time = 0;
    for (const { type, deltaTime, noteNumber, velocity } of track) {
      time += deltaTime;
      if (type === "noteOn" && velocity > 0) (heard[own] ??= []).push(noted(time / header.ticksPerBeat, noteNumber));
    }
  }
  return Object.fromEntries(Object.entries(heard).map(([name, notes]) => [name, distinct(notes)]));
}

/** The same from a score, with its repeats played out but no jump taken. */
export function tracksOf(score) {
  const bars = playedBars({ bars: score.bars.map((bar) => ({ ...bar, jump: undefined })) });
  const struck = (line) => {
    let [time, tied] = [0, null];
    return bars.flatMap((bar) => {
      const offset = time - bar.start;
      time += bar.length;
      return startingIn(line, bar).flatMap(({ start, length, pitch, tie }) => {
        const held = pitch && tied === `${start + offset} ${midiOf(pitch)}`;
        tied = tie ? `${start + length + offset} ${midiOf(pitch)}` : null;
        return pitch && !held ? noted((start + offset) / QUARTER, midiOf(pitch)) : [];
      });
    });
  };
  const tracks = voicesOf(score).map((voice) => [voice, struck(score.voices[voice])]);
  if (score.piano) tracks.push(["piano", pianoLines(score.piano).flatMap(struck)]);
  return Object.fromEntries(
    tracks.filter(([, notes]) => notes.length > 0).map(([name, notes]) => [name, distinct(notes)]),
  );
}
