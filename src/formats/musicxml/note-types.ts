/** MusicXML's names for the note values 1, 2, 4, 8 and so on. */
export const NOTE_TYPES = ["whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th"];

/** The length in quarter notes of a named value with its dots, or NaN. */
export function quartersIn(type: string | undefined, dots: number): number {
  const index = ["long", "breve", ...NOTE_TYPES].indexOf(type ?? "");
  return index < 0 ? NaN : (16 / 2 ** index) * (2 - 2 ** -dots);
}
