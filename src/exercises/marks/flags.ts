import { voicesOf } from "../../score/choir.ts";
import type { Score } from "../../score/score.ts";
import { positionLabel, scoreLength } from "../../score/timeline.ts";
import { listOf } from "../../theory/prose.ts";
import { changedHarmony, changedNotes, linesOf, taskOf } from "../givens.ts";

/** Something about an answer that the teacher should look at. */
export interface Flag {
  readonly kind: "other-exercise" | "changed-givens";
  readonly message: string;
}

/** An answer that has lost more than this share of the givens was never to this exercise. */
const MOST_CHANGED = 0.5;
const MOST_NAMED = 3;

export function flagsOn(answer: Score, sheet: Score): Flag[] {
  const lines = linesOf(answer, sheet);
  const changes = [...changedNotes(sheet, lines), ...changedHarmony(sheet, answer)].sort((a, b) => a.time - b.time);
  const givens =
    voicesOf(sheet).flatMap((voice) => sheet.voices[voice].filter(({ pinned }) => pinned)).length + sheet.chords.length;
  const runsOn = voicesOf(sheet).some((voice) =>
    lines(voice).some(({ pitch, start }) => pitch && start >= scoreLength(sheet)),
  );
  const [own, wanted] = [answer.bars[0], sheet.bars[0]];
  const otherFrame = own.signature !== wanted.signature || own.length !== wanted.length;
  const recorded = answer.exercise && taskOf(answer.exercise.sheet) === taskOf(sheet);
  if (
    recorded === false ||
    (!recorded && changes.length > 0 && (otherFrame || runsOn || changes.length > MOST_CHANGED * givens))
  )
    return [
      {
        kind: "other-exercise",
        message: `This ${recorded === false ? "is" : "seems to be"} an answer to another exercise.`,
      },
    ];

  const named = changes.slice(0, MOST_NAMED).map(({ time, what }) => `${what} at ${positionLabel(sheet, time)}`);
  const more = changes.length > MOST_NAMED ? [`${changes.length - MOST_NAMED} more`] : [];
  const messages = [
    changes.length > 0 && `Givens were changed: ${listOf([...named, ...more])}. It is marked with the givens put back.`,
    otherFrame && "Its key signature or its meter is not the exercise's.",
    runsOn && "It runs on past the end of the exercise. The rest is not marked.",
  ];
  return messages.flatMap((message) => (message ? { kind: "changed-givens", message } : []));
}
