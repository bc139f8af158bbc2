import type { Harmony } from "../../analysis/harmony.ts";
import type { Sounding } from "../../analysis/slots.ts";
import { oncePer } from "../../theory/once.ts";
import type { Demand, SideRow, Tally } from "../milp/side-rows.ts";

/** Two settings are clearly different when this share of their free chords is. */
const SHARE = 1 / 5;

/** A new inversion or an added seventh does not make another chord of it. */
export const triadOf = oncePer(({ tones }: Harmony): string => `${tones[0]} ${tones[1]} ${tones[2]}`);

export type Aspect = "chord" | "position" | "voicing";

function agreement({ slot, sonority }: Sounding, aspect: Aspect): Tally {
  const { harmony, notes } = sonority;
  const triad = triadOf(harmony);
  if (aspect === "chord") return { slot, weight: 1, chord: (other) => triadOf(other) === triad };
  if (aspect === "position") return { slot, weight: 1, chord: ({ sound }) => sound === harmony.sound };
  return { slot, weight: 1, voicing: (other) => other.notes.every((note, voice) => note?.midi === notes[voice]?.midi) };
}

/** The places where the solver has a say in the aspect. */
export function freePart(path: readonly Sounding[], aspect: Aspect): Sounding[] {
  return path.filter(({ slot }) =>
    aspect === "voicing"
      ? slot.given.includes(null)
      : !slot.pinnedChord && !slot.pinnedFigures && (slot.given.includes(null) || slot.roles.count === 1),
  );
}

/** To differ from a setting in a fifth of the free places, and in a fifth of those that start a melody note. */
export function differenceDemand(path: readonly Sounding[], aspect: Aspect, price: number): Demand {
  const free = freePart(path, aspect);
  const onsets = free.filter(({ slot }) => slot.onset);
  const rows = [free, ...(onsets.length < free.length ? [onsets] : [])].map((places): SideRow => ({
    tallies: places.map((place) => agreement(place, aspect)),
    bound: places.length - Math.ceil(SHARE * places.length - 1e-9),
  }));
  return { id: "alternative", wish: "differ from the settings before", slot: path[0].slot, price, rows: () => rows };
}
