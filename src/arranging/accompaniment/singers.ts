import { bassOf, harmonyVoicesOf, melodyFirst, melodyOf, voicesOf } from "../../score/choir.ts";
import { soundingNotes } from "../../score/notes.ts";
import { endOf, indexAt, type Score, type Span } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import { midiOf, toneOf } from "../../theory/pitch.ts";
import type { PianoKey } from "./keys.ts";

/** A note as it is heard, with its ties joined. */
export type SungNote = Span & PianoKey;
export type SungLine = readonly SungNote[];

/** What the pianist hears from the choir. Voices that have no notes yet are left out. */
export interface Singers {
  /** With any descant. */
  readonly all: readonly SungLine[];
  /** From the top down. */
  readonly harmony: readonly SungLine[];
  readonly tune: SungLine;
  /** The voices of the harmony that do not have the tune. */
  readonly others: readonly SungLine[];
  /** Empty unless a voice sings the bass of the harmony. */
  readonly bass: SungLine;
}

export function singersOf(score: Score): Singers {
  const lines = new Map(
    voicesOf(score).map((voice) => [
      voice,
      soundingNotes(score.voices[voice]).flatMap(({ start, length, pitch }) =>
        pitch ? { start, length, midi: midiOf(pitch), tone: toneOf(pitch) } : [],
      ),
    ]),
  );
  const sung = (voices: readonly Voice[]): SungLine[] =>
    voices.map((voice) => lines.get(voice) ?? []).filter((line) => line.length > 0);
  const [tune = []] = sung(melodyFirst(score));
  const harmony = sung(harmonyVoicesOf(score));
  const lowest = bassOf(score);
  const [bass = []] = lowest && lowest !== melodyOf(score) ? sung([lowest]) : [];
  return { all: sung(voicesOf(score)), harmony, tune, others: harmony.filter((line) => line !== tune), bass };
}

/** The spans of a list that overlap `span`. */
export function during<Item extends Span>(items: readonly Item[], span: Span): Item[] {
  const first = Math.max(indexAt(items, span.start), 0);
  return items.slice(first, indexAt(items, endOf(span) - 1) + 1).filter((item) => endOf(item) > span.start);
}

export function sungDuring(lines: readonly SungLine[], span: Span): SungNote[] {
  return lines.flatMap((line) => during(line, span));
}

export function sungAt(lines: readonly SungLine[], start: number): SungNote[] {
  return sungDuring(lines, { start, length: 1 });
}

/** What a span has in common with another. */
export function within<Item extends Span>(item: Item, span: Span): Item {
  const start = Math.max(item.start, span.start);
  return { ...item, start, length: Math.min(endOf(item), endOf(span)) - start };
}
