import type { ChordMark } from "../../score/score.ts";
import { chordOf, keyOfNumeral, rootOf } from "../../theory/chord.ts";
import { AUGMENTED_UNISON } from "../../theory/interval.ts";
import { hasMinorThird, scaleTone, signatureOf, type Key } from "../../theory/key.ts";
import { numeralParts, parseNumeral, type Numeral, type Triad } from "../../theory/numeral.ts";
import { tag, type Content, type Markup } from "../xml.ts";

/** MusicXML's chord kinds, by third, fifth and seventh as fifths above the root. */
const KINDS: Readonly<Record<string, string>> = {
  "4,1": "major",
  "-3,1": "minor",
  "-3,-6": "diminished",
  "4,8": "augmented",
  "4,1,-2": "dominant",
  "4,1,5": "major-seventh",
  "-3,1,-2": "minor-seventh",
  "-3,1,5": "major-minor",
  "-3,-6,-2": "half-diminished",
  "-3,-6,-9": "diminished-seventh",
  "4,8,-2": "augmented-seventh",
};
const NAMED_KINDS = { N: "Neapolitan", It: "Italian", Fr: "French", Ger: "German", Cad: undefined };

function kindOf(numeral: Numeral, key: Key): string {
  const [root, ...others] = chordOf(numeral, key).tones;
  return (numeral.name && NAMED_KINDS[numeral.name]) ?? KINDS[others.map((tone) => tone - root).join()] ?? "other";
}

function numeralElement(triad: Triad, text: string, key: Key, withKey: boolean): Markup {
  const scale: Key = { tonic: key.tonic, mode: hasMinorThird(key) ? "minor" : "major" };
  const alter = (rootOf(triad, key) - scaleTone(scale, triad.degree)) / AUGMENTED_UNISON;
  return tag("numeral", [
    tag("numeral-root", triad.degree, { text }),
    alter !== 0 && tag("numeral-alter", alter, { "print-object": "no" }),
    withKey &&
      tag("numeral-key", [tag("numeral-fifths", signatureOf(scale)), tag("numeral-mode", scale.mode)], {
        "print-object": "no",
      }),
  ]);
}

/** A numeral as MusicXML 4.0 `<harmony>`. An applied chord is two numerals in a row. */
export function numeralElements(chord: ChordMark, key: Key, offset: number): Content {
  const numeral = parseNumeral(chord.numeral);
  const { head, figures, applied } = numeralParts(numeral);
  const { of } = numeral;
  return tag(
    "harmony",
    [
      numeralElement(numeral, head, keyOfNumeral(numeral, key), true),
      tag("kind", kindOf(numeral, key), { text: figures }),
      numeral.inversion > 0 && tag("inversion", numeral.inversion, { "print-object": "no" }),
      of && [numeralElement(of, applied.slice(1), key, true), tag("kind", of.quality, { text: "" })],
      offset > 0 && tag("offset", offset),
    ],
    { placement: "below" },
  );
}
