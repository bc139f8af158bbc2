import { underFigures } from "../analysis/figured-bass.ts";
import { harmoniesOf, harmoniesOfMark, type Harmony } from "../analysis/harmony.ts";
import type { Moment } from "../analysis/moment.ts";
import { AUGMENTED_FOURTH, AUGMENTED_UNISON, MINOR_SECOND, MINOR_SIXTH } from "../theory/interval.ts";
import { hasMinorThird, keyName, type Key } from "../theory/key.ts";
import { entry, oncePer } from "../theory/once.ts";
import { toneOf } from "../theory/pitch.ts";
import type { Style } from "./style.ts";

/** Chords that are offered only when something calls for them. */
function calledFor({ key, given, closes }: Moment): string[] {
  const degrees = given.flatMap((note) => (note && note !== "rest" ? [toneOf(note.pitch) - key.tonic] : []));
  const augmentedSixth = degrees.includes(AUGMENTED_FOURTH) || (degrees.includes(MINOR_SIXTH) && !hasMinorThird(key));
  return [
    ...((degrees.includes(MINOR_SECOND) || (hasMinorThird(key) && degrees.includes(AUGMENTED_UNISON))) &&
    key.mode !== "phrygian"
      ? ["N6", "N"]
      : []),
    ...(augmentedSixth ? ["It6", "Fr43", "Ger65"] : []),
    ...(hasMinorThird(key) && (closes === "piece" || (closes && key.mode === "phrygian")) ? ["I"] : []),
  ];
}

/** Makes a style's vocabulary out of the numerals that it uses in each key. Any chord may be pinned. */
export function vocabularyOf(numerals: (key: Key) => readonly string[]): Style["vocabulary"] {
  const known = new Map<string, readonly Harmony[]>();
  return oncePer((moment: Moment) => {
    const { key, pinnedChord } = moment;
    if (pinnedChord) return harmoniesOfMark(pinnedChord, pinnedChord.key ?? key);
    const extra = calledFor(moment);
    // A six-four needs a chord on each side of it.
    const sixFours = !moment.opens && !moment.closes;
    const name = `${keyName(key)} ${extra.join()} ${sixFours}`;
    const harmonies = entry(known, name, (): readonly Harmony[] =>
      [...numerals(key), ...extra]
        .flatMap((text) => harmoniesOf(text, key))
        .filter((harmony) => sixFours || !harmony.sixFour),
    );
    return moment.pinnedFigures ? underFigures(harmonies, moment, moment.pinnedFigures) : harmonies;
  });
}
