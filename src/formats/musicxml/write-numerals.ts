import { keyAnnouncedAt, localKeyAt } from "../../score/local-key.ts";
import type { ChordMark, Score } from "../../score/score.ts";
import { chordOf } from "../../theory/chord.ts";
import { keyPrefix, type Key } from "../../theory/key.ts";
import { numeralParts, parseNumeral, type Numeral } from "../../theory/numeral.ts";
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

const RAISED = "⁰¹²³⁴⁵⁶⁷";
const LOWERED = "₀₁₂₃₄₅₆₇";

/**
 * A numeral twice over: as words to be read, and as a hidden `<harmony>` for programs. MuseScore 3 calls a file with
 * 4.0's `<numeral>` invalid and prints no `<function>`, and this pair is valid in both versions and shows in all.
 */
export function numeralElements(score: Score, chord: ChordMark, offset: number): Content {
  const key = localKeyAt(score, chord.start);
  const announced = keyAnnouncedAt(score, chord.start) ? `${keyPrefix(key)} ` : "";
  const numeral = parseNumeral(chord.numeral);
  const { head, figures, applied } = numeralParts(numeral);
  const stacked = [...figures].map((figure, i) => (i === 0 ? RAISED : LOWERED)[Number(figure)]).join("");
  const delay = offset > 0 && tag("offset", offset);
  const harmony = [
    tag("function", chord.numeral),
    tag("kind", kindOf(numeral, key), { text: "" }),
    numeral.inversion > 0 && tag("inversion", numeral.inversion),
    delay,
  ];
  return [
    tag("harmony", harmony, { "print-object": "no", placement: "below" }),
    words(announced + head + stacked + applied, delay),
  ];
}

/** Tenths of a staff space from the top line, low enough to clear the bass's stems. */
const BASELINE = -105;

function words(text: string, delay: Content): Markup {
  const shown = tag("direction-type", tag("words", text, { "default-y": BASELINE }));
  return tag("direction", [shown, delay], { placement: "below" });
}
