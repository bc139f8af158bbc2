import { analyse } from "../../analysis/analyse.ts";
import { harmoniesOfMark, type Harmony } from "../../analysis/harmony.ts";
import { hasChord } from "../../analysis/sonority.ts";
import { anticipates, pulseLength, withSymbolsPushed } from "../../analysis/syncopation.ts";
import { verticalsOf } from "../../analysis/verticals.ts";
import { bassOf, choirOf } from "../../score/choir.ts";
import { gapsOf } from "../../score/gaps.ts";
import { localKeyAt } from "../../score/local-key.ts";
import { hasFermata } from "../../score/note-edits.ts";
import { byStart, endOf, indexAt, spanAt, type ChordMark, type Score, type Span } from "../../score/score.ts";
import { barAt, timeline } from "../../score/timeline.ts";
import { plainEar } from "../../styles/ear.ts";
import { FIFTH, ROOT } from "../../theory/chord.ts";
import { mod, type Tone } from "../../theory/pitch.ts";
import { sameSound } from "./keys.ts";
import { during, sungAt, sungDuring, type Singers } from "./singers.ts";

/** A chord that the pianist is to play. Under "N.C." it has no tones. */
export interface Change extends Span {
  /** From the root up. */
  readonly tones: readonly Tone[];
  readonly bass: Tone;
  /** It is named by a symbol that leaves its bass to the player. */
  readonly freeBass: boolean;
}

/** A longer silence of the singers is the piano's too, unless a symbol is written over it. */
const MOST_BARS_BRIDGED = 2;

export function hasTone({ tones }: Pick<Change, "tones">, tone: Tone): boolean {
  return tones.some((own) => sameSound(own, tone));
}

function changeOf({ start, length }: Span, { tones, bass, symbol }: Harmony): Change {
  return { start, length, tones, bass, freeBass: !!symbol && !symbol.hasBass };
}

/** The user's chords stand. The solver's do until an edit takes a voice out of them. */
function markedChanges(score: Score, { others }: Singers): Change[] {
  return score.chords.flatMap((mark: ChordMark) => {
    const change = changeOf(mark, harmoniesOfMark(mark, mark.key ?? barAt(score, mark.start).key)[0]);
    const fits = (notes: readonly { tone: Tone }[]): boolean =>
      notes.length === 0 || notes.some(({ tone }) => hasTone(change, tone));
    return mark.pinned || others.every((line) => fits(during(line, mark))) ? change : [];
  });
}

/** The chords that the analysis hears where none is marked, as in a published hymn. */
function heardChanges(score: Score, singers: Singers, marked: readonly Change[]): Change[] {
  if (singers.others.every((line) => line.every(({ start }) => spanAt(marked, start)))) return [];
  return analyse(verticalsOf(score), plainEar(choirOf(score))).flatMap(({ slot, sonority }) => {
    if (!hasChord(sonority) || spanAt(marked, slot.start)) return [];
    const next = marked[indexAt(marked, slot.start) + 1]?.start ?? Infinity;
    return changeOf({ start: slot.start, length: Math.min(endOf(slot), next) - slot.start }, sonority.harmony);
  });
}

/** The first tap of the foot at or after a time. */
export function pulseFrom(score: Score, time: number): Span {
  const bar = barAt(score, time);
  const length = pulseLength(bar.meter);
  return { start: Math.min(time + mod(bar.downbeat - time, length), endOf(bar)), length };
}

/** The pulse that a chord comes just ahead of, with a syncopated note of the tune. */
export function pushedPulse(score: Score, { tune }: Singers, change: Span): number | undefined {
  const [pulse, note] = [pulseFrom(score, change.start), spanAt(tune, change.start)];
  const pushed = note?.start === change.start && endOf(change) > pulse.start && anticipates(note, pulse);
  return pushed ? pulse.start : undefined;
}

/** A chord between two pulses that no more than half of the voices make is only their passing notes. */
function onlyPasses(score: Score, { harmony }: Singers, change: Change): boolean {
  const next = pulseFrom(score, change.start).start;
  if (next === change.start || endOf(change) > next || change.tones.length === 0) return false;
  const moving = harmony.filter((line) => spanAt(line, change.start)?.midi !== spanAt(line, change.start - 1)?.midi);
  return 2 * moving.length <= harmony.length;
}

function withEnd<Item extends Span>(span: Item, end: number): Item {
  return { ...span, length: end - span.start };
}

/** One change for each new chord. The piano keeps the beat under a syncopation, unless the other voices push too. */
function steadied(score: Score, singers: Singers, changes: readonly Change[]): Change[] {
  const kept: Change[] = [];
  for (const change of changes) {
    const last = kept.at(-1);
    if (!last || endOf(last) < change.start) kept.push(change);
    else if (
      (`${last.tones}/${last.bass}` === `${change.tones}/${change.bass}` && last.freeBass === change.freeBass) ||
      (last.tones.length > 0 && onlyPasses(score, singers, change))
    )
      kept[kept.length - 1] = withEnd(last, endOf(change));
    else {
      const alone = sungAt(singers.others, change.start).length === 0 && last.tones.length > 0;
      const start = (alone ? pushedPulse(score, singers, change) : undefined) ?? change.start;
      kept.splice(-1, 1, withEnd(last, start), withEnd({ ...change, start }, endOf(change)));
    }
  }
  return kept;
}

/** Keeps the piano going through the singers' rests. The chord after a rest starts with its bar. */
function bridged(score: Score, singers: Singers, changes: readonly Change[]): Change[] {
  const result = [...changes];
  for (const [i, change] of changes.entries()) {
    const before: Change | undefined = result[i - 1];
    const rest = withEnd({ start: before ? endOf(before) : 0, length: 0 }, change.start);
    const bars = during(timeline(score), rest);
    const held = before && sungAt(singers.all, rest.start - 1).some((note) => hasFermata(score, note));
    const unwritten = during(gapsOf(score), rest).length > 0 || sungDuring(singers.all, rest).length > 0;
    if (rest.length === 0 || bars.length > MOST_BARS_BRIDGED || held || unwritten || hasFermata(score, rest)) continue;
    const bar = barAt(score, change.start);
    const start = bar.start >= rest.start && bar.start === bar.downbeat ? bar.start : change.start;
    if (before) result[i - 1] = withEnd(before, start);
    result[i] = withEnd({ ...change, start }, endOf(change));
  }
  return result;
}

/**
 * Women's voices and duets have no bass, and a fifth at the bottom of their chord is no six-four. The piano puts the
 * root under it, unless the user asked for that chord or it leads to the dominant of a cadence.
 */
function rooted(score: Score, changes: readonly Change[]): Change[] {
  return changes.map((change, i) => {
    const { tones, bass, start } = change;
    const cadential = changes[i + 1]?.tones[ROOT] === bass && tones[ROOT] === localKeyAt(score, start).tonic;
    const stands = bass !== tones[FIFTH] || cadential || spanAt(score.chords, start)?.pinned;
    return stands ? change : { ...change, bass: tones[ROOT] };
  });
}

/** The setting's chords, as the pianist follows them. With `flowing`, they go on through short rests. */
export function changesOf(piece: Score, singers: Singers, flowing: boolean): Change[] {
  const score = withSymbolsPushed(piece);
  const marked = markedChanges(score, singers);
  const all = [...marked, ...heardChanges(piece, singers, marked)].sort(byStart);
  const changes = steadied(score, singers, singers.others.length > 0 && !bassOf(score) ? rooted(score, all) : all);
  return flowing ? bridged(piece, singers, changes) : changes;
}
