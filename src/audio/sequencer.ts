import type { Cue, Performance, Sound } from "./performance.ts";

/** What is being played. It is read afresh at every step, so any of it may change while the music goes on. */
export interface Programme {
  readonly performance: Performance;
  /** The performance's seconds that pass in one second of the clock. */
  readonly speed: number;
  readonly loop: boolean;
}

/** Starts a sound at a time on the clock, and gives the way to end it. */
export type Strike = (sound: Sound, time: number) => (time: number) => void;

/** Hands out a performance's events a little ahead of the clock. It knows nothing of audio. */
export class Sequencer {
  #position = 0;
  #clock: number;
  #held: { readonly until: number; readonly release: (time: number) => void }[] = [];
  readonly #strike: Strike;
  readonly #cue: (cue: Cue, time: number) => void;
  /** When the last note is let go, once that is known. */
  endsAt: number | null = null;

  constructor(startTime: number, strike: Strike, cue: (cue: Cue, time: number) => void) {
    this.#clock = startTime;
    this.#strike = strike;
    this.#cue = cue;
  }

  /** Schedules all up to the clock time `until`. After a stall the music goes on from `now`, rather than in a rush. */
  advance(now: number, until: number, { performance, speed, loop }: Programme): void {
    const { sounds, cues, duration } = performance;
    this.#clock = Math.max(this.#clock, now);
    while (this.endsAt === null && this.#clock < until) {
      const [from, clock] = [this.#position, this.#clock];
      const reach = from + (until - clock) * speed;
      const over = reach >= duration;
      const to = over ? Math.max(duration, from) : reach;
      const timeOf = (position: number): number => clock + (Math.min(position, to) - from) / speed;
      const due = ({ time }: { time: number }): boolean => time >= from && time < to;

      for (const cue of cues.filter(due)) this.#cue(cue, timeOf(cue.time));
      for (const sound of sounds.filter(due)) {
        this.#held.push({ until: sound.time + sound.duration, release: this.#strike(sound, timeOf(sound.time)) });
      }
      for (const note of this.#held) if (over || note.until <= to) note.release(timeOf(note.until));
      this.#held = this.#held.filter((note) => !over && note.until > to);

      [this.#position, this.#clock] = over ? [0, timeOf(to)] : [to, until];
      if (over && (!loop || duration === 0)) this.endsAt = this.#clock;
    }
  }

  stop(now: number): void {
    for (const { release } of this.#held.splice(0)) release(now);
    this.endsAt = now;
  }
}
