import { create } from "zustand";
import { perform, type Performance } from "../../audio/performance.ts";
import type { Score, Span } from "../../score/score.ts";
import { say, sayError } from "./message.ts";
import { usePiece } from "./piece.ts";

interface Playback {
  readonly playing: AbortController | null;
  /** The cursor's place in the score. Null until the first sound. */
  readonly cursor: number | null;
}

export const usePlayback = create<Playback>(() => ({ playing: null, cursor: null }));

/** Tone.js and the piano load at first need, so that the staff is drawn without them. */
function player(): Promise<typeof import("../../audio/player.ts")> {
  return import("../../audio/player.ts");
}

/** A failure here is met again, and reported, when the user presses Play. */
function quietly(job: Promise<unknown>): void {
  job.catch(() => undefined);
}

export function preloadPiano(): void {
  quietly(player().then(({ loadPiano }) => loadPiano()));
}

export function sound(midi: number): void {
  quietly(player().then(({ soundPitch }) => soundPitch(midi)));
}

export function stop(): void {
  usePlayback.getState().playing?.abort();
  usePlayback.setState({ playing: null, cursor: null });
}

export async function togglePlay(): Promise<void> {
  if (usePlayback.getState().playing) return stop();
  await start(perform(usePiece.getState().score));
}

/** Plays a passage once, of the piece or of a score that is only on offer. */
export async function audition(score: Score, { start: from, length }: Span): Promise<void> {
  stop();
  const { sounds, cues, duration } = perform(score);
  const first = Math.max(
    cues.findIndex(({ tick }) => tick >= from),
    0,
  );
  const begins = cues[first].time;
  const ends = cues.slice(first + 1).find(({ tick }) => tick >= from + length || tick <= from)?.time ?? duration;
  await start({
    sounds: sounds
      .filter(({ time, duration }) => time < ends && time + duration > begins + 1e-6)
      .map((note) => {
        const time = Math.max(note.time, begins);
        return { ...note, time: time - begins, duration: Math.min(note.time + note.duration, ends) - time };
      }),
    cues: cues.slice(first).map((cue) => ({ ...cue, time: cue.time - begins })),
    duration: ends - begins,
  });
}

async function start(performance: Performance): Promise<void> {
  if (performance.sounds.length === 0) return say({ kind: "info", text: "There are no notes to play yet." });
  const playing = new AbortController();
  usePlayback.setState({ playing });
  try {
    await (await player()).play(performance, (cursor) => usePlayback.setState({ cursor }), playing.signal);
  } catch (error) {
    sayError(error);
  }
  if (!playing.signal.aborted) stop();
}

usePiece.subscribe((now, before) => now.score !== before.score && stop());
