/** The place in the bar. Some programs round the durations of tuplets, so it keeps both their count and the true one. */
export class Clock {
  now = 0;
  end = 0;
  #stated = 0;
  readonly #known = new Map<number, number>();

  /** Gives the time at which the note starts. */
  advance(stated: number, exact: number): number {
    const start = this.now;
    this.#stated += stated;
    this.#known.set(Math.round(this.#stated), start + exact);
    this.#moveTo(start + exact);
    return start;
  }

  jump(stated: number): void {
    this.#stated = Math.max(this.#stated + stated, 0);
    const rounded = Math.round(this.#stated);
    this.#moveTo(this.#known.get(rounded) ?? this.#stated);
  }

  #moveTo(time: number): void {
    this.now = time;
    this.end = Math.max(this.end, time);
  }
}
