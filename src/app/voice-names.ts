export const VOICE_NAMES: Record<string, string> = { soprano: "Soprano", alto: "Alto", tenor: "Tenor", bass: "Bass" };
