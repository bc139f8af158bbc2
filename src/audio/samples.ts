/** The piano notes that ship, a minor third apart across the choir's range. The sampler shifts them to the rest. */
export const SAMPLED_NOTES = [2, 3, 4, 5].flatMap((octave) => ["C", "D#", "F#", "A"].map((name) => name + octave));

/** Without "#", which would end a URL. */
export function sampleFile(note: string): string {
  return `piano/${note.replace("#", "s")}.mp3`;
}
