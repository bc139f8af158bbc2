import { isFinished, type Moved } from "../arranging/change-choir.ts";
import { sheetOf } from "../arranging/substitution/sheet.ts";
import { RICHNESSES, substitute, type Richness, type Substituted } from "../arranging/substitution/substitute.ts";
import { melodyOf } from "../score/choir.ts";
import { pinsOnly } from "../score/note-edits.ts";
import { notesWithout } from "../score/notes.ts";
import { endOf, mapVoices, overlaps, type Score, type Span } from "../score/score.ts";
import { scoreLength } from "../score/timeline.ts";
import type { SolveOptions } from "../solver/options.ts";
import { problemOf } from "../solver/problem.ts";
import { InputError, quote } from "../theory/input-error.ts";
import { settingsFor } from "./settings-for.ts";

/** The piece with a chord at every moment: its own symbols, the chords of its setting, or else the solver's. */
async function withChords(score: Score, options: SolveOptions): Promise<Score> {
  if (score.chords.some(({ symbol, pinned }) => symbol || !pinned)) return score;
  const [result] = settingsFor(await problemOf(score, options));
  if (result.status === "infeasible") throw new InputError(result.conflict.message);
  return { ...score, chords: result.score.chords };
}

/** Gives a piece, or a passage, richer or simpler chords, and leaves it ready to be harmonized. */
export async function withOtherChords(
  piece: Score,
  richness: Richness,
  options: SolveOptions,
  passage: Span = { start: 0, length: scoreLength(piece) },
): Promise<Substituted & Moved> {
  if (!RICHNESSES.includes(richness))
    throw new InputError(`Chords can be made ${RICHNESSES.join(" or ")}, not ${quote(`${richness}`)}.`);
  const chorded = await withChords(piece, options);
  const inside = sheetOf(chorded).filter((chord) => overlaps(chord, passage));
  const [start, end] = [inside[0]?.start ?? 0, inside.length > 0 ? endOf(inside[inside.length - 1]) : 0];

  // Where the user has pinned every voice, as in an opened file, only the tune can stay.
  const allPinned = isFinished(pinsOnly(piece));
  const voices = mapVoices(piece, (voice) =>
    allPinned && voice !== melodyOf(piece)
      ? notesWithout(piece.voices[voice], { start, length: end - start })
      : piece.voices[voice],
  );
  const { score, changes } = substitute({ ...chorded, voices }, richness, passage);
  if (changes.length === 0) return { score: piece, changes, notices: [`No ${richness} chords suit this tune.`] };
  return { score, changes, notices: allPinned ? ["The other voices were written anew for the new chords."] : [] };
}
