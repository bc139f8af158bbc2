import { perVoice, VOICES, type Voice } from "../score/voice.ts";

export interface Channel {
  /** From 0 to 1. */
  readonly level: number;
  readonly mute: boolean;
  readonly solo: boolean;
}

export type Mix = Readonly<Record<Voice, Channel>>;

/** The tune a little in front, and the bass under it. */
const LEVELS: Record<string, number> = { soprano: 0.9, alto: 0.7, tenor: 0.7, bass: 0.8 };

export const USUAL_MIX: Mix = perVoice((voice) => ({ level: LEVELS[voice], mute: false, solo: false }));

/** Squared, so that the slider moves as the ear hears it. A solo outranks a mute. */
export function gainOf(mix: Mix, voice: Voice): number {
  const { level, mute, solo } = mix[voice];
  const heard = VOICES.some((other) => mix[other].solo) ? solo : !mute;
  return heard ? level ** 2 : 0;
}
