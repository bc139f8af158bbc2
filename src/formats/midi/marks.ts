import { QUARTER } from "../../score/score.ts";

// Text events with which Partsong keeps what MIDI has no event for. Other programs pass over them.

export const OUR_MARK = "Written by Partsong";
export const COMPOSER_MARK = "Composer: ";
export const CHOIR_MARK = "Choir: ";
export const ACCOMPANIMENT_MARK = "Accompaniment: ";
/** A key signature event knows only major and minor. */
export const KEY_MARK = "Key: ";
export const FERMATA_MARK = "Fermata";
export const BREATH_MARK = "Breath";
export const DYNAMIC_MARK = "Dynamic: ";
/** A chord symbol that the user wrote. With nothing after it, the end of one. */
export const CHORD_MARK = "Chord: ";

const BREATHS = [2, 4, 8, 16].map((parts) => QUARTER / parts);
const MOST_OF_A_NOTE = 0.4;

/** How much a breath takes from the end of a note. */
export function breathFrom(length: number): number {
  return BREATHS.find((ticks) => ticks <= MOST_OF_A_NOTE * length) ?? 0;
}
