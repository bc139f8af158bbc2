export const VOICES = ["soprano", "alto", "tenor", "bass"] as const;
export type Voice = (typeof VOICES)[number];

export function perVoice<T>(make: (voice: Voice, index: number) => T): Record<Voice, T> {
  return Object.fromEntries(VOICES.map((voice, index) => [voice, make(voice, index)])) as Record<Voice, T>;
}
