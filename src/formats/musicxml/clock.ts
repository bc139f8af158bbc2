/** The place in the bar. Some programs round the durations of tuplets, so it keeps both their count and the true one. */
export class Clock {
  now = 0;
  #stated = 0;
  readonly #known = new Map<number, number>();

  /** Gives the time at which the note starts. */
  advance(stated: number, exact: number): number {
    const start = this.now;
    this.#stated += stated;
    this.#known.set(Math.round(this.#stated), start + exact);
    this.now = start + exact;
    return start;
  }

  jump(stated: number): void {
    this.#stated = Math.max(this.#stated + stated, 0);
    this.now = this.#known.get(Math.round(this.#stated)) ?? this.#stated;
  }
}
