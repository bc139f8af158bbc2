import type { Sung } from "../../analysis/sonority.ts";
import type { Limits } from "../../rules/rule.ts";
import { withNotes } from "../../score/note-edits.ts";
import { spanAt, type Score } from "../../score/score.ts";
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
      note && !note.given ? { start, length, pitch: { ...note.pitch }, pinned: false } : [],
    );
    return withNotes(
      score,
      "descant",
      filledWithRests([...score.voices.descant.filter(({ pinned }) => pinned), ...notes], score),
    );
  }
}
