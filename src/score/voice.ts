import { InputError, quote } from "../theory/input-error.ts";

/** Every voice that a choir can have, from the top down. */
export const VOICE_IDS = [
  "descant",
  "soprano",
  "soprano2",
  "alto",
  "alto2",
  "tenor",
  "tenor2",
  "baritone",
  "bass",
] as const;
export type Voice = (typeof VOICE_IDS)[number];

export const SATB_VOICES = ["soprano", "alto", "tenor", "bass"] as const;

/** An entry for each of some voices. Ask it only for those. */
export function byVoice<T>(voices: readonly Voice[], make: (voice: Voice, index: number) => T): Record<Voice, T> {
  return Object.fromEntries(voices.map((voice, index) => [voice, make(voice, index)])) as Record<Voice, T>;
}

export function isVoice(text: string): text is Voice {
  return (VOICE_IDS as readonly string[]).includes(text);
}

/** Reads a voice's name in any case, with or without a space before its number. */
export function parseVoice(text: string): Voice {
  const name = text.toLowerCase().replace(/\s/g, "").replace(/1$/, "");
  if (isVoice(name)) return name;
  throw new InputError(`${quote(text)} is not a voice. The voices are ${VOICE_IDS.join(", ")}.`);
}
