/** A matrix with one signed byte a weight, row by row, in base 64. */
export interface PackedLayer {
  readonly step: number;
  readonly weights: string;
  readonly bias: readonly number[];
}

export type Gates<Layer> = Readonly<Record<"input" | "state", Layer>>;

/** The layers of a bidirectional GRU. `direct` goes from the notes at hand straight to the scores. */
export interface Layers<Layer> {
  readonly entry: Layer;
  readonly layers: readonly Readonly<Record<"forward" | "backward", Gates<Layer>>>[];
  readonly exit: Layer;
  readonly direct: Layer;
}

/** By chord class: how many pulses each has in the lead sheets, and how often one follows another. */
export interface Counts {
  readonly pulses: readonly number[];
  readonly changes: Readonly<Record<number, number | undefined>>;
}

/** What `npm run fit-songs` writes. */
export interface Weights extends Layers<PackedLayer> {
  readonly counts: Readonly<Record<"folk" | "song", Counts>>;
}

/** Loaded at first need, so that the page, which only lists the styles, never fetches them. */
export async function shippedWeights(): Promise<Weights> {
  return (await import("./weights.json")).default as Weights;
}
