import { bassOf, voicesOf, type Choir } from "../score/choir.ts";
import type { Voice } from "../score/voice.ts";

export type Performer = Voice | "accompaniment";

export interface Channel {
  /** From 0 to 1. */
  readonly level: number;
  readonly mute: boolean;
  readonly solo: boolean;
}

/** What the user has changed. The rest follows the choir, so the tune stays in front when it goes to another voice. */
export type Mix = Readonly<Partial<Record<Performer, Partial<Channel>>>>;

export const USUAL_MIX: Mix = {};

/** The tune a little in front, with the descant over it and the bass under it. */
const LEVELS = { melody: 0.9, descant: 0.8, bass: 0.8, other: 0.7, accompaniment: 0.65 };
/** How far from the middle the outer voices stand, where 1 is one speaker alone. */
const SPREAD = 0.25;

function roleOf(choir: Choir, voice: Performer): keyof typeof LEVELS {
  if (voice === choir.melody) return "melody";
  return voice === "descant" || voice === "accompaniment" ? voice : voice === bassOf({ choir }) ? "bass" : "other";
}

function performersOf(choir: Choir): Performer[] {
  return [...voicesOf({ choir }), "accompaniment"];
}

export function channelOf(mix: Mix, choir: Choir, voice: Performer): Channel {
  return { level: LEVELS[roleOf(choir, voice)], mute: false, solo: false, ...mix[voice] };
}

/** Squared, so that the slider moves as the ear hears it. A solo outranks a mute, unless its voice has left the choir. */
export function gainOf(mix: Mix, choir: Choir, voice: Performer): number {
  const { level, mute, solo } = channelOf(mix, choir, voice);
  const heard = performersOf(choir).some((other) => mix[other]?.solo) ? solo : !mute;
  return heard ? level ** 2 : 0;
}

/** From -1 at the left to 1 at the right. A choir stands with its high voices on the listener's left. */
export function panOf(choir: Choir, voice: Performer): number {
  const voices = voicesOf({ choir });
  return voices.length > 1 && voice !== "accompaniment"
    ? SPREAD * ((2 * voices.indexOf(voice)) / (voices.length - 1) - 1)
    : 0;
}

/** The ways to hear a part while learning it. */
export type Focus = "loud" | "alone" | "without";

/** Behind a loud part the others lie 14 dB down: enough to hear the harmony, too little to be led astray. */
const BEHIND = Math.sqrt(0.2);

/** The mix for learning one voice. */
export function mixFor(choir: Choir, voice: Voice, focus: Focus): Mix {
  if (focus === "without") return { [voice]: { mute: true } };
  if (focus === "alone") return { [voice]: { level: 1, solo: true } };
  return Object.fromEntries(performersOf(choir).map((own) => [own, { level: own === voice ? 1 : BEHIND }]));
}
