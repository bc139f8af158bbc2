import type { Voice } from "../score/score.ts";

export const VOICE_NAMES: Record<Voice, string> = { soprano: "Soprano", alto: "Alto", tenor: "Tenor", bass: "Bass" };
