import { Strength } from "../../score/meter.ts";
import { endOf, QUARTER, type Span } from "../../score/score.ts";
import { strengthAt } from "../../score/timeline.ts";
import { letterOf, mod } from "../../theory/pitch.ts";
import type { Setting } from "./cells.ts";
import { hasTone, type Change } from "./changes.ts";
import { EIGHTH, fitsHand, inOrder, OCTAVE, sameSound, type PianoKey, type Press } from "./keys.ts";
import { sungAt, sungDuring, within, type SungNote } from "./singers.ts";

/** A semitone apart, in any octave. */
function rub(a: PianoKey, b: PianoKey): boolean {
  return [1, OCTAVE - 1].includes(mod(a.midi - b.midi, OCTAVE));
}

/**
 * The sung note from outside the chord that a key would clash with. A note that passes a held chord is no clash. One
 * that the key is struck against is, unless it is quick and off the beat, and so are a long one and F♯ against F.
 */
export function clashWith(
  { score, singers }: Setting,
  change: Change,
  key: PianoKey,
  span: Span,
): SungNote | undefined {
  return sungDuring(singers.all, span).find((note) => {
    if (!rub(note, key) || hasTone(change, note.tone)) return false;
    const { start, length } = within(note, span);
    if (sungAt(singers.all, start).some(({ tone }) => sameSound(tone, key.tone))) return false;
    if (length > QUARTER || (length >= EIGHTH && letterOf(note.tone) === letterOf(key.tone))) return true;
    const least = strengthAt(score, start) >= Strength.Beat ? EIGHTH : QUARTER;
    return start === span.start && (length >= least || Math.abs(note.midi - key.midi) === 1);
  });
}

/**
 * A chord that keeps clear of the singers. It suspends and resolves with them where they take their time, and else
 * leaves the clashing key out. A key that it takes instead lies between those of the other hand, `above` and `below`.
 */
export function cleared(
  setting: Setting,
  change: Change,
  press: Press,
  [above, below]: readonly [number, number],
  resolves = false,
): Press[] {
  const clashes = press.keys.map((key) => clashWith(setting, change, key, press));
  if (!clashes.some(Boolean)) return [press];
  const suspension = clashes.find(
    (note) =>
      note &&
      note.start <= press.start &&
      endOf(note) < endOf(press) &&
      (resolves || endOf(note) - press.start >= QUARTER),
  );
  if (suspension) {
    const first = { ...press, length: endOf(suspension) - press.start };
    const second = { ...press, start: endOf(first), length: press.length - first.length };
    return [first, second].flatMap((part) => cleared(setting, change, part, [above, below], resolves));
  }
  const kept = press.keys.filter((_, i) => !clashes[i]);
  const sung = sungDuring(setting.singers.all, press);
  const keys = press.keys.reduce((chord, key, i) => {
    const note = clashes[i];
    if (!note || within(note, press).length < Math.max(press.length, QUARTER)) return chord;
    const taken = { tone: note.tone, midi: key.midi + (mod(note.midi - key.midi, OCTAVE) === 1 ? 1 : -1) };
    const fuller = inOrder([...chord, taken]);
    const clear = ![...chord, ...sung].some((other) => rub(other, taken));
    return clear && fitsHand(fuller) && taken.midi > above && taken.midi < below ? fuller : chord;
  }, kept);
  return keys.length > 0 ? [{ ...press, keys }] : [];
}
