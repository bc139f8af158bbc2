import { byStart, endOf, indexAt, spanAt } from "../../score/score.ts";
import { grouped, sum } from "../../theory/lists.ts";
import { oncePer } from "../../theory/once.ts";
import { midiOf } from "../../theory/pitch.ts";
import type { FileLine, FileNote, Line } from "./file-music.ts";

export type StaffLine = Pick<FileLine, "notes" | "unisons">;

/** The notes of a staff or track are sorted into no more lines than this. */
export const MOST_LINES = 6;
export const TOO_MANY_AT_ONCE = `Notes beyond ${MOST_LINES} at a time on a staff were left out`;

function height({ pitch }: FileNote): number {
  return pitch ? midiOf(pitch) : 0;
}

export function meanHeight(line: Line): number {
  const sung = line.filter((note) => note.pitch);
  return sum(sung, height) / sung.length;
}

export const soundingTime = oncePer((line: Line): number => sum(line, (note) => (note.pitch ? note.length : 0)));

/** The staff that each note's voice belongs to. A voice may cross staves, unless the file reuses its number on both. */
function homeStaves(notes: readonly FileNote[]): (note: FileNote) => number {
  const reused = [...grouped(notes, (note) => `${note.voice} ${note.start}`).values()].some((chord) =>
    chord.some((note) => note.staff !== chord[0].staff),
  );
  const homes = new Map(
    [...grouped(notes, (note) => note.voice)].map(([voice, own]) => [
      voice,
      own.map((note) => note.staff).sort()[own.length >> 1],
    ]),
  );
  return (note) => (reused ? note.staff : (homes.get(note.voice) ?? note.staff));
}

/**
 * The lines of each staff of a part, from the top down. `bars` holds each bar's notes at their times in the piece.
 * With `asWritten`, a voice stays what the file calls it, whatever its height.
 */
export function linesByStaff(
  bars: readonly (readonly FileNote[])[],
  asWritten: boolean,
  dropped: (time: number) => void,
): StaffLine[][] {
  const homeOf = homeStaves(bars.flat());
  const staves = [...new Set(bars.flat().map(homeOf))].sort((a, b) => a - b);
  return staves
    .map((staff) => {
      const linesOf = (belongs: (note: FileNote) => boolean): Line[] => {
        const voices = bars.map((notes) => voicesIn(notes.filter(belongs)));
        const [firsts, seconds] = [0, 1].map((k) => new Set(voices.flatMap((bar) => (bar[1] ? bar[k][0].voice : []))));
        // A second voice that has a bar to itself is still the lower line.
        const isLower = (bar: FileNote[][]): boolean =>
          bar.length === 1 && seconds.has(bar[0][0].voice) && !firsts.has(bar[0][0].voice);
        const split = voices.map((bar) => splitBar(isLower(bar) ? [[], ...bar] : bar, dropped));
        return Array.from({ length: MOST_LINES }, (_, k) => split.flatMap((lines) => lines[k]));
      };
      if (!asWritten) {
        const [upper, lower, ...inner] = linesOf((note) => homeOf(note) === staff);
        return withUnisons(upper, lower, inner);
      }
      const voices = [...new Set(bars.flat().map((note) => note.voice))].sort();
      const lines = voices.flatMap((voice) => linesOf((note) => note.voice === voice && homeOf(note) === staff));
      return lines.filter((notes) => notes.length > 0).map((notes) => ({ notes, unisons: [] }));
    })
    .filter((lines) => lines.length > 0);
}

function plain(lines: readonly Line[]): StaffLine[] {
  return lines.filter((notes) => soundingTime(notes) > 0).map((notes) => ({ notes, unisons: [] }));
}

function isFree(line: Line, note: FileNote): boolean {
  return !spanAt(line, note.start) && indexAt(line, note.start) === indexAt(line, endOf(note) - 1);
}

/** On a staff for two voices, a lone note is sung by both. */
function withUnisons(upper: Line, lower: Line, inner: readonly Line[]): StaffLine[] {
  if (2 * soundingTime(lower) < soundingTime(upper)) return plain([upper, lower, ...inner]);
  const shared = upper.filter((note) => isFree(lower, note));
  const unisons = shared.filter((note) => note.pitch).map((note) => note.start);
  const lines = [...plain([upper, ...inner]), { notes: [...lower, ...shared].sort(byStart), unisons }];
  const typical = soundingTime(upper) / 2;
  // A line with few notes goes last, wherever they lie, so that it is not taken for a voice.
  const rank = ({ notes }: StaffLine): number => (soundingTime(notes) < typical ? 0 : meanHeight(notes));
  return lines.filter(({ notes }) => soundingTime(notes) > 0).sort((a, b) => rank(b) - rank(a));
}

function voicesIn(notes: readonly FileNote[]): FileNote[][] {
  return [...grouped(notes, (note) => note.voice).values()].sort(
    ([a], [b]) => Number(a.voice) - Number(b.voice) || a.voice.localeCompare(b.voice, "en", { numeric: true }),
  );
}

/** The upper line, the lower line, and then any between them. */
function splitBar(voices: readonly (readonly FileNote[])[], dropped: (time: number) => void): FileNote[][] {
  const [first = [], ...others] = voices.map((voice) =>
    [...grouped(voice.toSorted(byStart), (note) => note.start).values()].map(sortedChord),
  );
  const chords = [...others.flat(), ...first.map((chord) => chord.slice(1))].filter((chord) => chord.length > 0);
  const bottoms = chords.map((chord) => chord[chord.length - 1]);
  const lines: FileNote[][] = Array.from({ length: MOST_LINES }, () => []);
  const place = (note: FileNote, from: number): void => {
    const line = (note.pitch ? lines.slice(from) : [lines[from]]).find((some) => isFree(some, note));
    if (line) line.splice(indexAt(line, note.start) + 1, 0, note);
    else if (note.pitch) dropped(note.start);
  };
  for (const [top] of first) place(top, 0);
  for (const note of bottoms) if (note.pitch) place(note, 1);
  for (const note of bottoms) if (!note.pitch) place(note, 1);
  for (const note of chords.flatMap((chord) => chord.slice(0, -1))) place(note, 2);
  return lines;
}

/** From the top down. Words and fermatas hang on whichever head was written first, and go to the top one. */
function sortedChord(chord: readonly FileNote[]): FileNote[] {
  if (chord.length === 1) return [...chord];
  const lyrics = chord.find((note) => note.lyrics.length > 0)?.lyrics ?? [];
  const fermata = chord.some((note) => note.fermata);
  return chord
    .toSorted((a, b) => height(b) - height(a))
    .map((note, i) => ({ ...note, fermata, lyrics: i === 0 ? lyrics : [] }));
}
