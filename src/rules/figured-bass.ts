import { numeralOver } from "../theory/chord-symbol.ts";
import { tonesOfFigures } from "../theory/figures.ts";
import { toneOf } from "../theory/pitch.ts";
import { harmoniesOf, type Harmony } from "./harmony.ts";
import { givenNote, type Moment, type PinnedFigures } from "./moment.ts";
import { BASS } from "./sonority.ts";

export function meetsFigures({ tones, bass }: Harmony, { figures, signature }: PinnedFigures): boolean {
  const wanted = tonesOfFigures(figures, bass, signature);
  return wanted.length === tones.length && wanted.every((tone) => tones.includes(tone));
}

/** The chords that figures stand for. Over a given bass that is one chord, whether the style has it or not. */
export function underFigures(harmonies: readonly Harmony[], moment: Moment, pin: PinnedFigures): readonly Harmony[] {
  const known = harmonies.filter((harmony) => meetsFigures(harmony, pin));
  const note = givenNote(moment, BASS);
  const bass = note && toneOf(note.pitch);
  if (bass === null || known.some((harmony) => harmony.bass === bass)) return known;
  const numeral = numeralOver(tonesOfFigures(pin.figures, bass, pin.signature), bass, moment.key);
  return numeral ? [...known, ...harmoniesOf(numeral, moment.key)] : known;
}
