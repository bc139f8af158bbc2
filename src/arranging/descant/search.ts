import { hasChord, isStep, NON_CHORD_TONE, sung, type Sung } from "../../analysis/sonority.ts";
import { FORBIDDEN } from "../../rules/ruling.ts";
import { Strength } from "../../score/meter.ts";
import type { Range } from "../../score/range.ts";
import { endOf, indexAt, type Span } from "../../score/score.ts";
import { lettersIn } from "../../theory/interval.ts";
import { scaleTone } from "../../theory/key.ts";
import { entry } from "../../theory/once.ts";
import { mod, pitchClassOf, spell, type Tone } from "../../theory/pitch.ts";
import {
  harmonyCost,
  hiddenCost,
  isChordTone,
  lastNoteCost,
  moveCost,
  restCost,
  rhythmCost,
  shapeCost,
} from "./costs.ts";
import type { Stretch } from "./ground.ts";
import { highPointOf } from "./high-point.ts";

// The cheapest line over a finished setting. The search is exact: a path is dropped only for a cheaper one that ends at
// the same time, on the same two notes, and on the same side of the high point.

/** A descant up to the end of one of its notes. */
export interface Line extends Span {
  /** Null for a rest. */
  readonly note: Sung | null;
  /** The stretch on which the note starts. */
  readonly first: number;
  /** The note lies outside its chord. */
  readonly passing: boolean;
  readonly peaked: boolean;
  readonly cost: number;
  readonly before: Line | null;
}

const MOST_BEATS = 4;
/** A line that never gets to its high point, and one that only touches it: on a weak beat, for less than a beat, or too late to come down. */
const PRICES = { noHighPoint: 2000, weakHighPoint: 50, highPointLast: 120, quickHighPoint: 150, besideAPin: 5000 };

/** The notes in a range that can start on a stretch: those of its chord, and between the beats those of the key too. */
function notesOn(stretch: Stretch, [low, high]: Range, noteFor: (midi: number, tone: Tone) => Sung): Sung[] {
  const { sonority, key, strength, strikes, entry } = stretch;
  const chord = hasChord(sonority) ? sonority.harmony.tones : sonority.notes.flatMap((note) => note?.tone ?? []);
  const scale =
    strength < Strength.Beat && !strikes && !entry ? [1, 2, 3, 4, 5, 6, 7].map((degree) => scaleTone(key, degree)) : [];
  const tones = new Set([...chord, ...scale.filter((tone) => !chord.some((own) => lettersIn(own - tone) === 0))]);
  const notes: Sung[] = [];
  for (const tone of tones)
    for (let midi = low + mod(pitchClassOf(tone) - low, 12); midi <= high; midi += 12) notes.push(noteFor(midi, tone));
  return notes;
}

/** `barred` says which notes may not start at a time. */
export function bestLine(
  ground: readonly Stretch[],
  range: Range,
  barred: (start: number, note: Sung) => boolean,
): Line[] {
  const peak = highPointOf(ground, range);
  const end = endOf(ground[ground.length - 1]);
  const known = new Map<number, Sung>();
  const noteFor = (midi: number, tone: Tone): Sung =>
    entry(known, 128 * tone + midi, () => sung(spell(midi, tone), NON_CHORD_TONE, false));
  // The lines that end just before each stretch.
  const endings = [...ground, null].map(() => new Map<number, Line>());

  function offer(next: number, line: Line): void {
    const { note, before, peaked, passing, cost } = line;
    const name = (((note?.midi ?? 0) * 128 + (before?.note?.midi ?? 0)) * 2 + +peaked) * 2 + +passing;
    if (cost < (endings[next].get(name)?.cost ?? Infinity)) endings[next].set(name, line);
  }

  /** What it costs to follow a line with a note, or with a rest. */
  function joinCost(line: Line, note: Sung | null, passing: boolean, i: number, move: number): number {
    const [last, first] = [line.note, line.before?.note];
    if (!last || !note || endOf(line) < ground[i].start) return line.passing || passing ? FORBIDDEN : 0;
    if (passing && (line.passing || last.midi === note.midi || !isStep(last, note))) return FORBIDDEN;
    if (!first || ground[i].entry) return line.passing ? FORBIDDEN : move;
    const quick = line.length < ground[i].beat && !ground[line.first].strikes;
    const hidden = quick ? hiddenCost(first, note, ground[line.first - 1].sonority, ground[i].sonority) : 0;
    return move + hidden + shapeCost(first, last, note, line.passing);
  }

  /** For each note before and each side of the high point, the cheapest way into a note. */
  function waysInto(note: Sung | null, passing: boolean, i: number): { before: Line | null; cost: number }[] {
    if (i === 0) return [{ before: null, cost: 0 }];
    const { pin } = ground[i];
    const moves = new Map<Sung, number>();
    const ways = new Map<number, { before: Line; cost: number }>();
    for (const before of endings[i].values()) {
      const last = before.note;
      if (before.peaked && !pin && note?.midi === peak.midi) continue;
      const move = last && note ? entry(moves, last, () => moveCost(last, note, ground[i - 1], ground[i])) : 0;
      // Two pins in a row are the user's affair.
      const join = Math.min(
        joinCost(before, note, passing, i, move),
        pin && ground[i - 1].pin ? PRICES.besideAPin : FORBIDDEN,
      );
      const name = 2 * (last?.midi ?? 0) + +before.peaked;
      if (before.cost + join < (ways.get(name)?.cost ?? Infinity)) ways.set(name, { before, cost: before.cost + join });
    }
    return [...ways.values()];
  }

  /** Offers a note at each of some lengths, given as the stretch that follows it and what it costs. */
  function sing(note: Sung | null, passing: boolean, i: number, lengths: readonly (readonly [number, number])[]): void {
    const { start } = ground[i];
    for (const { before, cost } of lengths.length > 0 ? waysInto(note, passing, i) : []) {
      const peaked = !!before?.peaked || (!!note && note.midi >= peak.midi);
      for (const [next, own] of lengths)
        offer(next, {
          start,
          length: endOf(ground[next - 1]) - start,
          note,
          first: i,
          passing,
          peaked,
          cost: cost + own,
          before,
        });
    }
  }

  /** The places where a note that starts on a stretch may end, with what its rhythm costs. */
  function endsFrom(i: number): (readonly [number, number])[] {
    const ends: (readonly [number, number])[] = [];
    for (let next = i + 1; next <= ground.length; next++) {
      const after: Stretch | undefined = ground[next];
      const last = !after || after.entry || !!after.pin;
      if (last || after.onGrid)
        ends.push([next, rhythmCost(ground.slice(i, next), last && !!ground[next - 1].cadence)]);
      if (last || (!after.cadence && after.start - ground[i].start >= MOST_BEATS * after.beat)) break;
    }
    return ends;
  }

  function lengthsOf(note: Sung, passing: boolean, i: number, ends: ReturnType<typeof endsFrom>): [number, number][] {
    const { start, beat, strength } = ground[i];
    const lengths: [number, number][] = [];
    let [k, cost] = [i, 0];
    for (const [next, rhythm] of ends) {
      for (; k < next; k++) {
        const changes = k > i && (passing ? ground[k].strikes : !isChordTone(note, ground[k]));
        cost += changes
          ? FORBIDDEN
          : harmonyCost(note, ground[k], peak.midi, Math.min(start / Math.max(peak.start, 1), 1));
      }
      if (cost === FORBIDDEN) break;
      const quick = endOf(ground[next - 1]) - start < beat;
      const weak =
        note.midi !== peak.midi
          ? 0
          : quick
            ? PRICES.quickHighPoint
            : strength < Strength.StrongBeat
              ? PRICES.weakHighPoint
              : 0;
      const closing =
        next < ground.length
          ? 0
          : passing
            ? FORBIDDEN
            : lastNoteCost(note, ground[next - 1]) + (note.midi === peak.midi ? PRICES.highPointLast : 0);
      if (rhythm + closing < FORBIDDEN) lengths.push([next, cost + rhythm + weak + closing]);
    }
    return lengths;
  }

  ground.forEach((stretch, i) => {
    const { start, pin } = stretch;
    if (i > 0 && endings[i].size === 0) return;
    if (pin) {
      const next = indexAt(ground, Math.min(endOf(pin), end) - 1) + 1;
      return sing(pin.pitch && sung(pin.pitch, NON_CHORD_TONE, true), false, i, [[next, 0]]);
    }
    const ends = endsFrom(i);
    for (const note of notesOn(stretch, [range[0], start >= peak.start ? peak.midi : peak.midi - 1], noteFor)) {
      const passing = !isChordTone(note, stretch);
      if (!barred(start, note)) sing(note, passing, i, lengthsOf(note, passing, i, ends));
    }
    // A rest is always possible, so there is always a line.
    const next = ends[0]?.[0] ?? i + 1;
    sing(null, false, i, [[next, ground.slice(i, next).reduce((sum, own) => sum + restCost(own), 0)]]);
  });

  const total = ({ cost, peaked }: Line): number => cost + (peaked ? 0 : PRICES.noHighPoint);
  const notes: Line[] = [];
  const best = [...endings[ground.length].values()].reduce((a, b) => (total(b) < total(a) ? b : a));
  for (let line: Line | null = best; line; line = line.before) notes.push(line);
  return notes.reverse();
}
