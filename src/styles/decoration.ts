export const DECORATION_LEVELS = ["None", "Light", "Like Bach", "Rich"];
export const USUAL_DECORATION = 2;

/** A skip goes to another note of the chord, or in the bass to its octave. */
export const ORNAMENT_KINDS = ["passing", "neighbour", "skip", "suspension"] as const;
export type OrnamentKind = (typeof ORNAMENT_KINDS)[number];

/** For each kind and voice: the log-odds against taking the chance of one, in cost points. */
export type OrnamentCosts = Readonly<Record<OrnamentKind, readonly number[]>>;
