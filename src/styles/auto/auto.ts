import { harmonyVoicesOf, melodyOf } from "../../score/choir.ts";
import { soundingNotes } from "../../score/notes.ts";
import type { Score, Span } from "../../score/score.ts";
import type { Settings } from "../../score/settings.ts";
import { hasWords } from "../../score/underlay.ts";
import { chordOfSymbol, symbolIn } from "../../theory/symbol.ts";
import { traitsOf, type TuneNote } from "./traits.ts";
import SHIPPED from "./weights.json";
import { oddsOfHymn } from "./words.ts";

/** The kinds of tune that are told apart, and the style for each. Plain songs are those with few chords. */
export const KINDS = { hymn: "hymn", chorale: "chorale", dance: "folk", plainSong: "folk", song: "song" } as const;
export type Kind = keyof typeof KINDS;
type Suited = (typeof KINDS)[Kind];

/** A logistic regression: for each trait, and for `bias`, its weight in tenths for each of the kinds in turn. */
export type AutoWeights = Readonly<Partial<Record<string, readonly number[]>>>;
export const TENTHS = 10;

/** Fewer notes than this say nothing of a tune's kind. */
const FEWEST_NOTES = 12;
/** The app asks after every edit, and more notes than this tell nothing new. */
const MOST_NOTES = 500;
/** A hymn loses more in Folk than a folk tune does in Hymn, so Hymn is given these odds in a doubtful case. */
const HYMN_IN_DOUBT = 1.6;
/** A plain song has no more different triads than this. */
export const PLAIN_TRIADS = 5;

export function tuneOf(score: Score): TuneNote[] {
  return soundingNotes(score.voices[melodyOf(score)]).flatMap(({ start, length, pitch, pinned }) =>
    pinned && pitch ? { start, length, pitch } : [],
  );
}

/** How many different triads the written symbols have. */
export function triadsIn({ chords }: Score): number {
  const written = chords.flatMap(({ symbol, pinned }) => (pinned && symbol ? (symbolIn(symbol) ?? []) : []));
  return new Set(written.map((symbol) => `${chordOfSymbol(symbol).tones.slice(0, 2)}`)).size;
}

function oddsOfKinds(traits: Readonly<Record<string, number>>, weights: AutoWeights): [Kind, number][] {
  const inputs = Object.entries({ ...traits, bias: 1 });
  return (Object.keys(KINDS) as Kind[]).map((kind, k) => [
    kind,
    Math.exp(inputs.reduce((sum, [name, value]) => sum + value * (weights[name]?.[k] ?? 0), 0) / TENTHS),
  ]);
}

function lengthOf(spans: readonly Span[]): number {
  return spans.reduce((sum, { length }) => sum + length, 0);
}

/** The styles that can do what the piece asks for, whatever its tune. The first serves where the tune says nothing. */
function candidatesFor(score: Score, tune: readonly Span[], { texture }: Settings): Suited[] {
  const runsThrough = (spans: readonly Span[]): boolean => 2 * lengthOf(spans) > lengthOf(tune);
  const pinned = score.chords.filter((chord) => chord.pinned);
  if (runsThrough(pinned.filter(({ symbol }) => symbol))) return [triadsIn(score) > PLAIN_TRIADS ? "song" : "folk"];
  // A second voice, numerals or figures make it part-writing, which is held to the stricter rules.
  const others = harmonyVoicesOf(score)
    .filter((voice) => voice !== melodyOf(score))
    .map((voice) => score.voices[voice].filter((note) => note.pinned));
  const kept = score.keptChords?.filter(({ written }) => written) ?? [];
  const partWriting = [...others, kept, pinned, score.figures ?? []].some(runsThrough);
  // Chorale's ornaments would get in the way of words.
  const strict: Suited[] = hasWords(score.voices[melodyOf(score)]) ? ["hymn"] : ["hymn", "chorale"];
  return partWriting ? strict : texture ? ["folk", "song"] : [...strict, "folk", "song"];
}

/** The style that suits a piece. Only its pins count, so harmonizing it does not change the answer. */
export function styleSuiting(score: Score, settings: Settings = {}, weights: AutoWeights = SHIPPED): Suited {
  const tune = tuneOf(score);
  const candidates = candidatesFor(score, tune, settings);
  if (tune.length < FEWEST_NOTES || candidates.length === 1) return candidates[0];
  const odds = oddsOfKinds(traitsOf(score, tune.slice(0, MOST_NOTES)), weights);
  // A chorale that cannot be set as one is a hymn.
  const takes = (kind: Kind): Suited => (kind === "chorale" && !candidates.includes(kind) ? "hymn" : KINDS[kind]);
  const byWords = oddsOfHymn(score.voices[melodyOf(score)]);
  const oddsOf = (style: Suited): number =>
    (style === "hymn" ? HYMN_IN_DOUBT * byWords : 1) *
    odds.reduce((sum, [kind, own]) => sum + (takes(kind) === style ? own : 0), 0);
  return candidates.reduce((best, style) => (oddsOf(style) > oddsOf(best) ? style : best));
}
