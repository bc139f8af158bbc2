import type { Texture } from "../../score/settings.ts";
import type { Key } from "../../theory/key.ts";

/** What sets Folk and Song apart. Prices are in nats: 1 is a factor of e in probability, for one pulse. */
export interface Idiom {
  readonly id: "folk" | "song";
  readonly name: string;
  readonly summary: string;
  /** Its chords in root position, commonest first. */
  readonly chords: (key: Key) => readonly string[];
  /** The network is too sure of tunes unlike those it knows, so this share of the odds goes by the bare counts. */
  readonly doubt: number;
  /** From 0, always the safest chord, to 1, as if all chords were equally common. */
  readonly boldness: number;
  /** From 0 to 1: how far a chord of the key stands for the chromatic ones on its root, as IV for iv. */
  readonly plainness: number;
  /** For any change of chord: on the downbeat, in the middle of the bar, and on a weak beat. */
  readonly change: Readonly<Record<"downbeat" | "middle" | "weak", number>>;
  /** For a change on a weak beat to a chord that would have served from the strong one before. */
  readonly lateChange: number;
  /** For a seventh. Below 0, it is welcome. */
  readonly seventh: number;
  /** For a long note of the tune that adds a sixth, seventh or ninth to its chord. */
  readonly colourNote: number;
  /** For a whole pulse of the tune on a downbeat that is not in its chord. */
  readonly leaningNote: number;
  /** For each pulse of notes that are not in their chord, and that no step explains. */
  readonly leaptNote: number;
  /** For each weak pulse on which the tune leaps to a note that is not in its chord, and steps away. */
  readonly skippedNote: number;
  /** For a chord with an accidental that the tune does not have nearby. */
  readonly accidental: number;
  /** For a minor chord in a major key; and for the weak ones, iii there and ii in minor, which sound like wrong notes. */
  readonly minorChord: Readonly<Record<"inMajor" | "weak", number>>;
  /** For each pulse of a long note of the tune that is its chord's seventh. */
  readonly heldSeventh: number;
  /** For a leading tone under a modal tune. */
  readonly unmodal: number;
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
