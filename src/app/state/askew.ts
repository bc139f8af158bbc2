import { choirOf, voiceLabel } from "../../score/choir.ts";
import type { Passage } from "../../score/passage.ts";
import { endOf, type Score } from "../../score/score.ts";
import { linesFrom, movesNotes } from "../../score/time-edits.ts";
import { listOf } from "../../theory/prose.ts";
import { undo } from "./history.ts";
import { say } from "./message.ts";

/** After an edit has moved a voice against others that the user wrote, offers the same edit `inPlace`. */
export function warnIfAskew(before: Score, passage: Passage, inPlace: () => unknown): void {
  const { voices } = passage;
  const others = linesFrom(before, endOf(passage)).filter((voice) => !voices.includes(voice));
  if (others.length === 0 || !movesNotes(before, voices, endOf(passage))) return;
  const [moved, staying] = [voices, others].map((some) =>
    listOf(some.map((voice) => voiceLabel(choirOf(before), voice))),
  );
  say({
    kind: "info",
    text: `The rest of the ${moved} has moved against the ${staying}.`,
    action: { label: "Leave it in place", run: () => (undo(), inPlace()) },
  });
}
