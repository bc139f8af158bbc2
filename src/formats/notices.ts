/** Collects what a reader had to leave out or change, by kind and bar. */
export class Notices {
  readonly #bars = new Map<string, Set<string>>();

  add(what: string, bar?: string): void {
    const bars = this.#bars.get(what) ?? new Set();
    this.#bars.set(what, bar === undefined ? bars : bars.add(bar));
  }

  sentences(): string[] {
    return [...this.#bars].map(([what, bars]) => {
      const listed = [...bars].slice(0, 6).join(", ") + (bars.size > 6 ? ` and ${bars.size - 6} more` : "");
      return bars.size === 0 ? `${what}.` : `${what} (${bars.size === 1 ? "bar" : "bars"} ${listed}).`;
    });
  }
}
