import type { Score } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { MAX_PASSES } from "../limits.ts";

/** Says what was left out or changed, in the bar that is being read. */
export type Notice = (what: string) => void;

/** What more than one format can hold, and a score cannot. */
export const LEFT_OUT = {
  grace: "Grace notes were left out",
  ornaments: "Ornaments were left out",
  articulations: "Articulations and other signs on notes were left out",
  swells: "Hairpins and dynamics for a single note were left out",
  passes: `A repeat is played ${MAX_PASSES} times, the most that Partsong can, and not as often as the file says`,
  hidden: "Notes that the file hides were left out",
  slashes: "Slashes and other notes that show only a rhythm were left free",
  text: "Text on the staff was left out",
  unpitched: "Unpitched notes were left out",
  lengthless: "Notes without a length were left out",
  barlineFermatas: "Fermatas over barlines were left out",
  microtones: "Microtones were rounded to semitones",
  oddSignature: "A non-standard key signature was written out as accidentals",
  lateKey: "A key change within a bar was moved to the next barline",
} as const;

const BARS_LISTED = 6;

/** Collects what a reader had to leave out or change, by kind and bar. */
export class Notices {
  readonly #bars = new Map<string, Set<string>>();

  add(what: string, bar?: string): void {
    const bars = this.#bars.get(what) ?? new Set();
    this.#bars.set(what, bar === undefined ? bars : bars.add(bar));
  }

  addAt(what: string, score: Pick<Score, "bars">, time: number): void {
    this.add(what, `${barAt(score, time).number}`);
  }

  sentences(): string[] {
    return [...this.#bars].map(([what, bars]) => {
      const inOrder = [...bars].sort((a, b) => parseInt(a) - parseInt(b) || 0);
      const more = bars.size > BARS_LISTED ? ` and ${bars.size - BARS_LISTED} more` : "";
      const listed = inOrder.slice(0, BARS_LISTED).join(", ") + more;
      return bars.size === 0 ? `${what}.` : `${what} (${bars.size === 1 ? "bar" : "bars"} ${listed}).`;
    });
  }
}
