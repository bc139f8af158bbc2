import { spanAt, type Score } from "../../score/score.ts";
import { VOICES } from "../../score/voice.ts";
import { edit } from "../state/piece.ts";

/** Words outdate the harmony only where a syllable starts under a note that the solver has held on. */
function keepsHarmony(_before: Score, { voices }: Score): boolean {
  const sung = VOICES.flatMap((voice) => voices[voice].filter((note) => note.lyrics));
  return sung.every(({ start }) =>
    VOICES.every((voice) => {
      const note = spanAt(voices[voice], start);
      return !note?.pitch || note.pinned || note.start === start;
    }),
  );
}

/** Edits under one `name` in a row are one step of undo. */
export function editWords(change: (score: Score) => Score, name?: string): boolean {
  return edit(change, { merge: name && `words ${name}`, keepsHarmony });
}
