import { cellAt } from "../../score/cells.ts";
import { voicesOf } from "../../score/choir.ts";
import { noteAt, type NoteRef } from "../../score/note-edits.ts";
import { endOf, type Score } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { midiOf } from "../../theory/pitch.ts";
import { extendTo, select, selectRange, useEntry } from "./entry.ts";
import { usePiece } from "./piece.ts";
import { sound } from "./playback.ts";

/** Leads from one place in the score to another. */
export type Way = (score: Score, from: NoteRef) => NoteRef;

function inTime(to: (score: Score, from: NoteRef) => number): Way {
  return (score, from) => ({ voice: from.voice, start: to(score, from) });
}

function inVoices(step: number): Way {
  return (score, { voice, start }) => {
    const voices = voicesOf(score);
    return { voice: voices[voices.indexOf(voice) + step] ?? voice, start };
  };
}

export const WAYS = {
  next: inTime((score, { voice, start }) => endOf(cellAt(score, voice, start))),
  previous: inTime((score, { voice, start }) => cellAt(score, voice, start).start - 1),
  nextBar: inTime((score, { start }) => endOf(barAt(score, start))),
  barEnd: inTime((score, { voice, start }) => endOf(barAt(score, endOf(cellAt(score, voice, start)))) - 1),
  previousBar: inTime((score, { start }) => barAt(score, start - 1).start),
  start: inTime(() => 0),
  end: inTime((score) => scoreLength(score) - 1),
  voiceAbove: inVoices(-1),
  voiceBelow: inVoices(1),
};

/** Moves the selection, or with `extend` stretches it. With nothing selected, it starts at the chosen voice's first note. */
export function go(way: Way, extend = false): void {
  const { selection, voice: chosen } = useEntry.getState();
  const { score } = usePiece.getState();
  const first = { voice: chosen, start: 0 };
  const { voice, start: time } = selection || way === WAYS.end ? way(score, selection ?? first) : first;
  // One place lies past the end, for writing on. A range has no use for it.
  const inside = Math.min(Math.max(time, 0), scoreLength(score) - (extend ? 1 : 0));
  const place = { voice, start: cellAt(score, voice, inside).start };
  if (extend) return extendTo(place);
  select(place);
  const pitch = noteAt(score, place)?.pitch;
  if (pitch) sound(midiOf(pitch));
}

/** Typing then goes on after the last note that the user gave that voice. */
export function chooseVoice(voice: Voice): void {
  select(null);
  useEntry.setState({ voice });
}

/** Counts from 0 at the top. A choir that has no such voice is left as it is. */
export function chooseVoiceAt(place: number): void {
  const voice = voicesOf(usePiece.getState().score).at(place);
  if (voice) chooseVoice(voice);
}

export function selectAll(): void {
  selectRange({ start: 0, length: scoreLength(usePiece.getState().score) });
}

export const SCORE_ID = "score";

/** Gives the keys back to the score. */
export function focusScore(): void {
  document.getElementById(SCORE_ID)?.focus({ preventScroll: true });
}
