import { voicesOf } from "../score/choir.ts";
import { lastVerse, verseCount, wordsVoice } from "../score/lyrics.ts";
import { playedBars } from "../score/repeats.ts";
import { startingIn, type Score } from "../score/score.ts";
import { timeline, type PlacedBar } from "../score/timeline.ts";
import { oncePer } from "../theory/once.ts";

// In what order the bars are sung when a piece goes through its verses.

export interface SungBar {
  readonly bar: PlacedBar;
  /** From 1, or 0 in an introduction. */
  readonly verse: number;
  /** The row of words under the notes. It is the verse, unless a verse takes several rows through a repeat. */
  readonly line: number;
  /** The music starts again with this bar, though no sign leads back to it. */
  readonly afresh: boolean;
}

interface Form {
  readonly count: number;
  /** How many verses the signs themselves lead through. */
  readonly written: number;
  /** The bars of one verse, given whether it is the first and the last to be sung. */
  readonly sing: (verse: number, first: boolean, last: boolean) => Omit<SungBar, "verse">[];
}

/** With more than this share of its words outside a repeat, the repeat is a part of one verse, as in a chorale. */
const MOST_OUTSIDE_A_VERSE = 0.25;

/** Empty bars at the end are not waited for. */
function withoutEmptyEnd(score: Score, bars: readonly PlacedBar[]): PlacedBar[] {
  const sounds = (bar: PlacedBar): boolean =>
    voicesOf(score).some((voice) => startingIn(score.voices[voice], bar).some(({ pitch }) => pitch)) ||
    !!score.piano?.hands.flat().some((layer) => startingIn(layer, bar).some(({ pitches }) => pitches.length > 0));
  return bars.slice(0, bars.findLastIndex(sounds) + 1);
}

/** The bars after the last double bar, if their only word is "Amen". */
function amenOf(score: Score, played: readonly PlacedBar[]): PlacedBar[] {
  const start = played.slice(0, -1).findLastIndex((bar) => bar.doubleBar) + 1;
  const bars = played.slice(start);
  const notes = bars.flatMap((bar) => startingIn(score.voices[wordsVoice(score)], bar));
  const words = notes.map(({ lyrics }) => lyrics?.[0]?.text ?? "").join("");
  return start > 0 && /^(am[eé]n)+$/i.test(words.replace(/\P{L}/gu, "")) ? bars : [];
}

/** Each pass of a repeat is a verse. What comes before the repeat and the last ending are sung once. */
function versesByRepeat(played: readonly PlacedBar[], count: number, turns: readonly number[]): Form {
  const start = played.indexOf(played[turns[0]]);
  const passes = [start, ...turns].map((from, i) => played.slice(from, turns[i]));
  const sing: Form["sing"] = (verse, first, last) =>
    [
      ...(first ? played.slice(0, start) : []),
      ...passes[last ? passes.length - 1 : Math.min(verse - 1, passes.length - 2)],
    ].map((bar) => ({ bar, line: verse, afresh: false }));
  return { count: Math.max(count, passes.length), written: passes.length, sing };
}

/** How many bars of a refrain both open and close the piece, as under a D.C. al Fine. */
function framingRefrain(played: readonly PlacedBar[], rows: (bar: PlacedBar) => number): number {
  const back = played.findIndex((bar, i) => bar === played[0] && played[i - 1]?.jump);
  const refrain = back < 0 ? [] : played.slice(back);
  const frames = refrain.at(-1)?.fine && refrain.every((bar) => rows(bar) <= 1);
  return frames ? played.slice(0, back).findLastIndex((bar) => bar.fine) + 1 : 0;
}

const formOf = oncePer((score: Score): Form => {
  const played = withoutEmptyEnd(score, playedBars(score)).filter((bar) => !bar.introduction);
  const words = score.voices[wordsVoice(score)];
  const rows = oncePer(
    (bar: PlacedBar): number =>
      new Set(startingIn(words, bar).flatMap(({ lyrics = [] }) => lyrics.map(({ verse }) => verse))).size,
  );
  const visits = new Map<PlacedBar, number>();
  for (const bar of played) visits.set(bar, (visits.get(bar) ?? 0) + 1);

  const worded = [...visits.keys()].filter((bar) => !bar.ending && rows(bar) > 0);
  const once = worded.filter((bar) => visits.get(bar) === 1);
  const rowsOnce = Math.max(0, ...once.map(rows));
  const fullest = worded.reduce((best, bar) => (rows(bar) > rows(best) ? bar : best), worded[0]);
  // More rows under a repeat than anywhere else: each pass has words of its own.
  const passes = fullest && rows(fullest) > Math.max(rowsOnce, 1) ? (visits.get(fullest) ?? 1) : 1;
  if (passes > 1 && passes <= rows(fullest)) {
    const turnBefore = (at: number): number =>
      played.findLastIndex((bar, i) => i <= at && bar.index <= played[i - 1]?.index);
    const turns = played.flatMap((bar, i) => (bar === fullest ? turnBefore(i) : [])).slice(1);
    const pass = new Set(played.slice(played.indexOf(played[turns[0]]), turns[0]));
    const outside = worded.filter((bar) => !pass.has(bar)).length / worded.length;
    const unevenly = rowsOnce <= 1 && rows(fullest) % passes > 0;
    if (unevenly || outside <= MOST_OUTSIDE_A_VERSE) return versesByRepeat(played, lastVerse(score), turns);
  }

  const [refrain, amen] = [framingRefrain(played, rows), amenOf(score, played).length];
  const sing: Form["sing"] = (verse, first, last) => {
    const seen = new Map<PlacedBar, number>();
    return played.slice(first ? 0 : refrain, played.length - (last ? 0 : amen)).map((bar, i) => {
      seen.set(bar, (seen.get(bar) ?? 0) + 1);
      const pass = Math.min(seen.get(bar) ?? 1, passes);
      const line = (visits.get(bar) ?? 1) > 1 ? (verse - 1) * passes + pass : verse;
      return { bar, line, afresh: i === 0 && !first && refrain === 0 };
    });
  };
  const underNotes = Math.ceil(verseCount(score) / passes);
  return { count: Math.max(underNotes + lastVerse(score) - verseCount(score), 1), written: 1, sing };
});

/** The numbers of the verses that can be sung, those that stand only as text too. A piece with no words has one. */
export function versesOf(score: Score): number[] {
  return Array.from({ length: formOf(score).count }, (_, i) => i + 1);
}

/** The bars of some verses, after any introduction. With none named, the piece is sung just as its signs say. */
export function sungBars(score: Score, verses?: readonly number[]): SungBar[] {
  const { written, sing } = formOf(score);
  const chosen = verses?.length ? verses : versesOf(score).slice(0, written);
  return [
    ...timeline(score).flatMap((bar) => (bar.introduction ? { bar, verse: 0, line: 0, afresh: false } : [])),
    ...chosen.flatMap((verse, i) => sing(verse, i === 0, i === chosen.length - 1).map((sung) => ({ ...sung, verse }))),
  ];
}
