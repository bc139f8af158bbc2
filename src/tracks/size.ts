import type { TrackPlan } from "./plan.ts";

/** A second, by the number of channels: 0.48 and 0.72 MB a minute. The rate is constant, so every player knows the length. */
export const KILOBITS = { 1: 64, 2: 96 } as const;

/** About what the starting note and the silences add to a track. */
const EXTRA_SECONDS = 3.5;

/** Roughly how long each track is, and how large they are together. */
export function sizeOf({ performance, clicks, tracks }: TrackPlan): { seconds: number; bytes: number } {
  const seconds = EXTRA_SECONDS + clicks[0].before + performance.duration - performance.sounds[0].time;
  const kilobits = tracks.reduce((sum, { kind }) => sum + KILOBITS[kind === "ear" || kind === "all" ? 2 : 1], 0);
  return { seconds, bytes: (seconds * kilobits * 1000) / 8 };
}
