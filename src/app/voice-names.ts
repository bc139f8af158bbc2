import type { Voice } from "../score/voice.ts";

export const VOICE_NAMES: Record<Voice, string> = { soprano: "Soprano", alto: "Alto", tenor: "Tenor", bass: "Bass" };
