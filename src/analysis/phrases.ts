import { barLength, beatLength, Strength } from "../score/meter.ts";
import { hasFermata } from "../score/note-edits.ts";
import { endOf, indexAt, QUARTER, type Score, type Span } from "../score/score.ts";
import { barAt, strengthAt, timeline } from "../score/timeline.ts";

/** A phrase may run this many melody notes before the search stops looking for its start. */
const LONGEST_PHRASE = 64;

/** What speaks for a note as the end of a phrase, or against it. */
const CUES = {
  /** For each doubling of the usual long note, up to two. */
  longNote: 1.5,
  rest: 3,
  sectionEnds: 3,
  /** The next note falls on the beat on which the tune began. */
  sameUpbeat: 1.5,
  weakBeat: -1,
  offbeat: -3,
  shorterThanTheLast: -1,
  noLongerThanTheNext: -0.5,
  /** Most notes end nothing. Where fermatas mark the lines, as in a chorale, a note without one seldom does. */
  anyNote: -2.4,
  anyNoteAmongFermatas: -4,
};
/** A line of a hymn has some six to thirteen syllables, and two or four bars. */
const LINE = { fewest: 6, most: 13, eachTooFew: -1.2, eachTooMany: -0.4, square: 0.5 };
/** Fermatas mark the lines if there is one to so many notes. */
const NOTES_TO_A_FERMATA = 24;

function median(values: readonly number[]): number | undefined {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Which notes of a melody end a phrase. Fermatas, breath marks and a Fine always do. Elsewhere the evidence for each
 * ending (a rest, a long note, a repeat sign, the bar position at which the tune began) is weighed against the phrase
 * lengths that it gives.
 */
export function phraseEnds(score: Score, melody: readonly Span[]): Set<Span> {
  const { meter } = barAt(score, melody[0].start);
  const usual = Math.max(median(melody.map((note) => note.length)) ?? 0, Math.min(beatLength(meter), QUARTER) / 2);
  // In a lilting meter every downbeat has a long note, and that is no sign of an ending.
  const onDownbeats = melody.filter((note) => strengthAt(score, note.start) === Strength.Downbeat);
  const long = Math.sqrt(usual * Math.max(median(onDownbeats.map((note) => note.length)) ?? 0, usual));
  const fermatas = melody.map((note) => hasFermata(score, note));
  const marked =
    fermatas.filter(Boolean).length * NOTES_TO_A_FERMATA >= melody.length && fermatas.slice(0, -1).includes(true);
  const stops = [...(score.breaths ?? []), ...timeline(score).flatMap((bar) => (bar.fine ? endOf(bar) : []))];
  const lastBefore = new Set(stops.map((time) => indexAt(melody, time - 1)));
  const certain = fermatas.map((held, i) => held || lastBefore.has(i));
  const phase = (time: number): number => (time - barAt(score, time).downbeat) % barLength(barAt(score, time).meter);

  const evidence = melody.map((note, i) => {
    const next: Span | undefined = melody[i + 1];
    if (!next || certain[i]) return 0;
    const bar = barAt(score, endOf(note) - 1);
    const sectionEnds = endOf(bar) === endOf(note) && (bar.repeatTimes || bar.doubleBar || bar.jump);
    const room = next.start - note.start;
    const stress = strengthAt(score, note.start);
    const before = melody[i - 1]?.length ?? room;
    return (
      CUES.longNote * Math.min(Math.log2(room / long), 2) +
      (next.start > endOf(note) ? CUES.rest : 0) +
      (sectionEnds ? CUES.sectionEnds : 0) +
      (phase(next.start) === phase(melody[0].start) ? CUES.sameUpbeat : 0) +
      (stress >= Strength.StrongBeat ? 0 : stress === Strength.Beat ? CUES.weakBeat : CUES.offbeat) +
      (before > room ? CUES.shorterThanTheLast : 0) +
      (room > next.length || next.start > endOf(note) ? 0 : CUES.noLongerThanTheNext) +
      (marked ? CUES.anyNoteAmongFermatas : CUES.anyNote)
    );
  });

  const syllablesBefore = [0];
  for (const [i, note] of melody.entries()) syllablesBefore.push(syllablesBefore[i] + Math.min(note.length / usual, 1));
  const fit = (first: number, last: number): number => {
    const span = (melody[last + 1]?.start ?? endOf(melody[last])) - melody[first].start;
    const syllables = syllablesBefore[last + 1] - syllablesBefore[first];
    const bars = span / barLength(barAt(score, melody[first].start).meter);
    const square = bars === 2 || bars === 4 ? LINE.square : 0;
    return (
      square +
      LINE.eachTooFew * Math.max(LINE.fewest - syllables, 0) +
      LINE.eachTooMany * Math.max(syllables - LINE.most, 0)
    );
  };

  const best = melody.map(() => ({ total: -Infinity, first: 0 }));
  melody.forEach((_, last) => {
    for (let first = last; first >= Math.max(last - LONGEST_PHRASE, 0); first--) {
      const total = (best[first - 1]?.total ?? 0) + fit(first, last) + evidence[last];
      if (total > best[last].total) best[last] = { total, first };
      if (certain[first - 1]) break;
    }
  });
  const ends = new Set<Span>();
  for (let last = melody.length - 1; last >= 0; last = best[last].first - 1) ends.add(melody[last]);
  return ends;
}
