import { numeralFor } from "../theory/chord-symbol.ts";
import { THIRD } from "../theory/chord.ts";
import { MAJOR_SECOND, MAJOR_SEVENTH, MINOR_THIRD, PERFECT_FIFTH } from "../theory/interval.ts";
import { inSignature, keyNumber, sameKey, signatureOf, type Key } from "../theory/key.ts";
import { numeralText } from "../theory/numeral.ts";
import { oncePer } from "../theory/once.ts";
import { harmoniesOf, sameChord, type Harmony } from "./harmony.ts";
import type { Placed } from "./moment.ts";

/** A chord, with the different chords on either side of it. */
export interface InContext extends Placed {
  readonly before: Harmony | undefined;
  readonly after: Harmony | undefined;
}

export function withNeighbours<Chord extends Placed>(progression: readonly Chord[]): (Chord & InContext)[] {
  const nearest = (order: readonly Placed[]): (Harmony | undefined)[] => {
    let other: Harmony | undefined;
    return order.map(
      ({ harmony }, i) => (other = i > 0 && !sameChord(order[i - 1].harmony, harmony) ? order[i - 1].harmony : other),
    );
  };
  const [before, after] = [nearest(progression), nearest(progression.toReversed()).reverse()];
  return progression.map((placed, i) => Object.assign({}, placed, { before: before[i], after: after[i] }));
}

/** A chord's numerals in other keys, as far as they have been asked for. */
const renamings = oncePer<Harmony, Map<number, Harmony | null>>(() => new Map());

function renamed(harmony: Harmony, key: Key, applied: boolean): Harmony | null {
  const [known, name] = [renamings(harmony), 2 * keyNumber(key) + +applied];
  let other = known.get(name);
  if (other === undefined) {
    const numeral = numeralFor(harmony.tones, key, applied);
    other = numeral ? harmoniesOf(numeralText({ ...numeral, inversion: harmony.numeral.inversion }), key)[0] : null;
    known.set(name, other);
  }
  return other;
}

/** The same chord as a harmony of another key. It is called applied only if it goes where it points. */
export function inKey(chord: InContext, key: Key): Harmony | undefined {
  const { harmony, moment, before, after } = chord;
  const own = sameKey(harmony.key, key) ? harmony : undefined;
  const unanswered = harmony.numeral.name === "Cad" && after?.root !== harmony.bass;
  if (own?.numeral.name && !unanswered) return own;
  if (own && own.leadingTone !== null && before?.sixFour === "cadential" && before.bass === harmony.root) return own;
  if (leadsToRelativeMajor(chord, key)) return harmoniesOf(`V${harmony.numeral.inversion ? "6" : ""}/III`, key)[0];
  // A major tonic that closes a phrase in minor is a Picardy third, not the dominant of iv.
  const picardy = harmony.root === key.tonic && (moment.closes || !after);
  const resolves = !!after && leadsInto(harmony, after);
  return renamed(harmony, key, !picardy && (resolves || moment.closes !== null)) ?? own;
}

/** In minor, VII is the dominant of III when its third is in the bass, or when the bass comes to it as to a cadence. */
function leadsToRelativeMajor({ harmony, before, after }: InContext, { tonic, mode }: Key): boolean {
  const { root, tones, bass } = harmony;
  const relative = tonic + MINOR_THIRD;
  if (mode !== "minor" || tones.length > 3 || after?.root !== relative || root !== relative + PERFECT_FIFTH)
    return false;
  const cadential =
    bass === root && (before?.bass === root - MAJOR_SECOND || (!!before?.sixFour && before.bass === root));
  return isDominantOf(harmony, relative) && (cadential || bass === tones[THIRD]);
}

/** The goal may come as a six-four over it, or be sidestepped for the chord a third below. */
function leadsInto(harmony: Harmony, { root, bass, tones }: Harmony): boolean {
  return isDominantOf(harmony, root) || isDominantOf(harmony, bass === root ? tones[THIRD] : bass);
}

export function isDominantOf({ root, tones }: Harmony, goal: number): boolean {
  const leadingTone = goal + MAJOR_SEVENTH;
  return root === leadingTone || (root === goal + PERFECT_FIFTH && tones[THIRD] === leadingTone);
}

export const isDiatonic = oncePer(
  ({ tones, key, leadingTone, numeral }: Harmony): boolean =>
    (leadingTone !== null && !numeral.of && !numeral.name) ||
    tones.every((tone) => inSignature(tone, signatureOf(key)) === tone),
);
