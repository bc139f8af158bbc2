import { endOf, type Bar, type Score, type Span, type Syllable } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { sum } from "../../theory/lists.ts";
import { isOnPiano } from "../../theory/pitch.ts";
import type { FileNote } from "../reading/file-music.ts";
import { TOO_MANY_AT_ONCE } from "../reading/lines.ts";
import { eventsOf, type Timed, type Track } from "./events.ts";
import { asWritten, quantize, type Timing } from "./quantize.ts";
import { separate, type Sung } from "./separate.ts";
import { spellInKey } from "./spelling.ts";

export interface TrackLine {
  readonly track: Track;
  readonly notes: readonly Sung[];
}

/** Says what was left out or changed at a time. */
export type NoticeAt = (what: string, time: number) => void;

/** The lines of one track, at written times. */
export function linesOf(track: Track, barred: Pick<Score, "bars">, timing: Timing, notice: NoticeAt): TrackLine[] {
  const timed = timing === "exact" ? asWritten(track.notes) : quantize(track.notes, barred, timing === "sequenced");
  const notes = timed.filter(({ midi, start, length, moved }) => {
    if (moved) notice("Notes that were played off the beat were moved to the nearest written time", start);
    if (!isOnPiano(midi)) notice("Notes outside A0 to C8 were left out", start);
    return isOnPiano(midi) && length > 0;
  });
  for (const { channel, value, start } of eventsOf(track.events, "pitchBend")) {
    if (channel === track.channel && value !== 0) notice("Pitch bends were left out", start);
  }
  return separate(notes, (time) => notice(TOO_MANY_AT_ONCE, time)).map((line) => ({ track, notes: line }));
}

/** Tracks come in any order, so they are sorted by the height of their top lines. */
export function fromTheTop(lines: readonly TrackLine[]): TrackLine[] {
  const heights = new Map<Track, number>();
  for (const { track, notes } of lines) {
    if (!heights.has(track)) heights.set(track, sum(notes, ({ midi }) => midi) / notes.length);
  }
  return lines.toSorted((a, b) => (heights.get(b.track) ?? 0) - (heights.get(a.track) ?? 0));
}

/** A line with its notes spelled, and with rests between them. */
export function written(
  line: readonly Sung[],
  bars: readonly Bar[],
  lyrics: ReadonlyMap<Span, readonly Syllable[]>,
  fermatas: readonly Timed[],
): FileNote[] {
  const rest = (start: number, end: number): FileNote[] =>
    end > start
      ? [{ start, length: end - start, pitch: null, staff: 1, voice: "1", tie: false, fermata: false, lyrics: [] }]
      : [];
  const notes = line.flatMap((note, i): FileNote[] => {
    const { start, length, midi } = note;
    const next = line.slice(i + 1, i + 5).find((other) => other.midi !== midi)?.midi;
    const pitch = spellInKey(midi, next, barAt({ bars }, start).key);
    const fermata = fermatas.some((mark) => mark.start >= start && mark.start < start + length);
    const sung = { start, length, pitch, staff: 1, voice: "1", tie: false, fermata, lyrics: lyrics.get(note) ?? [] };
    return [...rest(i > 0 ? endOf(line[i - 1]) : 0, start), sung];
  });
  return [...notes, ...rest(endOf(line[line.length - 1]), scoreLength({ bars }))];
}
