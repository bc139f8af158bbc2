import { byStart, indexAt, QUARTER } from "../../score/score.ts";
import { isNoChord, symbolIn } from "../../theory/symbol.ts";
import type { Label, Mark } from "../reading/file-music.ts";
import { dynamicNamed, sectionIn } from "../reading/form-words.ts";
import { oneLine } from "../reading/notation.ts";
import { eventsOf, textOf, type Sequence, type Timed } from "./events.ts";
import { BREATH_MARK, breathFrom, CHORD_MARK, DYNAMIC_MARK } from "./marks.ts";

interface Text {
  readonly start: number;
  readonly text: string;
}

/** The texts of some type that start with a mark, without it, in time order. */
function textsAfter(events: readonly Timed[], type: "text" | "marker" | "lyrics", mark: string): Text[] {
  return eventsOf(events, type)
    .filter(({ text }) => text.startsWith(mark))
    .map((event) => ({ start: Math.round(event.start), text: oneLine(textOf(event).slice(mark.length)) }))
    .sort(byStart);
}

/** Gives back to each note what a breath of Partsong's has taken from it. */
export function withBreathsFilled(sequence: Sequence): Sequence {
  const breaths = textsAfter(sequence.events[0] ?? [], "text", BREATH_MARK);
  const tracks = sequence.tracks.map((track) => ({
    ...track,
    notes: track.notes.map((note) => {
      const end = breaths[indexAt(breaths, note.end) + 1]?.start ?? Infinity;
      return Math.round(note.end) === end - breathFrom(end - note.start) ? { ...note, end } : note;
    }),
  }));
  return { ...sequence, tracks };
}

/** A player's tempo wavers by less than this share from beat to beat. */
const WAVERING = 0.05;

function temposIn(events: readonly Timed[], ours: boolean): Mark[] {
  let before = 0;
  return eventsOf(events, "setTempo")
    .filter(({ microsecondsPerBeat }) => microsecondsPerBeat > 0)
    .sort(byStart)
    .filter(({ start }, i, all) => start !== all[i + 1]?.start)
    .flatMap(({ start, microsecondsPerBeat }): Mark[] => {
      const tempo = 6e7 / microsecondsPerBeat;
      if (!ours && Math.abs(tempo - before) < WAVERING * before) return [];
      before = tempo;
      return [{ kind: "tempo", tempo, start: Math.round(start) }];
    });
}

function isChord({ text }: Text): boolean {
  return isNoChord(text) || !!symbolIn(text);
}

/** Markers that are all bare letters name sections. */
function markersAreChords(markers: readonly Text[]): boolean {
  return (
    2 * markers.filter(isChord).length > markers.length &&
    markers.some((mark) => isChord(mark) && !/^[A-H][1-4]?$/.test(mark.text))
  );
}

/** Tempos, sections, and Partsong's own dynamics and breaths. */
export function marksIn(events: readonly Timed[], ours: boolean): Mark[] {
  const markers = textsAfter(events, "marker", "");
  const lettered = !markersAreChords(markers);
  const sections = markers.flatMap(({ start, text }): Mark[] => {
    const name = ours || (lettered && /^[A-H][1-4]?$/.test(text)) ? text : sectionIn(text);
    return name ? [{ kind: "section", name, start }] : [];
  });
  const own = (mark: string): Text[] => (ours ? textsAfter(events, "text", mark) : []);
  const dynamics = own(DYNAMIC_MARK).flatMap(({ start, text }) =>
    [dynamicNamed(text)].flatMap((sign) => (sign ? { ...sign, start } : [])),
  );
  const breaths = own(BREATH_MARK).map(({ start }): Mark => ({ kind: "breath", start }));
  return [...temposIn(events, ours), ...sections, ...dynamics, ...breaths];
}

/** Karaoke files have their chords among the words, after this sign. */
export const KARAOKE_CHORD = "%";
const CHORD_GRID = QUARTER / 4;

/** Chord symbols: Partsong's own, or those that others put in markers or among the words. */
export function symbolsIn(events: readonly Timed[], ours: boolean, end: number): Label[] {
  const markers = textsAfter(events, "marker", "");
  const foreign = [...(markersAreChords(markers) ? markers : []), ...textsAfter(events, "lyrics", KARAOKE_CHORD)]
    .filter(isChord)
    .map(({ start, text }) => ({ start: CHORD_GRID * Math.round(start / CHORD_GRID), text }));
  return (ours ? textsAfter(events, "text", CHORD_MARK) : foreign.sort(byStart))
    .filter(({ start }) => start < end)
    .map(({ start, text }) => ({ kind: text === "" ? "none" : "symbol", text, start, length: 0 }));
}
