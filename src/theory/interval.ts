/** Rising intervals as distances on the line of fifths: a tone plus `MAJOR_THIRD` is the tone a major third above. */
export const DIMINISHED_SEVENTH = -9;
export const DIMINISHED_FIFTH = -6;
export const MINOR_SECOND = -5;
export const MINOR_SIXTH = -4;
export const MINOR_THIRD = -3;
export const MINOR_SEVENTH = -2;
export const PERFECT_FOURTH = -1;
export const PERFECT_FIFTH = 1;
export const MAJOR_SECOND = 2;
export const MAJOR_SIXTH = 3;
export const MAJOR_THIRD = 4;
export const MAJOR_SEVENTH = 5;
export const AUGMENTED_FOURTH = 6;
export const AUGMENTED_UNISON = 7;
export const AUGMENTED_FIFTH = 8;

/** Letters spanned upwards, from 0 (unison) to 6 (seventh), by an interval given in fifths. */
export function lettersIn(interval: number): number {
  return (((4 * interval) % 7) + 7) % 7;
}
