import { analyse } from "../analysis/analyse.ts";
import { hasChord } from "../analysis/sonority.ts";
import { verticalsOf } from "../analysis/verticals.ts";
import { withAccompaniment, type AccompanimentOptions } from "../score/accompaniment-options.ts";
import { choirOf } from "../score/choir.ts";
import type { Score } from "../score/score.ts";
import { named, realize } from "../solver/realize/realize.ts";
import { plainEar } from "../styles/ear.ts";

/** A finished piece with a piano or a capo. A guitarist needs chords, so a setting that names none gets those heard in it. */
export function accompanied(piece: Score, options: AccompanimentOptions): Score {
  const score = withAccompaniment(piece, options);
  if (!score.capo || score.chords.length > 0) return score;
  const heard = analyse(verticalsOf(score), plainEar(choirOf(score))).filter(({ sonority }) => hasChord(sonority));
  return { ...score, chords: realize(score, named(heard, false)).chords };
}
