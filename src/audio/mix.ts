import { bassOf, voicesOf, type Choir } from "../score/choir.ts";
import type { Voice } from "../score/voice.ts";

export interface Channel {
  /** From 0 to 1. */
  readonly level: number;
  readonly mute: boolean;
  readonly solo: boolean;
}

/** What the user has changed. The rest follows the choir, so the tune stays in front when it goes to another voice. */
export type Mix = Readonly<Partial<Record<Voice, Partial<Channel>>>>;

export const USUAL_MIX: Mix = {};

/** The tune a little in front, with the descant over it and the bass under it. */
const LEVELS = { melody: 0.9, descant: 0.8, bass: 0.8, other: 0.7 };
/** How far from the middle the outer voices stand, where 1 is one speaker alone. */
const SPREAD = 0.25;

function roleOf(choir: Choir, voice: Voice): keyof typeof LEVELS {
  if (voice === choir.melody) return "melody";
  return voice === "descant" ? voice : voice === bassOf({ choir }) ? "bass" : "other";
}

export function channelOf(mix: Mix, choir: Choir, voice: Voice): Channel {
  return { level: LEVELS[roleOf(choir, voice)], mute: false, solo: false, ...mix[voice] };
}

/** Squared, so that the slider moves as the ear hears it. A solo outranks a mute, unless its voice has left the choir. */
export function gainOf(mix: Mix, choir: Choir, voice: Voice): number {
  const { level, mute, solo } = channelOf(mix, choir, voice);
  const heard = voicesOf({ choir }).some((other) => mix[other]?.solo) ? solo : !mute;
  return heard ? level ** 2 : 0;
}

/** From -1 at the left to 1 at the right. A choir stands with its high voices on the listener's left. */
export function panOf(choir: Choir, voice: Voice): number {
  const voices = voicesOf({ choir });
  return voices.length > 1 ? SPREAD * ((2 * voices.indexOf(voice)) / (voices.length - 1) - 1) : 0;
}
