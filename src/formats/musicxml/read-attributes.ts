import type { Meter } from "../../score/score.ts";
import { InputError } from "../../theory/input-error.ts";
import { parseMode, type Mode } from "../../theory/key.ts";
import { CONCERT_PITCH, FREE_METER, meterOf, type Transposition } from "../reading/notation.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import { childrenOf, find, textAt, type XmlElement } from "../xml.ts";
import { numberAt } from "./values.ts";

/** What `<attributes>` sets, and stays in force. A clef is not among it: pitches are absolute, under any clef. */
export interface Attributes {
  readonly divisions: number;
  readonly meter: Meter;
  /** As written, before any transposition. */
  readonly signature: number;
  readonly mode: Mode | null;
  /** By staff, and under 0 for any staff that has none of its own. */
  readonly transpositions: ReadonlyMap<number, Transposition>;
}

export const UNSTATED: Attributes = {
  divisions: 1,
  meter: FREE_METER,
  signature: 0,
  mode: null,
  transpositions: new Map(),
};

export function transpositionOn({ transpositions }: Attributes, staff = 1): Transposition {
  return transpositions.get(staff) ?? transpositions.get(0) ?? CONCERT_PITCH;
}

function staffOf({ attributes }: XmlElement): number {
  return Number(attributes.number) || 0;
}

function transpositionIn(transpose: XmlElement): Transposition {
  const chromatic = Math.round(numberAt(transpose, "chromatic", 0));
  const diatonic = Math.round(numberAt(transpose, "diatonic", (chromatic * 7) / 12));
  const semitones = chromatic + 12 * Math.round(numberAt(transpose, "octave-change", 0));
  const fifths = 7 * chromatic - 12 * diatonic;
  // Some programs leave the steps at 0 whatever the semitones are.
  return { semitones, fifths: Math.abs(fifths) > 12 ? fifths - 12 * Math.round(fifths / 12) : fifths };
}

export function readAttributes(element: XmlElement, before: Attributes, notice: Notice): Attributes {
  const divisions = numberAt(element, "divisions", before.divisions);
  if (divisions <= 0) throw new InputError("<divisions> must be above 0.");
  // Staves may have keys and meters of their own, and the score takes the top one's.
  const [key, time] = ["key", "time"].map((name) => childrenOf(element, name).find((own) => staffOf(own) <= 1));
  const transposed = childrenOf(element, "transpose").map((own) => [staffOf(own), transpositionIn(own)] as const);
  const kept = transposed.some(([staff]) => staff === 0) ? [] : before.transpositions;
  if (find(key, "key-step")) notice(LEFT_OUT.oddSignature);
  const units = childrenOf(time, "beat-type").map((unit) => Number(unit.text));
  const fractions = childrenOf(time, "beats").flatMap(({ text }, i) =>
    text.split("+").map((count) => ({ count: Number(count), unit: units[i] })),
  );
  return {
    divisions,
    meter: units.length > 0 ? meterOf(fractions, notice) : find(time, "senza-misura") ? FREE_METER : before.meter,
    signature: key ? Math.round(numberAt(key, "fifths", 0)) : before.signature,
    mode: key ? parseMode(textAt(key, "mode") ?? "") : before.mode,
    transpositions: new Map([...kept, ...transposed]),
  };
}
