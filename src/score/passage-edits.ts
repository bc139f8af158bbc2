import { InputError } from "../theory/input-error.ts";
import { isWritable, pitchLabel, type Pitch } from "../theory/pitch.ts";
import { voicesOf } from "./choir.ts";
import { fitToBars, tiedChain } from "./notes.ts";
import type { Passage } from "./passage.ts";
import { endOf, mapVoices, overlaps, type Note, type Score } from "./score.ts";
import { positionLabel } from "./timeline.ts";
import type { Voice } from "./voice.ts";

/** The notes of a voice that sound in a passage, with those tied to them. */
function notesIn(score: Score, passage: Passage, voice: Voice): Note[] {
  const notes = score.voices[voice];
  const inside = passage.voices.includes(voice) ? notes.filter((note) => overlaps(note, passage)) : [];
  const ends = inside.length > 0 ? [inside[0], inside[inside.length - 1]] : [];
  const [first = [], last = []] = ends.map(({ start }) => tiedChain(notes, start));
  return [...new Set([...first, ...inside, ...last])];
}

/** Changes each note of a passage. `change` is given the chosen notes of the voice too. */
function changeNotes(
  score: Score,
  passage: Passage,
  change: (note: Note, i: number, chosen: readonly Note[]) => Note,
): Score {
  const voices = mapVoices(score, (voice) => {
    const changed = new Map(notesIn(score, passage, voice).map((note, i, all) => [note, change(note, i, all)]));
    const notes = score.voices[voice];
    if (changed.size === 0) return notes;
    return fitToBars(
      notes.map((note) => changed.get(note) ?? note),
      score,
    );
  });
  return voicesOf(score).some((voice) => voices[voice] !== score.voices[voice]) ? { ...score, voices } : score;
}

export function allPinned(score: Score, passage: Passage): boolean {
  return passage.voices.every((voice) => notesIn(score, passage, voice).every((note) => note.pinned));
}

export function setPinned(score: Score, passage: Passage, pinned: boolean): Score {
  return changeNotes(score, passage, (note) => ({ ...note, pinned }));
}

/** Moves every note of a passage. `to` is given the time at which the sound starts, so that tied notes move alike. */
export function repitch(score: Score, passage: Passage, to: (pitch: Pitch, start: number) => Pitch): Score {
  return changeNotes(score, passage, (note, i, chosen) => {
    if (!note.pitch) return note;
    while (chosen[i - 1]?.tie) i--;
    const pitch = to(note.pitch, chosen[i].start);
    if (isWritable(pitch)) return { ...note, pitch, pinned: true };
    throw new InputError(
      `${pitchLabel(pitch)}, at ${positionLabel(score, note.start)}, cannot be written: notes lie from A0 to C8, with two sharps or flats at most.`,
    );
  });
}

/** Slurs the notes of a passage, or a lone note to the next. If they are slurred already, the slur comes off. */
export function toggleSlur(score: Score, passage: Passage): Score {
  const slurred = passage.voices.reduce((result, voice) => {
    const chosen = notesIn(result, passage, voice);
    if (chosen.length === 0) return result;
    const notes = result.voices[voice];
    const first = notes.indexOf(chosen[0]);
    const lone = chosen.slice(0, -1).every((note) => note.tie);
    const run = notes.slice(first, first + chosen.length + (lone ? 1 : 0));
    const joins = (note: Note, next?: Note): boolean => !!note.pitch && !!next?.pitch && next.start === endOf(note);
    const links = new Set(run.filter((note, i) => joins(note, run[i + 1])).map(({ start }) => start));
    if (links.size === 0) return result;
    const slur = run.some((note) => links.has(note.start) && !note.slur);
    const span = { start: run[0].start, length: endOf(run[run.length - 1]) - run[0].start, voices: [voice] };
    return changeNotes(result, span, (note) => ({
      ...note,
      pinned: note.pinned || slur,
      slur: links.has(note.start) ? slur : note.slur,
    }));
  }, score);
  if (slurred === score) throw new InputError("A slur needs two notes in a row.");
  return slurred;
}
