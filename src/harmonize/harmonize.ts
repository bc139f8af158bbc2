import type { Score } from "../score/score.ts";
import { problemOf } from "../solver/problem.ts";
import type { Harmonized } from "./finish.ts";
import { withOtherChords } from "./other-chords.ts";
import { prepared, type HarmonizeOptions } from "./prepare.ts";
import { settingsFor, type HarmonizeResult, type Infeasible } from "./settings-for.ts";

export { settingsFor, type Harmonized, type HarmonizeResult, type Infeasible };

/** Fills in everything that is not pinned. */
export function harmonize(score: Score, options: HarmonizeOptions = {}): Promise<HarmonizeResult> {
  return harmonizeWithDrafts(score, options);
}

export async function harmonizeWithDrafts(
  score: Score,
  { reharmonize, ...asked }: HarmonizeOptions,
  onDraft?: (draft: Harmonized) => void,
): Promise<HarmonizeResult> {
  const { options, ...ready } = prepared(score, asked);
  const other = reharmonize === undefined ? null : await withOtherChords(ready.score, reharmonize, options);
  const [best] = settingsFor(await problemOf((other ?? ready).score, options), { onDraft });
  if (best.status === "infeasible") return best;
  const notices = [...ready.notices, ...(other?.notices ?? []), ...best.notices];
  return { ...best, notices, ...(other && { changes: other.changes }) };
}
