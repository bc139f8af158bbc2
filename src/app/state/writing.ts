import { pitchAsRead } from "../../score/accidentals.ts";
import { voicesOf } from "../../score/choir.ts";
import { pitchForKey, pitchForLetter } from "../../score/entry-pitch.ts";
import * as edits from "../../score/note-edits.ts";
import { tiedChain } from "../../score/notes.ts";
import { endOf, spanAt, WHOLE, type Score } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { InputError } from "../../theory/input-error.ts";
import { isWritable, midiOf, pitchLabel, samePitch, type Letter, type Pitch } from "../../theory/pitch.ts";
import { entryLength, selectWritten, useEntry, writingTime, type Duration } from "./entry.ts";
import { say } from "./message.ts";
import { edit, usePiece } from "./piece.ts";
import { sound } from "./playback.ts";

const SHORTEST_VALUE = 64;

/** Writes the chosen length at a time: one pitch in `voice`, and any more in the voices below it. */
function write(voice: Voice, start: number, pitches: readonly (Pitch | null)[], then = (score: Score) => score): void {
  const entry = useEntry.getState();
  const span = { start, length: entryLength(entry) };
  const all = voicesOf(usePiece.getState().score);
  const voices = all.slice(Math.min(all.indexOf(voice), all.length - pitches.length));
  const written = edit((score) => {
    const stray = pitches.find((pitch) => pitch && !isWritable(pitch));
    if (stray) throw new InputError(`${pitchLabel(stray)} lies outside A0 to C8.`);
    return then(pitches.reduce((result, pitch, i) => edits.writeNote(result, voices[i], span, pitch), score));
  });
  if (!written) return;
  selectWritten(voices[0], span);
  for (const pitch of pitches) if (pitch) sound(midiOf(pitch));
  const full = (endOf(span) - barAt(usePiece.getState().score, start).start) % (WHOLE / 128) === 0;
  if (entry.oneTriplet && entry.triplet && full) useEntry.setState({ triplet: false, oneTriplet: false });
}

function writeOn(pitchesAt: (score: Score, voice: Voice, time: number) => (Pitch | null)[]): void {
  const { score } = usePiece.getState();
  const entry = useEntry.getState();
  const time = writingTime(score, entry);
  write(entry.voice, time, pitchesAt(score, entry.voice, time));
}

/** Writes on a line or space, as a click does. */
export function placeNote(voice: Voice, start: number, step: number): void {
  write(voice, start, [useEntry.getState().rest ? null : pitchAsRead(usePiece.getState().score, voice, start, step)]);
}

export function typeLetter(letter: Letter): void {
  writeOn((score, voice, time) => [pitchForLetter(score, voice, time, letter)]);
}

export function typeRest(): void {
  writeOn(() => [null]);
}

/** Writes the keys of a piano that were struck together, from the highest down. */
export function playKeys(midis: readonly number[]): void {
  const most = voicesOf(usePiece.getState().score).length;
  if (midis.length > most) {
    return say({
      kind: "error",
      text: `That chord has ${midis.length} notes. Play ${most} at most, one for each voice.`,
    });
  }
  writeOn((score, _voice, time) => midis.toSorted((a, b) => b - a).map((midi) => pitchForKey(score, time, midi)));
}

/** Ties the note to the same pitch after it, or unties it. Where there is none, it writes one of the chosen length. */
export function tie(): void {
  const { selection, caret } = useEntry.getState();
  const { score } = usePiece.getState();
  if (!selection) return;
  const { voice } = selection;
  const note = spanAt(score.voices[voice], caret === null ? selection.start : caret - 1);
  if (!note?.pitch) return;
  const toggle = (current: Score): Score => edits.toggleTie(current, { voice, start: note.start });
  const next = spanAt(score.voices[voice], endOf(note));
  const theirs = next?.pinned || (caret === null && samePitch(note.pitch, next?.pitch ?? null));
  const joins = note.tie || (theirs && (caret === null || samePitch(note.pitch, next?.pitch ?? null)));
  if (joins) edit(toggle);
  else write(voice, endOf(note), [note.pitch], toggle);
}

/** Sets the length to write. A note that the user has picked, rather than just written, takes it too. */
export function setDuration(change: Partial<Duration>): void {
  useEntry.setState({ ...change, oneTriplet: false });
  const entry = useEntry.getState();
  const { selection, caret, range } = entry;
  if (!selection || caret !== null || range) return;
  edit((score) => {
    const note = edits.noteAt(score, selection);
    const same =
      note?.length === entryLength(entry) && tiedChain(score.voices[selection.voice], note.start).at(-1) === note;
    return same ? score : edits.setLength(score, selection, entryLength(entry));
  });
}

export function setValue(value: number): void {
  if (value < 1 || value > SHORTEST_VALUE) return;
  const { oneTriplet } = useEntry.getState();
  setDuration({ value, dotted: false });
  useEntry.setState({ oneTriplet });
}

export function toggleDot(): void {
  setDuration({ dotted: !useEntry.getState().dotted, triplet: false });
}

/** A lone note of a triplet makes no sense, so this only prepares for writing. */
export function toggleTriplet(): void {
  useEntry.setState(({ triplet }) => ({ triplet: !triplet, dotted: false, oneTriplet: false }));
}

/** As in MuseScore: the next three notes share the chosen length. */
export function startTriplet(): void {
  const { value, triplet } = useEntry.getState();
  if (triplet) return useEntry.setState({ triplet: false, oneTriplet: false });
  useEntry.setState({ value: Math.min(2 * value, SHORTEST_VALUE), dotted: false, triplet: true, oneTriplet: true });
}
