import type { FileNote } from "./file-music.ts";

/** Joins the two ends of each slur in one voice. A slur that never ends marks no note. */
export class Slurs {
  readonly #chords: (readonly FileNote[])[] = [];
  readonly #open = new Map<string, number>();

  /** Starts a slur at the chord that is added next. */
  start(id: string): void {
    this.#open.set(id, this.#chords.length);
  }

  /** Ends a slur at the chord that is added next. */
  stop(id: string): void {
    for (const note of this.#chords.slice(this.#open.get(id) ?? Infinity).flat()) note.slur = true;
    this.#open.delete(id);
  }

  add(chord: readonly FileNote[]): void {
    this.#chords.push(chord);
  }
}
