import type { Ear } from "../analysis/analyse.ts";
import { harmoniesOf, inEveryPosition, type Harmony } from "../analysis/harmony.ts";
import { known, type Known } from "../analysis/known-chords.ts";
import { hasChord } from "../analysis/sonority.ts";
import { foreignNote } from "../rules/catalog/foreign-note.ts";
import { incompleteChord } from "../rules/catalog/incomplete-chord.ts";
import { judgeOf } from "../rules/judge.ts";
import type { Choir } from "../score/choir.ts";
import { hasMinorThird, keyName, type Key } from "../theory/key.ts";
import { oncePer } from "../theory/once.ts";
import { fittedNumerals } from "./fitted/chord-classes.ts";
import { hardRulesOf, lenient } from "./lenient.ts";
import type { Style } from "./style.ts";
import { tailoredStyle } from "./tailor.ts";
import { priceOf, textbookNumerals } from "./textbook/chords.ts";

const vocabularies = new Map<string, readonly Known[]>();

/** Every chord that any style writes in a key, in every position, and the cadential six-fours of the keys nearby. */
export function chordsKnownIn(key: Key): readonly Known[] {
  let all = vocabularies.get(keyName(key));
  if (!all) {
    const minor = hasMinorThird(key);
    const goals = minor ? ["III", "iv", "v", "VI", "VII"] : ["ii", "iii", "IV", "V", "vi"];
    const numerals = [
      ...[...textbookNumerals(key), ...fittedNumerals(key), ...(minor ? ["I", "III+"] : [])].flatMap(inEveryPosition),
      ...["N6", "N", "It6", "Fr43", "Ger65"],
      ...goals.map((goal) => `Cad64/${goal}`),
    ];
    all = [...new Set(numerals)].flatMap((text) => harmoniesOf(text, key).map(known));
    vocabularies.set(keyName(key), all);
  }
  return all;
}

/** A guess at what is missing from a chord is worth less than a chord that is all there. */
const GUESSED = 100;

const rarity = oncePer((harmony: Harmony) => priceOf(harmony) >> 1);

/** How a style listens to a written setting. */
export function earOf(style: Style): Ear {
  const { rules, limits } = lenient(hardRulesOf(style));
  const judge = judgeOf({ rules, limits });
  const partial = judgeOf({ rules: rules.filter(({ rule }) => rule !== incompleteChord), limits });
  return {
    chordPerNote: style.pace === "note",
    vocabulary: style.vocabulary,
    chordsIn: chordsKnownIn,
    rarity,
    own({ sonority, cost }, slot) {
      const chord =
        sonority.struck || !hasChord(sonority) ? 0 : judge.chord({ harmony: sonority.harmony, moment: slot });
      if (!slot.given.includes(null)) return cost + chord + judge.sonority(sonority);
      return cost + chord + partial.sonority(sonority) + (incompleteChord.sonority?.(sonority, limits) ? GUESSED : 0);
    },
    step(from, { sonority }, slot, budget = Infinity) {
      const { harmony, struck } = sonority;
      if (struck && harmony !== from.sonority.harmony) return Infinity;
      const changes = !struck && hasChord(sonority) && hasChord(from.sonority);
      const chords = changes ? judge.chords(from.placed, { harmony, moment: slot }) : 0;
      return chords + judge.motion(from.sonority, sonority, slot.afterBreath, budget - chords);
    },
  };
}

/** Hears the chords that are there, where a style's ear would sooner hear others than find a fault. */
export function plainEar(choir: Choir): Ear {
  const style = tailoredStyle({}, choir);
  return earOf({ ...style, rules: style.rules.filter(({ rule }) => rule === foreignNote || rule === incompleteChord) });
}

/** The checker's ear. It does not bend a chord to spare a fault that only a course insists on. */
export function checkersEar(style: Style): Ear {
  return earOf({ ...style, rules: style.rules.filter(({ ofCourse }) => !ofCourse) });
}
