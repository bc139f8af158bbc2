import { voicesOf } from "../../score/choir.ts";
import { spanAt, type Score } from "../../score/score.ts";
import { edit } from "../state/piece.ts";

/** Words outdate the harmony only where a syllable starts under a note that the solver has held on. */
function keepsHarmony(_before: Score, after: Score): boolean {
  const lines = voicesOf(after).map((voice) => after.voices[voice]);
  const sung = lines.flatMap((line) => line.filter((note) => note.lyrics));
  return sung.every(({ start }) =>
    lines.every((line) => {
      const note = spanAt(line, start);
      return !note?.pitch || note.pinned || note.start === start;
    }),
  );
}

/** Edits under one `name` in a row are one step of undo. */
export function editWords(change: (score: Score) => Score, name?: string): boolean {
  return edit(change, { merge: name && `words ${name}`, keepsHarmony });
}
