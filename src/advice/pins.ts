import { choirOf, harmonyVoicesOf, voiceLabel, voicesOf } from "../score/choir.ts";
import { soundingNotes } from "../score/notes.ts";
import { between, byStart, endOf, mapVoices, sortedTimes, spanAt, type Score, type Span } from "../score/score.ts";
import type { Voice } from "../score/voice.ts";
import { numeralParts, parseNumeral } from "../theory/numeral.ts";
import { pitchLabel } from "../theory/pitch.ts";
import { symbolLabel } from "../theory/symbol.ts";

/** One thing that the user has fixed: a note with its ties, a rest, a chord or figures. */
export interface Pin extends Span {
  readonly voice: Voice | "chord";
  /** Such as "the alto's F♯4". */
  readonly label: string;
}

/** The pins of a score that holds nothing else, in time order. */
export function pinsOf(score: Score): Pin[] {
  const pin = ({ start, length }: Span, voice: Pin["voice"], label: string): Pin => ({ start, length, voice, label });
  return [
    ...voicesOf(score).flatMap((voice) =>
      soundingNotes(score.voices[voice]).map((note) =>
        pin(note, voice, `the ${voiceLabel(choirOf(score), voice)}'s ${note.pitch ? pitchLabel(note.pitch) : "rest"}`),
      ),
    ),
    ...score.chords.map((chord) =>
      pin(
        chord,
        "chord",
        `the chord ${chord.symbol ? symbolLabel(chord.symbol) : Object.values(numeralParts(parseNumeral(chord.numeral))).join("")}`,
      ),
    ),
    ...(score.figures ?? []).map((own) => pin(own, "chord", `the figures ${own.figures.replaceAll(" ", "/")}`)),
  ].sort(byStart);
}

export function covers(pins: readonly Pin[], voice: Pin["voice"], time: number): boolean {
  return pins.some((pin) => pin.voice === voice && pin.start <= time && time < endOf(pin));
}

/** The score with only some of its pins. The others leave their rhythm behind, as if typed as `*`. */
export function withOnly(score: Score, kept: readonly Pin[]): Score {
  const voices = mapVoices(score, (voice) => score.voices[voice].filter((note) => covers(kept, voice, note.start)));
  const keeps = ({ start }: Span): boolean => covers(kept, "chord", start);
  const lines = [
    ...harmonyVoicesOf(score).map((voice) => soundingNotes(score.voices[voice])),
    score.chords,
    score.figures ?? [],
    score.blanks,
  ];
  const edges = sortedTimes(lines.flatMap((line) => line.flatMap((span) => [span.start, endOf(span)])));
  const blanks = between(edges).filter(
    ({ start }) =>
      lines.some((line) => spanAt<Span>(line, start)) &&
      harmonyVoicesOf(score).every((voice) => !spanAt(voices[voice], start)),
  );
  return { ...score, voices, chords: score.chords.filter(keeps), figures: score.figures?.filter(keeps), blanks };
}
