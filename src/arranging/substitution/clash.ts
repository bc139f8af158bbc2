import { melodyOf, voicesOf } from "../../score/choir.ts";
import { Strength } from "../../score/meter.ts";
import { soundingNotes } from "../../score/notes.ts";
import { endOf, indexAt, QUARTER, type Note, type Score, type Span } from "../../score/score.ts";
import { strengthAt } from "../../score/timeline.ts";
import * as Interval from "../../theory/interval.ts";
import { mod, pitchClassOf, toneOf, type Tone } from "../../theory/pitch.ts";
import type { ChordSymbol } from "../../theory/symbol.ts";
import { tonesOf } from "./sheet.ts";

/** How much a note of the tune sours a chord that it is not part of. */
const SOURNESS = {
  /** F against a chord with F♯. */
  contradiction: 4,
  semitoneAbove: 1,
  semitoneBelow: 0.6,
  /** A ninth or a sixth, which only colours it. */
  colour: 0.35,
};
/** A note counts by its length, and by where it is first heard against the chord. */
const ACCENTS = { withTheChord: 2, onABeat: 1, betweenBeats: 0.5 };
/** Any other pinned voice has to sing notes of the chord. */
const OTHER_VOICE = 10;

function sourness(tone: Tone, chord: readonly Tone[]): number {
  const above = chord.map((own) => mod(pitchClassOf(tone) - pitchClassOf(own), 12));
  if (above.includes(0)) return 0;
  if (chord.some((own) => Math.abs(own - tone) === Interval.AUGMENTED_UNISON)) return SOURNESS.contradiction;
  return above.includes(1) ? SOURNESS.semitoneAbove : above.includes(11) ? SOURNESS.semitoneBelow : SOURNESS.colour;
}

/** From 0, where every pinned note in the span belongs to the chord. It grows with the span, by the quarter note. */
export type Clash = (symbol: ChordSymbol, span: Span) => number;

export function clashIn(score: Score): Clash {
  const lines = voicesOf(score).map((voice) => ({
    notes: soundingNotes(score.voices[voice]).filter(({ pinned }) => pinned),
    weight: voice === melodyOf(score) ? 1 : OTHER_VOICE,
  }));
  const within = (notes: readonly Note[], span: Span): Note[] =>
    notes.slice(Math.max(indexAt(notes, span.start), 0), indexAt(notes, endOf(span) - 1) + 1);

  return (symbol, span) => {
    const chord = tonesOf(symbol);
    let sum = 0;
    for (const { notes, weight } of lines)
      for (const note of within(notes, span)) {
        const heard = Math.min(endOf(note), endOf(span)) - Math.max(note.start, span.start);
        if (!note.pitch || heard <= 0) continue;
        const onABeat = strengthAt(score, note.start) >= Strength.Beat;
        const accent = note.start <= span.start ? "withTheChord" : onABeat ? "onABeat" : "betweenBeats";
        sum += (weight * ACCENTS[accent] * sourness(toneOf(note.pitch), chord) * heard) / QUARTER;
      }
    return sum;
  };
}
