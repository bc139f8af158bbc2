import { oncePer } from "../theory/once.ts";
import { barCount, setBarCount, withClosingBar } from "./bar-edits.ts";
import { harmonyVoicesOf, melodyOf, voicesOf } from "./choir.ts";
import { withNotes } from "./note-edits.ts";
import { without } from "./notes.ts";
import { byStart, endOf, mapVoices, overlaps, type Note, type Score, type Span } from "./score.ts";
import { closingSigns, hasAny, openingSigns } from "./signs.ts";
import { barAt, scoreLength, timeline } from "./timeline.ts";

// A gap is time for which the user has asked nothing. The solver would compose there, so the app keeps it silent.

/** A continuation has at least so many bars, and ends where a phrase of so many would. */
const CONTINUATION = { fewestBars: 2, phraseBars: 4 };

function isSung({ pinned, pitch }: Note): boolean {
  return pinned && !!pitch;
}

/** Where the user has written notes, rhythm, numerals or figures, or has let Partsong write the melody. */
function askedSpans(score: Score): Span[] {
  const melody = score.voices[melodyOf(score)];
  const pins = score.chords.filter(({ pinned }) => pinned);
  const symbols = pins.filter(({ symbol }) => symbol);
  // Symbols accompany a tune. Without one, they are the piece.
  const chart = symbols.length > 0 && !melody.some(isSung);
  return [
    ...harmonyVoicesOf(score).flatMap((voice) => score.voices[voice].filter(({ pinned }) => pinned)),
    ...melody.filter(({ pinned, pitch }) => pitch && !pinned),
    ...pins.filter(({ symbol }) => !symbol),
    ...(score.figures ?? []),
    ...score.blanks,
    ...(chart ? [{ start: 0, length: endOf(barAt(score, symbols[symbols.length - 1].start)) }] : []),
  ];
}

/** The gaps before, within and after the user's music. A piece without a note of the user's has none: all of it is asked for. */
export const gapsOf = oncePer((score: Score): readonly Span[] => {
  if (!harmonyVoicesOf(score).some((voice) => score.voices[voice].some(isSung))) return [];
  const gaps: Span[] = [];
  let reached = 0;
  for (const span of [...askedSpans(score).sort(byStart), { start: scoreLength(score), length: 0 }]) {
    if (span.start > reached) gaps.push({ start: reached, length: span.start - reached });
    reached = Math.max(reached, endOf(span));
  }
  return gaps;
});

/** The gaps that have music after them. */
export function innerGaps(score: Score): Span[] {
  return gapsOf(score).filter((gap) => endOf(gap) < scoreLength(score));
}

export function tuneEnd(score: Score): number {
  const last = gapsOf(score).at(-1);
  return last && endOf(last) === scoreLength(score) ? last.start : scoreLength(score);
}

/** Takes away the bars after the tune in which the user has put nothing, not even a chord or a sign. */
export function endedWithTune(score: Score): Score {
  if (tuneEnd(score) === scoreLength(score)) return score;
  const signed = timeline(score).filter((bar) => hasAny(openingSigns(bar)) || hasAny(closingSigns(bar)) || bar.ending);
  const pins = [score.chords, ...voicesOf(score).map((voice) => score.voices[voice])].map((own) =>
    own.findLast(({ pinned }) => pinned),
  );
  const last = Math.max(tuneEnd(score) - 1, ...[signed.at(-1), ...pins].map((it) => it?.start ?? 0));
  const { number } = barAt(score, last);
  return Math.max(number, 1) < barCount(score) ? setBarCount(score, number) : withClosingBar(score);
}

/** The piece with room for the tune to go on: its own empty bars, or else new ones up to the end of a phrase. */
export function withRoomToGoOn(score: Score): Score {
  const { fewestBars, phraseBars } = CONTINUATION;
  const least = barAt(score, tuneEnd(score) - 1).number + fewestBars;
  return barCount(score) >= least ? score : setBarCount(score, Math.ceil(least / phraseBars) * phraseBars);
}

export interface Silenced {
  /** For the solver: the melody has pinned rests in the gaps. */
  readonly score: Score;
  /** Empties the gaps of a setting again. Only the rests that complete the last bar stay, and are Partsong's. */
  readonly restore: (setting: Score) => Score;
}

/** Keeps the solver from composing in the gaps, except where the user has `asked` for it. */
export function silenced(score: Score, asked?: Span): Silenced {
  const gaps = asked ? without(gapsOf(score), asked) : gapsOf(score);
  if (gaps.length === 0) return { score, restore: (setting) => setting };
  const melody = melodyOf(score);
  const inGap = (note: Note): boolean => gaps.some((gap) => overlaps(gap, note));
  const rests = gaps.map((gap): Note => ({ ...gap, pitch: null, pinned: true }));
  const closing = gaps.find((gap) => endOf(gap) === scoreLength(score) && gap.start > barAt(score, Infinity).start);
  const restored = (note: Note): Note | [] =>
    note.pitch || !inGap(note) ? note : closing && overlaps(closing, note) ? { ...note, pinned: false } : [];
  const sung = score.voices[melody].filter((note) => note.pinned || note.pitch);
  return {
    score: withNotes(score, melody, [...sung, ...rests]),
    restore: (setting) => ({
      ...setting,
      voices: mapVoices(setting, (voice) =>
        setting.voices[voice].flatMap((note) => (note.pinned && voice !== melody ? note : restored(note))),
      ),
    }),
  };
}
