export const KINDS = ["numerals", "figured-bass", "melody", "find-the-errors"] as const;
export type Kind = (typeof KINDS)[number];

export const LEVELS = [1, 2, 3, 4, 5] as const;
export type Level = (typeof LEVELS)[number];

/** What a new exercise was drawn from. */
export interface Drawn {
  readonly kind: Kind;
  readonly level: Level;
  readonly seed: number;
}

/** The steps of a hint: where, which rule, which notes would work, and whether the work can still be finished. */
export const HINTS = ["where", "rule", "notes", "finish"] as const;
export type HintStep = (typeof HINTS)[number];
/** Besides hints, a student may be shown the marks, and a model answer. */
export const HELP = [...HINTS, "marks", "answer"] as const;
export type Help = (typeof HELP)[number];

export interface Weights {
  /** Points for each. */
  readonly chord: number;
  readonly connection: number;
  readonly numeral: number;
  /** The share of a chord's points that a fault of doubling or spacing takes. */
  readonly voicing: number;
  /** The share of a connection's points that a lesser fault takes, such as hidden fifths. */
  readonly slip: number;
}

/** For one chord, connection or numeral. */
export const MOST_POINTS = 100;

/** What goes with the music of an exercise. */
export interface Terms {
  readonly instructions: string;
  readonly help: readonly Help[];
  /** Every chord that has no numeral is to get one. Otherwise only those that the student writes are marked. */
  readonly asksNumerals?: boolean;
  readonly weights?: Partial<Weights>;
  readonly drawn?: Drawn;
  /** Who hands in the answer. */
  readonly student?: string;
}
