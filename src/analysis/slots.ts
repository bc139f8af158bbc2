import { choirOf, harmonyVoicesOf, hasDescant } from "../score/choir.ts";
import { beatLength, Strength } from "../score/meter.ts";
import { hasFermata } from "../score/note-edits.ts";
import { soundingNotes } from "../score/notes.ts";
import {
  between,
  endOf,
  indexAt,
  QUARTER,
  sortedTimes,
  spanAt,
  startingIn,
  type KeyPin,
  type Note,
  type Score,
  type Span,
} from "../score/score.ts";
import type { Texture } from "../score/settings.ts";
import { barAt, gridOf, scoreLength, strengthAt, timeline, type PlacedBar } from "../score/timeline.ts";
import { sameKey, type Key } from "../theory/key.ts";
import { packed } from "../theory/packed.ts";
import { letterOf, samePitch, toneOf, type Tone } from "../theory/pitch.ts";
import { NO_CHORD_TEXT } from "../theory/symbol.ts";
import { asCadential } from "./cadential-names.ts";
import { harmoniesOf } from "./harmony.ts";
import { endOfSinging, jumpsOf, unsungJoins } from "./jumps.ts";
import type { GivenNote, Moment } from "./moment.ts";
import { phraseEnds } from "./phrases.ts";
import { rolesOf } from "./roles.ts";
import { bridgedRests, underSongNote } from "./song-rhythm.ts";
import type { Sonority } from "./sonority.ts";
import { withSymbolsPushed } from "./syncopation.ts";

/**
 * Where chords may change. "note": at every note and only there, with no non-chord tones. "long notes": also once
 * under a long note. "beat": also on every beat.
 */
export type Pace = "note" | "long notes" | "beat";

/** A moment in which the solver chooses one sonority. */
export interface Slot extends Moment {
  /** The chord before cannot be held into this slot. */
  readonly mustStrike: boolean;
  /** The melody starts a syllable here, so the other voices need a note to sing it on. */
  readonly syllable: boolean;
  /** Where the singers go from here, other than on to the next slot: back for a repeat, or into a later ending. */
  readonly jumps: readonly Jump[];
  /** The singers also arrive here by a jump. */
  readonly landing: boolean;
}

export interface Jump {
  /** The start of the slot that it leads to. */
  readonly to: number;
  readonly afterBreath: boolean;
}

type Lines = readonly (readonly Note[])[];

/**
 * Cuts a score that holds only pins into slots: wherever a pin starts or ends, or a chord might change. With a `texture`
 * it is cut as a song, whose chords may change under a phrase's last note and in its rests.
 */
export function slotsOf(pins: Score, pace: Pace, texture: Texture | null = null): Slot[] {
  // Voices that hold chords on "oo" keep to the beat, whatever the tune does.
  const score = texture && texture !== "oo" ? withSymbolsPushed(pins) : pins;
  const chordPerNote = pace === "note";
  const roles = rolesOf(choirOf(score));
  const lines = harmonyVoicesOf(score).map((voice) => soundingNotes(score.voices[voice]));
  const descant = hasDescant(choirOf(score)) ? soundingNotes(score.voices.descant) : [];
  const lead = leadingLine([lines[roles.melody], ...lines]);
  const all = between(cutsOf(score, lines, chordPerNote));
  const sung = new Set(all.filter((span) => !isSilent(score, lines, lines[roles.melody], span.start)));
  if (sung.size === 0) return [];
  const bridged = texture ? bridgedRests(score, lines, [...sung], texture) : [];
  const pieces = all.filter((span) => sung.has(span) || spanAt(bridged, span.start));

  const harmonyPinned = (time: number): unknown => spanAt(score.chords, time) ?? spanAt(score.figures ?? [], time);
  const notes = melodyOver([...sung], lead);
  const lastNotes = phraseEnds(score, notes);
  // A rest that the other voices sing through belongs to the note before it.
  const melody = notes.map((note) => {
    const rest = spanAt(bridged, endOf(note));
    return rest ? { start: note.start, length: endOf(rest) - note.start } : note;
  });
  const ends = new Set(melody.filter((_, i) => lastNotes.has(notes[i])));
  const phrases = phrasesOf(melody, ends);
  const end = endOfSinging(score);
  const finalNote = melody[indexAt(melody, end - 1)];
  const spans = pieces.flatMap((piece) => {
    const note = spanAt(melody, piece.start) as Span;
    const given = lines.some((line) => spanAt(line, piece.start));
    const whole = chordPerNote || !given || hasFermata(score, piece) || harmonyPinned(piece.start);
    const parts = whole
      ? [piece]
      : texture
        ? underSongNote(score, piece, note === finalNote)
        : ends.has(note)
          ? [piece]
          : underLongNote(score, piece, pace);
    return cutAlsoAt(parts, [score.keptChords ?? [], descant]);
  });

  const closes = (span?: Span): Moment["closes"] => {
    if (!span || endOf(spanAt(phrases, span.start) as Span) !== endOf(span)) return null;
    return span === spans.at(-1) ? "piece" : "phrase";
  };
  const pinnedKeyAt = (time: number): Key | undefined => {
    const pin: KeyPin | undefined = score.keys[indexAt(score.keys, time)];
    const phraseBefore: Span | undefined = phrases[indexAt(phrases, time) - 1];
    return pin && pin.start >= (phraseBefore ? endOf(phraseBefore) : 0) ? pin.key : undefined;
  };
  const keyAt = (time: number): Key => pinnedKeyAt(time) ?? barAt(score, time).key;
  const jumps = jumpsOf(score).flatMap(({ from, to }) => {
    const [last, next]: (Span | undefined)[] = [spans[indexAt(spans, from - 1)], spans[indexAt(spans, to - 1) + 1]];
    if (!last || !next) return [];
    const afterBreath = endOf(last) < from || next.start > to || hasFermata(score, spanAt(melody, last.start) as Span);
    return { from: last.start, to: next.start, afterBreath };
  });
  const unsung = unsungJoins(score);
  const finalSpan = indexAt(spans, end - 1);
  return spans.map((span, i): Slot => {
    const { start, length } = span;
    const before: Span | undefined = spans[i - 1];
    const bar = barAt(score, start);
    const phrase = spanAt(phrases, start) as Span;
    const note = spanAt(melody, start) as Span;
    const onset = note.start === start;
    const mark = spanAt(score.chords, start);
    const chord = (mark && !chordPerNote && asCadential(mark, spanAt(score.chords, endOf(mark)))) || mark;
    const pinnedChord = chord ? { ...chord, key: chord.key ?? barAt(score, chord.start).key } : null;
    const afterRest = !before || endOf(before) < start;
    const afterFermata = !afterRest && onset && hasFermata(score, spanAt(melody, before.start) as Span);
    const leadNote = onset ? spanAt(lead, start) : undefined;
    const opens = phrase.start !== start ? null : before ? "phrase" : "piece";
    // Under "N.C." the tune goes on alone.
    const given = lines.map((line) => givenAt(line, start) ?? (chord?.symbol === NO_CHORD_TEXT ? "rest" : null));
    const figures = spanAt(score.figures ?? [], start);
    const pinStarts = [pinnedChord, figures, spanAt(score.blanks, start)].some((pin) => pin?.start === start);
    const landing = jumps.some(({ to }) => to === start);
    // Nobody sings from one ending into the next. The solver's own notes still join well there, for the reader's sake.
    const unjoined = unsung.includes(start) && given.filter(Boolean).length > 1;
    const key = keyAt(start);
    const newKey = !afterRest && !sameKey(key, keyAt(before.start));
    return {
      start,
      length,
      key,
      keyPinned: pinnedKeyAt(start) !== undefined,
      strength: strengthAt(score, start),
      beat: beatLength(bar.meter),
      meter: bar.meter,
      downbeat: bar.downbeat,
      roles,
      given: packed(given),
      descant: spanAt(descant, start)?.pitch ?? null,
      keptChord: pinnedChord || figures ? null : keptChordAt(score, start),
      pinnedChord,
      pinnedFigures: figures && !chord ? { ...figures, signature: bar.signature } : null,
      texture,
      onset,
      afterBreath: afterRest || afterFermata || unjoined,
      opens,
      closes: closes(span),
      final: i === finalSpan,
      jumpsToEnd: jumps.some(({ from, to }) => from === start && to > from && to === finalNote?.start),
      leadsTo: closes(spans[i + 1]),
      progress: (start - phrase.start) / Math.max((spanAt(melody, endOf(phrase) - 1) as Span).start - phrase.start, 1),
      phrase: indexAt(phrases, start),
      phrases: phrases.length,
      fermata: hasFermata(score, note),
      // Only the styles that choose their own harmonic rhythm listen for them.
      tonesNearby: chordPerNote ? [] : tonesNear(lines, span, phrase),
      mustStrike: chordPerNote || afterRest || opens !== null || pinStarts || landing || newKey || (onset && !leadNote),
      jumps: jumps.filter(({ from }) => from === start),
      landing,
      syllable: !!leadNote && (!!leadNote.lyrics || samePitch(leadNote.pitch, spanAt(lead, start - 1)?.pitch ?? null)),
    };
  });
}

/** The line that sets the rhythm and the phrases: the first that is given for a fair part of the piece. */
function leadingLine(lines: Lines): readonly Note[] {
  const sung = lines.map((line) => line.reduce((sum, note) => sum + (note.pitch ? note.length : 0), 0));
  return lines[sung.findIndex((ticks) => 2 * ticks >= Math.max(...sung))];
}

function cutsOf(score: Score, lines: Lines, chordPerNote: boolean): number[] {
  const pins = [...lines, score.chords, score.figures ?? [], score.blanks];
  const pinned = (time: number): boolean => pins.some((spans) => spanAt(spans, time));
  const bars = timeline(score);
  const beats = bars.flatMap((bar, i) => {
    const grid = gridOf(bar).filter((time) => !pinned(time));
    const empty = !chordPerNote && i > 0 && grid.length === gridOf(bar).length;
    const last = empty ? lastChordOfEmptyBar(score, bar) : Infinity;
    const newKey = i > 0 && !sameKey(bar.key, bars[i - 1].key);
    return [...grid.filter((time) => time <= last), ...(newKey || !pinned(bar.start) ? [bar.start] : [])];
  });
  const edges = pins.flatMap((spans) => spans.flatMap((span) => [span.start, endOf(span)]));
  return sortedTimes([
    0,
    scoreLength(score),
    ...edges,
    ...beats,
    ...score.keys.map((pin) => pin.start),
    ...jumpsOf(score).flatMap(({ from, to }) => [from, to]),
  ]);
}

/** Empty bars get a hymn's rhythm: a long note in every second bar of 4/4, in every fourth of other meters, and at the end. */
function lastChordOfEmptyBar(score: Score, bar: PlacedBar): number {
  const middle = gridOf(bar).find((time) => strengthAt(score, time) === Strength.StrongBeat);
  if (middle !== undefined && bar.number % 2 === 0) return middle;
  return bar.number % 4 === 0 || endOf(bar) === scoreLength(score) ? bar.start : Infinity;
}

/** When the only pins are rests, the whole choir rests, unless a written symbol would then never be heard. */
function isSilent(score: Score, lines: Lines, tune: readonly Note[], time: number): boolean {
  const notes = lines.flatMap((line) => spanAt(line, time) ?? []);
  const chord = spanAt(score.chords, time);
  if (chord?.symbol === NO_CHORD_TEXT) return notes.every((note) => !note.pitch);
  const sungUnder = (span: Span): boolean =>
    [spanAt(tune, span.start), ...startingIn(tune, span)].some((note) => note?.pitch);
  if (chord?.symbol && notes.length < lines.length && !sungUnder(chord)) return false;
  const othersGoOn = notes.length < lines.length && (spanAt(score.chords, time) ?? spanAt(score.blanks, time));
  const melodyRests = notes.includes(spanAt(tune, time) as Note);
  return notes.length > 0 && notes.every((note) => !note.pitch) && (melodyRests || !othersGoOn);
}

/** The notes of the leading line, and the solver's own rhythm where that line is not given. */
function melodyOver(pieces: readonly Span[], lead: readonly Note[]): Span[] {
  const notes = pieces.map((piece) => {
    const note = spanAt(lead, piece.start);
    return note?.pitch ? note : piece;
  });
  return [...new Set(notes)];
}

function phrasesOf(melody: readonly Span[], ends: ReadonlySet<Span>): Span[] {
  const starts = melody.filter((_, i) => i === 0 || ends.has(melody[i - 1]));
  const closes = melody.filter((note) => ends.has(note));
  return starts.map(({ start }, i) => ({ start, length: endOf(closes[i]) - start }));
}

/** Cuts a long note at every beat, or else at its barlines or once at its strongest beat, so that it may take more chords. */
function underLongNote(score: Score, span: Span, pace: Pace): Span[] {
  const bars = timeline(score).slice(barAt(score, span.start).index, barAt(score, endOf(span) - 1).index + 1);
  const beats = bars.flatMap((bar) => gridOf(bar)).filter((time) => time > span.start && time < endOf(span));
  if (pace === "beat") return between([span.start, ...beats, endOf(span)]);
  const strongest = Math.max(...beats.map((time) => strengthAt(score, time)));
  const cuts = beats.filter((time) => strengthAt(score, time) === strongest);
  return between([span.start, ...(strongest === Strength.Downbeat ? cuts : cuts.slice(-1)), endOf(span)]);
}

/** Cuts spans where something starts that has no say in the rhythm or the phrases. */
function cutAlsoAt(spans: readonly Span[], others: readonly (readonly Span[])[]): Span[] {
  return spans.flatMap((span) => {
    const starts = others.flatMap((line) => startingIn(line, span).map(({ start }) => start));
    return starts.length > 0 ? between(sortedTimes([span.start, ...starts, endOf(span)])) : span;
  });
}

function keptChordAt(score: Score, time: number): Moment["keptChord"] {
  const kept = spanAt(score.keptChords ?? [], time);
  if (!kept) return null;
  const { start, length, numeral, key = barAt(score, start).key } = kept;
  return { start, length, harmony: harmoniesOf(numeral, key)[0] };
}

function givenAt(line: readonly Note[], time: number): GivenNote | "rest" | null {
  const note = spanAt(line, time);
  if (!note) return null;
  const { start, length, pitch } = note;
  if (!pitch) return "rest";
  return {
    start,
    length,
    pitch,
    before: spanAt(line, start - 1)?.pitch ?? null,
    after: spanAt(line, endOf(note))?.pitch ?? null,
  };
}

const EARSHOT = 4 * QUARTER;

function tonesNear(lines: Lines, span: Span, phrase: Span): Tone[] {
  const from = Math.max(span.start - EARSHOT, phrase.start);
  const to = Math.min(endOf(span) + EARSHOT, endOf(phrase));
  const distance = (note: Note): number => Math.max(note.start - span.start, span.start - endOf(note) + 1, 0);
  const notes = lines.flatMap((line) => line.slice(Math.max(indexAt(line, from), 0), indexAt(line, to - 1) + 1));
  const nearestLast = notes.filter((note) => endOf(note) > from).sort((a, b) => distance(b) - distance(a));
  const tones = nearestLast.flatMap(({ pitch }) => (pitch ? [toneOf(pitch)] : []));
  return [...new Map(tones.map((tone) => [letterOf(tone), tone])).values()];
}

/** What is sung in a slot, as the solver chose it or the checker reads it. */
export interface Sounding {
  readonly slot: Slot;
  readonly sonority: Sonority;
}
