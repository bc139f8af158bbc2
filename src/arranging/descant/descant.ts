import type { Sung } from "../../analysis/sonority.ts";
import type { Limits } from "../../rules/rule.ts";
import { isCompound } from "../../score/meter.ts";
import { withNotes } from "../../score/note-edits.ts";
import { endOf, QUARTER, spanAt, type Score, type Span } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { filledWithRests, type Setting } from "../../solver/realize/realize.ts";
import { makesConsecutives } from "./costs.ts";
import { groundOf, type Stretch } from "./ground.ts";
import { bestLine, type Line } from "./search.ts";

/** The notes on which the line lands with consecutives, after the jump at a repeat or an ending. */
function badLandings(line: readonly Line[], ground: readonly Stretch[]): Line[] {
  return ground.flatMap((source) =>
    source.jumps.flatMap(({ to, afterBreath }) => {
      const [from, landing, stretch] = [spanAt(line, source.start)?.note, spanAt(line, to), spanAt(ground, to)];
      if (afterBreath || !from || !landing?.note || landing.note.given || !stretch) return [];
      return makesConsecutives(from, landing.note, source.sonority, stretch.sonority) ? landing : [];
    }),
  );
}

/** A note of so many beats gives a whole one to a breath, and a shorter note only the end of its last. */
const BEATS_TO_SPARE = 3;

/** How much of its end a note gives up, where a phrase ends with no pause or rest of its own. */
function breathAfter(score: Score, note: Span, ground: readonly Stretch[]): number {
  const [last, next] = [spanAt(ground, endOf(note) - 1), spanAt(ground, endOf(note))];
  if (!last?.cadence || !next?.entry || next.afterBreath) return 0;
  if (note.length < Math.max(last.beat, QUARTER)) return 0;
  if (note.length >= BEATS_TO_SPARE * last.beat) return last.beat;
  return last.beat / (isCompound(barAt(score, last.start).meter) && last.beat > QUARTER ? 3 : 2);
}

/** Writes the choir's descant, if it has one, over a finished setting and around any notes of it that are pinned. No other voice changes. */
export function addDescant(score: Score, setting: Setting, { descantRange }: Limits): Score {
  if (!descantRange) return score;
  const ground = groundOf(score, setting);
  const barred = new Set<string>();
  const nameOf = (start: number, note: Sung | null): string => `${start} ${note?.midi}`;
  for (;;) {
    const line = bestLine(ground, descantRange, (start, note) => barred.size > 0 && barred.has(nameOf(start, note)));
    const bad = badLandings(line, ground);
    for (const { start, note } of bad) barred.add(nameOf(start, note));
    if (bad.length > 0) continue;

    const notes = line.flatMap(({ start, length, note }) =>
      note && !note.given
        ? {
            start,
            length: length - breathAfter(score, { start, length }, ground),
            pitch: { ...note.pitch },
            pinned: false,
          }
        : [],
    );
    return withNotes(
      score,
      "descant",
      filledWithRests([...score.voices.descant.filter(({ pinned }) => pinned), ...notes], score),
    );
  }
}
