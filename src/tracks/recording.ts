import type { Band, Instrument } from "../audio/instruments.ts";
import { gainOf, mixFor, USUAL_MIX, type Performer } from "../audio/mix.ts";
import { firstNote, type Performance } from "../audio/performance.ts";
import { inStereo, playedOn, SILENCE, type Played, type Recording } from "../audio/render.ts";
import { voicesOf } from "../score/choir.ts";
import type { Focused, TrackPlan } from "./plan.ts";

/** In seconds: how long a starting note is held, the time from one to the next, and the pause before the count. */
const STARTING_NOTE = { length: 1.5, apart: 0.6, pause: 0.6 };
const STARTING_GAIN = 0.8;

/** A wood block, in partials that belong to no note and are gone before the ear finds a pitch. */
const BLOCK = { rate: 32000, seconds: 0.05, decay: 0.006, hertz: [1700, 2690, 4130], midi: 60 };
const CLICK: Instrument = {
  samples: [
    {
      midi: BLOCK.midi,
      rate: BLOCK.rate,
      data: Float32Array.from({ length: BLOCK.seconds * BLOCK.rate }, (_, i) => {
        const time = i / BLOCK.rate;
        const wave = BLOCK.hertz.reduce((sum, hertz, k) => sum + Math.sin(2 * Math.PI * hertz * time) / (k + 1), 0);
        return wave * Math.exp(-time / BLOCK.decay);
      }),
    },
  ],
  attack: 0,
  release: 0.01,
  lift: 0,
  gain: 0.08,
};
const DOWNBEAT = { semitones: 5, gain: 1.4 };

/** What a track gives to each of its channels. */
function gainsFor(performance: Performance, track: Focused): (voice: Performer) => number[] {
  const { choir } = performance;
  if (track.kind === "all") return inStereo(performance, USUAL_MIX);
  if (track.kind === "ear") return (voice) => (voice === track.voice ? [1, 0] : [0, gainOf(USUAL_MIX, choir, voice)]);
  const mix = mixFor(choir, track.voice, track.kind);
  return (voice) => [gainOf(mix, choir, voice)];
}

/** The part's own note, even where the part is left out. For the whole choir, each note of its chord from the bottom up. */
function startingNotes(performance: Performance, track: Focused, band: Band, gains: readonly number[]): Played[] {
  const voices = track.kind === "all" ? voicesOf(performance).toReversed() : [track.voice];
  const midis = [...new Set(voices.flatMap((voice) => firstNote(performance, voice) ?? []))];
  return midis.map((midi, i) => ({
    time: SILENCE.before + i * STARTING_NOTE.apart,
    duration: STARTING_NOTE.length + (midis.length - 1 - i) * STARTING_NOTE.apart,
    midi,
    instrument: band.voices,
    gains,
  }));
}

/** One track: its starting note, the count-in, and the music. */
export function recordingOf({ performance, clicks }: TrackPlan, track: Focused, band: Band): Recording {
  const { sounds, duration } = performance;
  const gainsOf = gainsFor(performance, track);
  const channels = gainsOf(sounds[0].voice).length;
  const everywhere = (gain: number): number[] => Array<number>(channels).fill(gain);
  const given = startingNotes(
    performance,
    track,
    band,
    track.kind === "ear" ? gainsOf(track.voice) : everywhere(STARTING_GAIN),
  );
  const counted = Math.max(SILENCE.before, ...given.map((note) => note.time + note.duration)) + STARTING_NOTE.pause;
  const entry = counted + clicks[0].before;
  const count = clicks.map(({ before, downbeat }) => ({
    time: entry - before,
    duration: BLOCK.seconds,
    midi: BLOCK.midi + (downbeat ? DOWNBEAT.semitones : 0),
    instrument: CLICK,
    gains: everywhere(downbeat ? DOWNBEAT.gain : 1),
  }));
  // Rests before the first note are part of the count.
  const delay = entry - sounds[0].time;
  const notes = [...given, ...count, ...playedOn(band, sounds, delay, gainsOf)];
  return { notes, channels, seconds: delay + duration + SILENCE.after };
}
