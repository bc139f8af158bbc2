import { pitchAsRead } from "../../score/accidentals.ts";
import { voicesOf } from "../../score/choir.ts";
import { pitchForKey, pitchForLetter } from "../../score/entry-pitch.ts";
import { beatLength } from "../../score/meter.ts";
import * as edits from "../../score/note-edits.ts";
import { tiedChain } from "../../score/notes.ts";
import { endOf, spanAt, WHOLE, type Score, type Span } from "../../score/score.ts";
import { insertNote, openTime, soundFrom, stretchNote } from "../../score/time-edits.ts";
import { barAt } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { InputError } from "../../theory/input-error.ts";
import { isWritable, midiOf, pitchLabel, samePitch, type Letter, type Pitch } from "../../theory/pitch.ts";
import { warnIfAskew } from "./askew.ts";
import { entryLength, placeCaret, selectWritten, useEntry, writingTime, type Duration, type Entry } from "./entry.ts";
import { say } from "./message.ts";
import { edit, usePiece } from "./piece.ts";
import { sound } from "./playback.ts";
import { editNotes } from "./words.ts";

const SHORTEST_VALUE = 64;

/** Writes the chosen length at a time: one pitch in `voice`, and any more in the voices below it. */
function write(voice: Voice, start: number, pitches: readonly (Pitch | null)[], then = (score: Score) => score): void {
  const entry = useEntry.getState();
  const span = { start, length: entryLength(entry) };
  const inserting = entry.inserting && voice === entry.voice && start === entry.caret;
  const all = voicesOf(usePiece.getState().score);
  const voices = all.slice(Math.min(all.indexOf(voice), all.length - pitches.length));
  const room = { ...span, voices: voices.slice(0, pitches.length) };
  const written = editNotes((score) => {
    const stray = pitches.find((pitch) => pitch && !isWritable(pitch));
    if (stray) throw new InputError(`${pitchLabel(stray)} lies outside A0 to C8.`);
    const put = inserting ? insertNote : edits.writeNote;
    const opened = inserting ? openTime(score, room) : score;
    return then(pitches.reduce((result, pitch, i) => put(result, voices[i], span, pitch), opened));
  });
  if (!written) return;
  selectWritten(voices[0], span, inserting);
  for (const pitch of pitches) if (pitch) sound(midiOf(pitch));
  useEntry.setState(lengthAfter(entry, span, usePiece.getState().score));
}

/** The length goes on as it is, but a full triplet ends, and a dotted note gets the short one that completes its beat. */
function lengthAfter(
  { value, dotted, triplet, oneTriplet, completing }: Entry,
  span: Span,
  score: Score,
): Partial<Entry> {
  const { start, downbeat, meter } = barAt(score, span.start);
  if (oneTriplet && triplet && (endOf(span) - start) % (WHOLE / 128) === 0)
    return { triplet: false, oneTriplet: false };
  if (completing) return { value: Math.max(meter.unit, 4), completing: false };
  const onBeat = (time: number): boolean => (time - downbeat) % beatLength(meter) === 0;
  const opensFigure = dotted && value < SHORTEST_VALUE && !onBeat(endOf(span)) && onBeat(endOf(span) + span.length / 3);
  return opensFigure ? { value: 2 * value, dotted: false, completing: true } : {};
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

/** Puts the caret before the picked note, so that what is written next goes in there. */
export function startInserting(): void {
  const { score } = usePiece.getState();
  const entry = useEntry.getState();
  const voice = entry.range?.voices[0] ?? entry.voice;
  const time = writingTime(score, entry);
  const start = tiedChain(score.voices[voice], time).at(0)?.start ?? time;
  if (start === entry.caret) useEntry.setState({ inserting: true });
  else placeCaret(voice, start, true);
}

export function toggleInserting(): void {
  if (useEntry.getState().inserting) useEntry.setState({ inserting: false });
  else startInserting();
}

export function insertLetter(letter: Letter): void {
  startInserting();
  typeLetter(letter);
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
  if (joins) editNotes(toggle);
  else write(voice, endOf(note), [note.pitch], toggle);
}

/** Sets the length to write. A note that the user has picked, rather than just written, takes it too, and the rest moves. */
export function setDuration(change: Partial<Duration>): void {
  useEntry.setState({ ...change, oneTriplet: false, completing: false });
  const entry = useEntry.getState();
  const { selection, caret, range } = entry;
  if (!selection || caret !== null || range) return;
  const { score } = usePiece.getState();
  const [sound, length] = [soundFrom(score, selection), entryLength(entry)];
  if (!sound || (sound.length === length && edits.noteAt(score, selection)?.length === length)) return;
  const passage = { ...sound, voices: [selection.voice] };
  const inPlace = (): unknown => edit((now) => edits.setLength(now, selection, length));
  if (editNotes((now) => stretchNote(now, selection, length)) && sound.length !== length)
    warnIfAskew(score, passage, inPlace);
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
  useEntry.setState(({ triplet }) => ({ triplet: !triplet, dotted: false, oneTriplet: false, completing: false }));
}

/** As in MuseScore: the next three notes share the chosen length. */
export function startTriplet(): void {
  const { value, triplet } = useEntry.getState();
  if (triplet) return useEntry.setState({ triplet: false, oneTriplet: false });
  useEntry.setState({
    value: Math.min(2 * value, SHORTEST_VALUE),
    dotted: false,
    triplet: true,
    oneTriplet: true,
    completing: false,
  });
}
