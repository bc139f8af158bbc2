import { barLength, beatLength } from "../../score/meter.ts";
import { endOf, QUARTER, type Score, type Span } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import * as Interval from "../../theory/interval.ts";
import { hasMinorThird } from "../../theory/key.ts";
import type { Tone } from "../../theory/pitch.ts";
import type { ChordSymbol } from "../../theory/symbol.ts";
import { clashIn, type Clash } from "./clash.ts";
import { alterationOf, isDiatonic, isJunction, sameSymbol, symbolOn, tonesOf, type SheetChord } from "./sheet.ts";

/** How much more than the old chord a new one may clash with the tune, for each quarter note. */
const TOLERANCE = 0.2;
/** A chord that leads to another is of no use if the tune disagrees with it, however the old one fared. */
const MOST_CLASH_OF_A_NEW_CHORD = 0.45;

/** A chord with those around it. A neighbour is missing at an end, a gap or a jump. */
interface Place {
  readonly before?: SheetChord;
  readonly chord: SheetChord;
  readonly next?: SheetChord;
}

interface Offer {
  readonly symbol: ChordSymbol;
  readonly reason: string;
}

const isMajor = (symbol: ChordSymbol): boolean => alterationOf(symbol, 3) === 0 && alterationOf(symbol, 5) === 0;
const isMinor = (symbol: ChordSymbol): boolean => alterationOf(symbol, 3) === -1 && alterationOf(symbol, 5) === 0;
const degreeOf = ({ symbol, key }: SheetChord): Tone => symbol.root - key.tonic;

/** V, a chord with a dominant seventh, or a major chord from outside the key that falls a fifth. */
function isDominant({ chord, next }: Place): boolean {
  const { symbol, key } = chord;
  const falls = next?.symbol.root === symbol.root - Interval.PERFECT_FIFTH;
  const applied = falls && !isDiatonic(symbol.root + Interval.MAJOR_THIRD, key);
  return isMajor(symbol) && (degreeOf(chord) === Interval.PERFECT_FIFTH || applied || alterationOf(symbol, 7) === -1);
}

/** Chords for the last part of a long one, which lead on to the next. The first that suits the tune is taken. */
function approaches(place: Place): Offer[] {
  const { chord, next } = place;
  if (!next || next.symbol.root === chord.symbol.root || !(isMajor(next.symbol) || isMinor(next.symbol))) return [];
  const [from, to] = [chord.symbol.root, next.symbol.root];
  const resolves = to === from - Interval.PERFECT_FIFTH;
  if (isDominant(place) && resolves) return [];
  const plagal = degreeOf(chord) === Interval.PERFECT_FOURTH && degreeOf(next) === 0 && isMajor(chord.symbol);
  const offers: (Offer | false)[] = [
    plagal && { symbol: symbolOn(from, "m6"), reason: "the minor subdominant, on the way home" },
    !plagal && { symbol: symbolOn(to + Interval.PERFECT_FIFTH, "7"), reason: "the dominant of the next chord" },
    to === from + Interval.MAJOR_SECOND && {
      symbol: symbolOn(from + Interval.AUGMENTED_UNISON, "dim7"),
      reason: "a diminished seventh that passes to the next chord",
    },
    isMajor(chord.symbol) &&
      !isDominant(place) &&
      to !== from + Interval.MAJOR_SIXTH &&
      isDiatonic(from + Interval.MAJOR_SIXTH, chord.key) && {
        symbol: symbolOn(from + Interval.MAJOR_SIXTH, "m7"),
        reason: "its relative minor",
      },
  ];
  return offers.filter((offer) => offer !== false);
}

/** Chords for the first part of a long dominant, which prepare it. */
function preparations(place: Place): Offer[] {
  const { before, chord, next } = place;
  if (!isDominant(place) || chord.symbol.bass !== null || before?.symbol.root === chord.symbol.root) return [];
  const { root } = chord.symbol;
  if (next && next.symbol.root !== root - Interval.PERFECT_FIFTH && degreeOf(chord) !== Interval.PERFECT_FIFTH)
    return [];
  const toMinor = next ? isMinor(next.symbol) : hasMinorThird(chord.key);
  const supertonic = root + Interval.PERFECT_FIFTH;
  const suspension = { symbol: symbolOn(root, "7sus4"), reason: "a suspension before the dominant" };
  if (before?.symbol.root === supertonic) return [suspension];
  return [{ symbol: symbolOn(supertonic, toMinor ? "m7b5" : "m7"), reason: "ii before V" }, suspension];
}

/** The suffixes that add one note to a chord, by its part in the key. */
function colours(place: Place): string[] {
  const { chord, next } = place;
  const is = (suffix: string): boolean =>
    sameSymbol({ ...chord.symbol, bass: null }, symbolOn(chord.symbol.root, suffix));
  const tonic = degreeOf(chord) === 0;
  if (isDominant(place) && is("")) return ["7"];
  if (is("7")) return next && isMinor(next.symbol) ? ["7b9"] : ["9"];
  if (is("")) return tonic ? ["add9", "6"] : ["maj7", "6", "add9"];
  if (is("m")) return tonic ? ["m(add9)"] : ["m7"];
  if (is("dim")) return ["m7b5", "dim7"];
  const next9 = { "9": "13", m7: "m9", maj7: "maj9", "6": "6/9", add9: "maj9", sus4: "7sus4" };
  return Object.entries(next9).flatMap(([from, to]) => (is(from) ? [to] : []));
}

function suits(clash: Clash, symbol: ChordSymbol, old: ChordSymbol, span: Span): boolean {
  return clash(symbol, span) <= clash(old, span) + (TOLERANCE * span.length) / QUARTER;
}

function coloured(place: Place, clash: Clash): SheetChord {
  const { chord } = place;
  const { root, bass } = chord.symbol;
  const own = tonesOf(chord.symbol);
  // A dominant seventh is what it is in any key, but any other added note comes from the scale.
  const inKey = (symbol: ChordSymbol): boolean =>
    ["7", "dim7"].includes(symbol.suffix) ||
    tonesOf(symbol).every((tone) => own.includes(tone) || isDiatonic(tone, chord.key));
  const symbol = colours(place)
    .map((suffix) => symbolOn(root, suffix, bass))
    .find((richer) => inKey(richer) && suits(clash, richer, chord.symbol, chord));
  return symbol ? { ...chord, symbol, reason: "one more note in the chord" } : chord;
}

/** Where a chord of a bar or more can be parted: before its last bar, or on the last strong beat, or else the last beat. */
function partings(score: Score, chord: SheetChord): number[] {
  const bar = barAt(score, endOf(chord) - 1);
  const [whole, beat] = [barLength(bar.meter), beatLength(bar.meter)];
  if (chord.length < whole || endOf(chord) !== bar.downbeat + whole) return [];
  const inside = bar.downbeat + (whole % (2 * beat) === 0 ? whole / 2 : whole - beat);
  // A chord that comes in on an upbeat keeps the downbeat that it leads to.
  const first = barAt(score, chord.start);
  const settled = first.downbeat === chord.start ? chord.start : first.downbeat + barLength(first.meter);
  return [...new Set([bar.downbeat, inside])].filter((time) => time > settled && time >= bar.start);
}

/** The chord with another before or after it, if one suits the tune. */
function parted(score: Score, place: Place, clash: Clash): SheetChord[] | undefined {
  const { chord } = place;
  const fitting = (offer: Offer, span: Span): SheetChord | false =>
    suits(clash, offer.symbol, chord.symbol, span) &&
    clash(offer.symbol, span) <= (MOST_CLASH_OF_A_NEW_CHORD * span.length) / QUARTER && { ...chord, ...span, ...offer };
  const halves = partings(score, chord).map((time) => [
    { start: chord.start, length: time - chord.start },
    { start: time, length: endOf(chord) - time },
  ]);
  for (const offer of preparations(place))
    for (const [head, tail] of halves) {
      const first = fitting(offer, head);
      if (first && head.length <= 2 * tail.length)
        return [first, coloured({ ...place, chord: { ...chord, ...tail } }, clash)];
    }
  for (const offer of approaches(place))
    for (const [head, tail] of halves) {
      const last = fitting(offer, tail);
      if (last) return [{ ...chord, ...head }, last];
    }
}

/**
 * One step richer. A long chord shares its time with one that prepares it or leads on, and any other gains a note.
 * Nothing is added that the tune would grate against, and the last chord stays as it is.
 */
export function richer(score: Score, sheet: readonly SheetChord[]): SheetChord[] {
  const clash = clashIn(score);
  const meets = (a?: SheetChord, b?: SheetChord): boolean =>
    !!a && !!b && endOf(a) === b.start && !isJunction(score, b.start);
  return sheet.flatMap((chord, i) => {
    const bar = barAt(score, endOf(chord) - 1);
    if (endOf(chord) === scoreLength(score) || (bar.fine && endOf(chord) === endOf(bar))) return [chord];
    const place = {
      before: meets(sheet[i - 1], chord) ? sheet[i - 1] : undefined,
      chord,
      next: meets(chord, sheet[i + 1]) ? sheet[i + 1] : undefined,
    };
    return parted(score, place, clash) ?? [coloured(place, clash)];
  });
}
