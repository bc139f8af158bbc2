import { between, endOf, sortedTimes, spanAt, type Span } from "../../score/score.ts";
import {
  byHeight,
  fitsHand,
  inOrder,
  sameKeys,
  shifted,
  smoothest,
  type Hands,
  type Lines,
  type PianoKey,
  type Press,
  type Way,
} from "./keys.ts";
import type { SungLine, SungNote } from "./singers.ts";

// The voices as they are written, shared between the hands as a hymn player does.

type Hand = "right" | "left";
/** What becomes of a sung note. With no hand, it is left out. */
interface Taken {
  readonly note: SungNote;
  readonly key: PianoKey;
  readonly hand: Hand | null;
}
type Share = Way & { readonly taken: readonly Taken[] };

const COST = { otherHand: 1, octaveUp: 6, bassOctaveUp: 5, leftOut: 12, changedWhileHeld: 2.5 };
/** A voice that sings alone is the right hand's from G3 up. */
const LOWEST_FOR_RIGHT = 55;

function keysIn(taken: readonly Taken[], hand: Hand): PianoKey[] {
  return inOrder(taken.filter((own) => own.hand === hand).map(({ key }) => key));
}

/** The ways to play notes that sound together, given from the bottom up. */
function sharesOf(notes: readonly SungNote[]): Share[] {
  const ways = notes.map((note, i): (Taken & Way)[] => {
    const take = (hand: Hand | null, cost: number, octaves = 0): Taken & Way => ({
      note,
      key: shifted(note, octaves),
      hand,
      cost,
    });
    if (notes.length === 1) return [take(note.midi < LOWEST_FOR_RIGHT ? "left" : "right", 0)];
    if (i === notes.length - 1) return [take("right", 0)];
    if (i === 0) return [take("left", 0), take("right", 2 * COST.otherHand), take("left", COST.bassOctaveUp, 1)];
    const [usual, other]: Hand[] = i === notes.length - 2 ? ["right", "left"] : ["left", "right"];
    return [take(usual, 0), take(other, COST.otherHand), take("right", COST.octaveUp, 1), take(null, COST.leftOut)];
  });
  const all = ways.reduce<Share[]>(
    (shares, own) =>
      shares.flatMap(({ taken, cost }) => own.map((way) => ({ taken: [...taken, way], cost: cost + way.cost }))),
    [{ taken: [], cost: 0 }],
  );
  return all.filter(({ taken }) => {
    const [right, left] = [keysIn(taken, "right"), keysIn(taken, "left")];
    const apart = right.length === 0 || left.length === 0 || left[left.length - 1].midi < right[0].midi;
    // The outer voices stay outermost.
    const inside = ({ key, hand }: Taken): boolean =>
      !hand || (key.midi >= taken[0].key.midi && key.midi <= taken[taken.length - 1].key.midi);
    return apart && fitsHand(right) && fitsHand(left) && taken.every(inside);
  });
}

function moveCost(from: Share, to: Share): number {
  const changed = to.taken.filter(({ note, hand, key }) =>
    from.taken.some((was) => was.note === note && (was.hand !== hand || was.key.midi !== key.midi)),
  );
  return COST.changedWhileHeld * changed.length;
}

/** Holds a line's keys on, unless they are new or are sung anew. Gives whether it struck them. */
function extend(line: Press[], span: Span, taken: readonly Taken[]): boolean {
  const [keys, last] = [inOrder(taken.map(({ key }) => key)), line.at(-1)];
  if (keys.length === 0) return false;
  const fresh = taken.some(({ note }) => note.start === span.start);
  const holds = !!last && !fresh && endOf(last) === span.start && sameKeys(last.keys, keys);
  if (holds) line[line.length - 1] = { ...last, length: last.length + span.length };
  else line.push({ ...span, keys });
  return !holds;
}

/** A hand's outer voice is a line of its own, and the voices inside it are the other. */
function linesOf(spans: readonly Span[], shares: readonly Share[], hand: Hand): Lines {
  const [outer, inner]: Press[][] = [[], []];
  for (const [i, span] of spans.entries()) {
    const own = shares[i].taken.filter((taken) => taken.hand === hand);
    const [outermost, ...others] = hand === "right" ? own.toReversed() : own;
    if (!outermost) continue;
    const struck = extend(outer, span, [outermost]);
    const last = inner.at(-1);
    const shared = last && endOf(last) === span.start && sameKeys(last.keys, [outermost.key]);
    // A lone note has both stems, which spares the reader a rest.
    extend(inner, span, others.length > 0 ? others : struck || shared ? [outermost] : []);
  }
  return hand === "right" ? [outer, inner] : [inner, outer];
}

export function doubled(voices: readonly SungLine[]): Hands {
  const spans = between(sortedTimes(voices.flat().flatMap((note) => [note.start, endOf(note)])));
  const sounding = spans.map(({ start }) =>
    voices
      .toReversed()
      .flatMap((line) => spanAt(line, start) ?? [])
      .sort(byHeight),
  );
  const shares = smoothest(sounding.map(sharesOf), moveCost);
  return [linesOf(spans, shares, "right"), linesOf(spans, shares, "left")];
}
