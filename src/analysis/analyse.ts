import { hearingsOf, type Hearing } from "./hearings.ts";
import type { Repertoire } from "./known-chords.ts";
import type { Placed } from "./moment.ts";
import type { Slot, Sounding } from "./slots.ts";
import type { Vertical } from "./verticals.ts";

/** A way of hearing the piece up to a vertical. */
export interface Heard extends Hearing {
  readonly slot: Slot;
  /** The chord, and where it was struck. */
  readonly placed: Placed;
}

/** Prices a hearing, and the step to it, so that an error outweighs all else. */
export interface Ear extends Repertoire {
  readonly own: (hearing: Hearing, slot: Slot) => number;
  readonly step: (from: Heard, to: Hearing, slot: Slot, budget?: number) => number;
}

export function heardAfter(from: Heard | null, hearing: Hearing, slot: Slot): Heard {
  const { sonority, cost } = hearing;
  return {
    sonority,
    cost,
    slot,
    placed: sonority.struck && from ? from.placed : { harmony: sonority.harmony, moment: slot },
  };
}

/** Ties each held chord to the sonority that struck it. */
export function linked(path: readonly Sounding[]): Sounding[] {
  const setting: Sounding[] = [];
  for (const { slot, sonority } of path) {
    const before = setting.at(-1)?.sonority;
    setting.push({
      slot,
      sonority: sonority.struck && before ? { ...sonority, struck: before.struck ?? before } : sonority,
    });
  }
  return setting;
}

interface Path {
  readonly heard: Heard;
  readonly total: number;
  readonly before: Path | null;
}

/**
 * Names the chords of a written setting. Of all the ways to hear it, this takes one with the fewest errors, and then
 * the plainest, so that no fault is reported which a fair reading would clear.
 */
export function analyse(verticals: readonly Vertical[], ear: Ear): Sounding[] {
  let paths: Path[] = [];
  for (const vertical of verticals) {
    const { slot } = vertical;
    const before = paths;
    paths = hearingsOf(vertical, ear, [...new Set(before.map(({ heard }) => heard.sonority.harmony))]).flatMap(
      (hearing): Path | [] => {
        let best: Path | null = null;
        let least = before.length > 0 || hearing.sonority.struck ? Infinity : 0;
        for (const path of before) {
          if (path.total >= least) break;
          const total = path.total + ear.step(path.heard, hearing, slot, least - path.total);
          if (total < least) [best, least] = [path, total];
        }
        if (least === Infinity) return [];
        return {
          heard: heardAfter(best?.heard ?? null, hearing, slot),
          total: least + ear.own(hearing, slot),
          before: best,
        };
      },
    );
    paths.sort((a, b) => a.total - b.total);
  }
  const heard: Heard[] = [];
  for (let path: Path | null = paths[0] ?? null; path; path = path.before) heard.push(path.heard);
  return linked(heard.reverse());
}
