import type { Texture } from "../../score/settings.ts";
import type { Key } from "../../theory/key.ts";

/** What sets Folk and Song apart. Prices are in nats: 1 is a factor of e in probability, for one pulse. */
export interface Idiom {
  readonly id: "folk" | "song";
  readonly name: string;
  readonly summary: string;
  /** Its chords in root position, commonest first. */
  readonly chords: (key: Key) => readonly string[];
  /** From 0, always the safest chord, to 1, as if all chords were equally common. */
  readonly boldness: number;
  /** For any change of chord: on the downbeat, in the middle of the bar, and on a weak beat. */
  readonly change: Readonly<Record<"downbeat" | "middle" | "weak", number>>;
  /** For a seventh. Below 0, it is welcome. */
  readonly seventh: number;
  /** For a long note of the tune that adds a sixth, seventh or ninth to its chord. */
  readonly colourNote: number;
  /** The widest gaps from the tune to the next voice, and on to the third, that cost nothing. In semitones. */
  readonly easyGaps: readonly [number, number];
}

/** What is asked for one piece. */
export interface Brief extends Pick<Idiom, "chords"> {
  readonly idiom: Idiom;
  readonly texture: Texture;
  /** A phrase that returns is to have other chords. */
  readonly varied: boolean;
}
