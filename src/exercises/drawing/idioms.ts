import type { Level } from "../../score/exercise.ts";

/**
 * Runs of chords, parted by commas. Each starts on the tonic chord that the run before it ended on. Those for either
 * mode are written in major.
 */
export interface Idioms {
  readonly either?: string;
  readonly major?: string;
  readonly minor?: string;
}

/** From tonic to tonic. */
export const PROLONGATIONS: Readonly<Record<Level, Idioms>> = {
  1: { either: "I V I, I IV I, I IV V I, I vi V I", major: "I ii V I" },
  2: {
    either: "I I6, I V6 I, I IV I6, I V I6, I IV6 I6, I viio6 I6, I6 viio6 I, I6 V6 I, I6 V I, I ii6 V I, I V7 I",
    major: "I IV6 V6 I",
  },
  3: {
    either: `I V43 I6, I6 V43 I, I V65 I, I6 V65 I, I V42 I6, I V V42 I6, I V64 I6, I6 V64 I, I IV64 I, I ii42 V65 I,
      I IV V42 I6, I6 IV V42 I6, I ii6 V42 I6`,
  },
  4: { either: "I V42/IV IV6 V I, I V65/IV IV V42 I6, I V42/V V6 I, I V65/V V V42 I6" },
  5: { either: "I viio7 I", minor: "i viio65 i6, i iv viio43 i6", major: "I iv64 I, I iiø42 V65 I" },
};

/** From the tonic to the chord before the cadence. */
export const APPROACHES: Readonly<Record<Level, Idioms>> = {
  1: {
    either: "I IV, I vi IV, I V vi IV, I vi",
    major:
      "I ii, I vi ii, I IV ii, I vi IV ii, I V vi ii, I iii IV, I iii vi ii, I iii IV ii, I iii vi IV, I IV V vi ii",
    minor: "i III iv, i VII III iv, i iv VII III iv, i iv V VI iv",
  },
  2: {
    either: "I ii6, I6 ii6, I6 IV, I vi ii6, I IV ii6, I6 IV ii6, I IV6, I V vi ii6, I V7 vi IV, I IV6 IV, I6 V vi ii6",
    major: "I V6 vi IV, I V6 vi ii6, I6 ii6 ii, I iii IV ii6",
    minor: "i v6 iv6, i VII III iio6",
  },
  3: {
    either: "I ii65, I6 ii65, I vi ii65, I IV ii65, I6 IV ii65, I V7 vi ii65, I IV6 I64 ii65",
    major: "I6 ii7, I vi ii7",
  },
  4: {
    either: `I V65/V, I6 V6/V, I IV V65/V, I6 ii6 V65/V, I6 IV viio7/V, I V7/IV IV, I V42/IV IV6, I V65/IV IV,
      I6 V65/IV IV, I V65/IV IV V65/V, I vi V65/V`,
    major:
      "I vi V7/V, I V65/ii ii, I V7/ii ii, I V43/vi vi ii6, I V65/vi vi IV, I V V65/vi vi ii6, I V7/vi vi ii6, I vi V43/V",
    minor: "i V7/III III iio6, i V65/III III iv, i iv V7/III III iio6, i V7/VI VI iio6",
  },
  5: {
    major:
      "I IV iv, I bVI iv, I6 iio6, I6 iiø65, I V7 bVI iv, I IV6 It6, I bVI Ger65, I vi Fr43, I V42/IV iv6, I6 iv viio7/V",
    minor: `i N6, i6 N6, i VI N6, i6 iv N6, i iv6 It6, i It6, i VI Fr43, i VI Ger65, i iv6 Ger65, i v6 iv6 Fr43,
      i6 N6 viio7/V, i V7/VI VI N6, i V42/iv iv6 Ger65`,
  },
};

/** After the approach. The tonic before them only tells the mode. */
export const FULL_CLOSES: Readonly<Partial<Record<Level, Idioms>>> = {
  1: { either: "I V I" },
  2: { either: "I V7 I, I I64 V I, I I64 V7 I, I V V7 I" },
};
