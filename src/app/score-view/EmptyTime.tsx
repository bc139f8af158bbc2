import { memo, type ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { staffOf, xOf } from "../../engraving/locate.ts";
import { STAFF_HEIGHT } from "../../engraving/metrics.ts";
import { gapsOf } from "../../score/gaps.ts";
import { without } from "../../score/notes.ts";
import { endOf, indexAt, overlaps, startingIn, type Score, type Span } from "../../score/score.ts";
import { leadOf } from "../../score/time-edits.ts";
import { scoreLength } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { usePiece } from "../state/piece.ts";
import { CARET_LEAD } from "./caret.ts";

interface Hole extends Span {
  readonly voice: Voice;
  /** Music follows it, so it is likely to be an oversight. */
  readonly inner: boolean;
}

/** The gaps in the tune, and the holes between the notes of the voice that is being written. */
function holesIn(score: Score, line: Span, chosen: Voice): Hole[] {
  const gaps = gapsOf(score).filter((gap) => overlaps(gap, line));
  const lead = leadOf(score);
  const ofTune = gaps.flatMap((gap) => {
    const inner = endOf(gap) < scoreLength(score);
    const rests = inner ? [] : startingIn(score.voices[lead], gap);
    return rests.reduce<Span[]>(without, [gap]).map((span) => ({ ...span, voice: lead, inner }));
  });
  const all = score.voices[chosen] ?? [];
  const notes = all.slice(Math.max(indexAt(all, line.start), 0), indexAt(all, endOf(line) - 1) + 2);
  const between = notes.slice(1).flatMap((note, i) => {
    const hole = { start: endOf(notes[i]), length: note.start - endOf(notes[i]), voice: chosen, inner: true };
    return hole.length > 0 && overlaps(hole, line) ? gaps.reduce<Hole[]>(without, [hole]) : [];
  });
  return [...ofTune, ...between];
}

/** Time in which nothing is written would otherwise look like the space after a long note. */
export const EmptyTime = memo(function EmptyTime({ system, voice }: { system: System; voice: Voice }): ReactElement {
  const [first, last] = [system.bars[0], system.bars[system.bars.length - 1]];
  const line = { start: first.bar.start, length: endOf(last.bar) - first.bar.start };
  // As text, so that an edit elsewhere does not draw this line again.
  const holes = JSON.parse(usePiece(({ score }) => JSON.stringify(holesIn(score, line, voice)))) as Hole[];
  return (
    <>
      {holes.map((hole) => {
        const left = (xOf(system, Math.max(hole.start, line.start)) ?? 0) - CARET_LEAD;
        const bar = system.bars.find((own) => endOf(own.bar) >= endOf(hole)) ?? last;
        const right =
          endOf(hole) < endOf(bar.bar) ? (xOf(system, endOf(hole)) ?? 0) - CARET_LEAD : bar.x + bar.width - 3;
        return (
          <rect
            key={`${hole.voice} ${hole.start}`}
            className={hole.inner ? "empty-time gap" : "empty-time"}
            x={left}
            y={system.staffY[staffOf(system, hole.voice)] - 4}
            width={Math.max(right - left, 3)}
            height={STAFF_HEIGHT + 8}
            rx={4}
          />
        );
      })}
    </>
  );
});
