import { numeralOver } from "../theory/chord-symbol.ts";
import { tonesOfFigures } from "../theory/figures.ts";
import { scaleTone } from "../theory/key.ts";
import { toneOf } from "../theory/pitch.ts";
import { harmoniesOf, type Harmony } from "./harmony.ts";
import { givenNote, type Moment, type PinnedFigures } from "./moment.ts";

export function meetsFigures({ tones, bass }: Harmony, { figures, signature }: PinnedFigures): boolean {
  const wanted = tonesOfFigures(figures, bass, signature);
  return wanted.length === tones.length && wanted.every((tone) => tones.includes(tone));
}

/** The chords that figures stand for. Over a given bass that is one chord, whether the style has it or not. */
export function underFigures(harmonies: readonly Harmony[], moment: Moment, pin: PinnedFigures): readonly Harmony[] {
  const known = harmonies.filter((harmony) => meetsFigures(harmony, pin));
  const note = givenNote(moment, moment.roles.lowest);
  if (known.some(({ bass }) => !note || bass === toneOf(note.pitch))) return known;
  const basses = note ? [toneOf(note.pitch)] : [1, 2, 3, 4, 5, 6, 7].map((degree) => scaleTone(moment.key, degree));
  const numerals = basses.flatMap(
    (bass) => numeralOver(tonesOfFigures(pin.figures, bass, pin.signature), bass, moment.key) ?? [],
  );
  return [...known, ...numerals.flatMap((numeral) => harmoniesOf(numeral, moment.key))];
}
