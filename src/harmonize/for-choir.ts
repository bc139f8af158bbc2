import { melodyOutOfRange } from "../advice/choir-limits.ts";
import { isFinished, type Moved } from "../arranging/change-choir.ts";
import { choirOf, hasDescant, melodyOf, voicesOf, type Choir } from "../score/choir.ts";
import { sameSingers } from "../score/choirs.ts";
import { setVoicePinned } from "../score/note-edits.ts";
import type { Score } from "../score/score.ts";
import { styleFor } from "../solver/options.ts";
import { problemOf } from "../solver/problem.ts";
import { withSaved } from "../styles/tailor.ts";
import { samePitch, type Pitch } from "../theory/pitch.ts";
import { finishDescant, type Harmonized } from "./finish.ts";
import { settingsFor } from "./harmonize.ts";
import { movedTo, type HarmonizeOptions } from "./prepare.ts";

export interface ForAnotherChoir extends Moved {
  /** Null where nothing had to be written anew. */
  readonly solved: Harmonized | null;
}

/**
 * Takes a piece to a choir, and to a key if the options name one. A finished piece is finished again for that choir;
 * if only a descant comes or goes, no other note changes. An unfinished piece is only moved.
 */
export async function forChoir(piece: Score, choir: Choir, all: HarmonizeOptions = {}): Promise<ForAnotherChoir> {
  const { transpose, ...options } = all;
  const { score, notices } = movedTo(piece, choir, { ...options, transpose });
  // Refuses a style that cannot write for the choir, before anything is changed.
  styleFor(withSaved(score.settings, options), choir);
  const unsolved = {
    score,
    solved: null,
    notices: [...notices, ...[melodyOutOfRange(score)].filter((own) => own !== null)],
  };
  if (!isFinished(piece)) return unsolved;

  const firstOf = (own: Score): Pitch | null => own.voices[melodyOf(own)].find(({ pitch }) => pitch)?.pitch ?? null;
  const generated = voicesOf(score).some((voice) => score.voices[voice].some(({ pinned }) => !pinned));
  const before = choirOf(piece);
  const sameVoices = sameSingers(before, choir) && before.melody === choir.melody;
  const stands = sameVoices && (!generated || samePitch(firstOf(piece), firstOf(score)));
  if (stands && (hasDescant(before) || !hasDescant(choir))) return unsolved;

  // In another key the solver's voices are written again, but a tune that it wrote is the piece by now.
  const problem = await problemOf(stands ? score : setVoicePinned(score, choir.melody, true), options);
  const [result] = stands ? [finishDescant(problem, score)] : settingsFor(problem);
  if (result.status === "infeasible") return { ...unsolved, notices: [...unsolved.notices, result.conflict.message] };
  return { score: result.score, solved: result, notices: [...notices, ...result.notices] };
}
