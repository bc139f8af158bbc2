import { mod, toneOf } from "../../theory/pitch.ts";
import { sameChord, type Harmony } from "../harmony.ts";
import { givenNote, type Moment, type Placed } from "../moment.ts";
import { BASS, SOPRANO } from "../sonority.ts";
import { priceOf } from "../styles/textbook-chords.ts";

// A teacher's corrections to the fitted costs: things that composers do now and then for a reason, and that the
// model, which cannot know the reason, should not do at all.

export function tasteInChords(harmony: Harmony, moment: Moment): number {
  // A soprano that can go anywhere would otherwise buy its line with odd chords.
  return (moment.given[SOPRANO] ? 0 : priceOf(harmony)) + atPhraseEdge(harmony, moment);
}

function atPhraseEdge({ root, key, numeral, tones }: Harmony, moment: Moment): number {
  if (moment.opens === "piece") return numeral.seventh || numeral.inversion > 0 ? 40 : 0;
  if (!moment.closes) return 0;
  const restless = numeral.inversion > 0 || numeral.seventh !== null || tones[2] !== root + 1;
  if (moment.closes === "phrase") return restless ? (moment.fermata || !moment.given[SOPRANO] ? 120 : 20) : 0;
  const outer = givenNote(moment, SOPRANO) ?? givenNote(moment, BASS);
  const endsAtHome = !outer || mod(toneOf(outer.pitch) - key.tonic, 12) === 0;
  return (restless ? 400 : 0) + (endsAtHome && root !== key.tonic ? 400 : 0);
}

export function tasteInProgressions({ harmony: from }: Placed, { harmony: to, moment }: Placed): number {
  if (moment.opens) return 0;
  if (!sameChord(from, to)) return 0;
  // With no tune to follow, staying on a chord is always the safest guess, and the dullest.
  const idle = moment.given.every((note) => !note) ? 50 : 0;
  return idle + (from.numeral.seventh && !to.numeral.seventh ? 60 : 0);
}
