import type { Clef } from "../../score/choir.ts";
import { Strength, strengthIn } from "../../score/meter.ts";
import {
  between,
  endOf,
  sortedTimes,
  spanAt,
  type Hand,
  type Score,
  type Span,
  type Strike,
} from "../../score/score.ts";
import { gridOf, timeline, type PlacedBar } from "../../score/timeline.ts";
import { alterOf, spell } from "../../theory/pitch.ts";
import { inOrder, sameKeys, type Lines, type PianoKey, type Press } from "./keys.ts";
import { during, within } from "./singers.ts";

// From what the hands play to how it is written.

/** Beyond it, either clef needs more than one ledger line. */
const MIDDLE_C = 60;
/** A hand changes its clef only if that spares it this share of its ledger lines. */
const WORTH_A_CLEF = 0.5;
const ENHARMONIC = 12;

type Piece = Press & { readonly tiedFrom: boolean; readonly tie: boolean };

function piecesIn(line: readonly Press[], bar: Span): Piece[] {
  return during(line, bar).map((press) => ({
    ...within(press, bar),
    tiedFrom: press.start < bar.start,
    tie: endOf(press) > endOf(bar),
  }));
}

function sameRhythm(a: readonly Piece[], b: readonly Piece[]): boolean {
  const rhythm = (pieces: readonly Piece[]): string =>
    `${pieces.map(({ start, length, tiedFrom, tie }) => [start, length, tiedFrom, tie])}`;
  return rhythm(a) === rhythm(b);
}

function pitchOf({ midi, tone }: PianoKey): Strike["pitches"][number] {
  return spell(midi, Math.abs(alterOf(tone)) > 2 ? tone - ENHARMONIC * Math.sign(tone) : tone);
}

/** The beat at which a chord or rest is written in two, because it starts off the beat and would hide it. */
function hiddenBeat({ start, length }: Span, bar: PlacedBar, rest: boolean): number[] {
  const strengthOf = (time: number): number => strengthIn(bar.meter, time - bar.downbeat);
  const beat = gridOf(bar).find((time) => time > start && time < start + length);
  const hides = beat !== undefined && strengthOf(start) < Strength.Beat && (rest || strengthOf(beat) > Strength.Beat);
  return hides ? [beat] : [];
}

function strikesIn(pieces: readonly Piece[], bar: PlacedBar): Strike[] {
  const edges = sortedTimes([bar.start, endOf(bar), ...pieces.flatMap((piece) => [piece.start, endOf(piece)])]);
  const beats = between(edges).flatMap((span) => hiddenBeat(span, bar, !spanAt(pieces, span.start)));
  return between(sortedTimes([...edges, ...beats])).map((span) => {
    const piece = spanAt(pieces, span.start);
    const tie = piece && (piece.tie || endOf(span) < endOf(piece));
    return { ...span, pitches: piece?.keys.map(pitchOf) ?? [], ...(tie && { tie }) };
  });
}

/** A hand's lines are written as chords, but for the bars in which they part, and those that are tied to such a bar. */
export function written([upper, lower]: Lines, score: Pick<Score, "bars">): Hand {
  const bars = timeline(score).map((bar) => {
    const [top, bottom] = [piecesIn(upper, bar), piecesIn(lower, bar)];
    return { bar, top, bottom, parted: bottom.length > 0 && !sameRhythm(top, bottom) };
  });
  const tiesOn = ({ top, bottom }: (typeof bars)[number]): boolean => [...top, ...bottom].some(({ tie }) => tie);
  for (let i = 1; i < bars.length; i++) bars[i].parted ||= bars[i - 1].parted && tiesOn(bars[i - 1]);
  for (let i = bars.length - 2; i >= 0; i--) bars[i].parted ||= bars[i + 1].parted && tiesOn(bars[i]);
  const joined = (piece: Piece, other: Piece | undefined): Piece =>
    !other || sameKeys(piece.keys, other.keys) ? piece : { ...piece, keys: inOrder([...piece.keys, ...other.keys]) };
  return [
    bars.flatMap(({ bar, top, bottom, parted }) =>
      strikesIn(parted ? top : top.map((piece, i) => joined(piece, bottom[i])), bar),
    ),
    bars.flatMap(({ bar, bottom, parted }) => (parted ? strikesIn(bottom, bar) : [])),
  ];
}

/** The hand's usual clef, unless it doubles voices that lie far better under the other. */
export function clefFor(lines: Lines, usual: "treble" | "bass"): Clef {
  const heights = lines.flat().flatMap(({ keys }) => keys.map(({ midi }) => midi));
  const treble = heights.reduce((sum, midi) => sum + Math.max(MIDDLE_C - midi, 0), 0);
  const bass = heights.reduce((sum, midi) => sum + Math.max(midi - MIDDLE_C, 0), 0);
  if (usual === "treble") return bass < (1 - WORTH_A_CLEF) * treble ? "bass" : "treble";
  return treble < (1 - WORTH_A_CLEF) * bass ? "treble" : "bass";
}
