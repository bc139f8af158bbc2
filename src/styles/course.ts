import { harmoniesOf, type Harmony } from "../analysis/harmony.ts";
import { isChordSymbol } from "../theory/chord-symbol.ts";
import { at, InputError } from "../theory/input-error.ts";
import { hasMinorThird, keyName, type Key } from "../theory/key.ts";
import { numeralText, parseNumeral, type Triad } from "../theory/numeral.ts";
import { entry } from "../theory/once.ts";
import type { Style } from "./style.ts";

// The chords that a course has taught so far.

const IN_MAJOR = ["major", "minor", "minor", "major", "major", "minor", "diminished"] as const;
const IN_MINOR = ["minor", "diminished", "major", "minor", "major", "major", "diminished"] as const;

/** A list written for major serves a minor tune too, and the other way about: IV becomes iv. */
export function numeralsIn(listed: readonly string[], key: Key): string[] {
  const numerals = listed.map((text) => parseNumeral(text));
  const [own, other] = hasMinorThird(key) ? [IN_MINOR, IN_MAJOR] : [IN_MAJOR, IN_MINOR];
  const tonics = numerals.filter(({ degree, of, name }) => degree === 1 && !of && !name).map(({ quality }) => quality);
  if (tonics.includes(own[0]) || !tonics.includes(other[0])) return numerals.map(numeralText);
  const turned = <T extends Triad>(triad: T): T =>
    triad.accidental === 0 && triad.quality === other[triad.degree - 1]
      ? { ...triad, quality: own[triad.degree - 1] }
      : triad;
  return numerals.flatMap((numeral) => {
    if (numeral.of)
      return turned(numeral.of).quality === "diminished" ? [] : numeralText({ ...numeral, of: turned(numeral.of) });
    const next = numeral.name ? numeral : turned(numeral);
    if (!next.seventh || next.quality === numeral.quality) return numeralText(next);
    return numeralText({ ...next, seventh: next.quality === "diminished" ? "minor" : "diatonic" });
  });
}

export function checkNumerals(listed: readonly string[], place: string): void {
  for (const text of listed) {
    at(place, () => {
      if (isChordSymbol(text.trim())) throw new InputError("write numerals, such as V7.");
      parseNumeral(text);
    });
  }
}

function perKey<T>(make: (key: Key) => T): (key: Key) => T {
  const known = new Map<string, T>();
  return (key) => entry(known, keyName(key), () => make(key));
}

/** Whether a harmony is one of the listed chords, under whatever name. */
export function amongListed(listed: readonly string[]): (harmony: Harmony) => boolean {
  const sounds = perKey((key) => new Set(numeralsIn(listed, key).map((text) => harmoniesOf(text, key)[0].sound)));
  return ({ key, sound }) => sounds(key).has(sound);
}

/** A vocabulary that also has the chords which the user asks for by name. */
export function widened(vocabulary: Style["vocabulary"], listed: readonly string[]): Style["vocabulary"] {
  const known = new WeakMap<readonly Harmony[], readonly Harmony[]>();
  const asked = perKey((key) => [...new Set(numeralsIn(listed, key))].flatMap((text) => harmoniesOf(text, key)));
  return (moment) => {
    const own = vocabulary(moment);
    if (moment.pinnedChord || moment.pinnedFigures) return own;
    const more = (): Harmony[] =>
      asked(moment.key).filter(
        ({ sound, sixFour }) =>
          !own.some((other) => other.sound === sound) && !(sixFour && (moment.opens || moment.closes)),
      );
    return entry(known, own, (): readonly Harmony[] => [...own, ...more()]);
  };
}
