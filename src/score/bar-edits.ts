import { sameKey, signatureOf, type Key } from "../theory/key.ts";
import { withSymbolLasting } from "./lasting.ts";
import { checkSize } from "./limits.ts";
import { withSymbolsRenamed } from "./local-key.ts";
import { barLength, sameMeter } from "./meter.ts";
import { fitToBars, unbarred, without } from "./notes.ts";
import {
  between,
  endOf,
  mapVoices,
  overlaps,
  sortedTimes,
  type Bar,
  type Meter,
  type Score,
  type Span,
} from "./score.ts";
import { closingSigns, hasAny, openingSigns, signed } from "./signs.ts";
import { barAt, pickupLength, scoreLength, timeline, type PlacedBar } from "./timeline.ts";

/** The bars that a span touches. */
export function barsUnder(score: Score, span: Span): PlacedBar[] {
  const bars = timeline(score).filter((bar) => overlaps(bar, span));
  return bars.length > 0 ? bars : [barAt(score, span.start)];
}

/** The run of bars around a time that are alike in some way. Given a span, just its bars. */
function sectionAt(score: Score, place: number | Span, alike: (a: Bar, b: Bar) => boolean): PlacedBar[] {
  if (typeof place !== "number") return barsUnder(score, place);
  const bars = timeline(score);
  const here = barAt(score, place);
  let [first, last] = [here.index, here.index];
  while (first > 0 && alike(bars[first - 1], here)) first--;
  while (last + 1 < bars.length && alike(bars[last + 1], here)) last++;
  return bars.slice(first, last + 1);
}

/** Sets the key of the bars that share the key at a time, of the bars under a span, or of all bars. No note moves. */
export function setKey(score: Score, key: Key, place?: number | Span): Score {
  const section = sectionAt(score, place ?? 0, (a, b) => place === undefined || sameKey(a.key, b.key));
  const changed = new Set(section.map((bar) => bar.index));
  const bars = score.bars.map((bar, i) => (changed.has(i) ? { ...bar, key, signature: signatureOf(key) } : bar));
  return withSymbolsRenamed({ ...score, bars });
}

/** Puts the music into other bars, and drops whatever lies past their end. */
export function withBars(score: Score, bars: readonly Bar[]): Score {
  const end = scoreLength({ bars });
  checkSize(bars.length, end);
  const beyond: Span = { start: end, length: Infinity };
  const lasting = end > scoreLength(score) ? withSymbolLasting(score, scoreLength(score), end) : score;
  return {
    ...score,
    bars,
    voices: mapVoices(score, (voice) => fitToBars(unbarred(score.voices[voice], score), { bars })),
    chords: without(lasting.chords, beyond),
    ...(score.keptChords && { keptChords: without(score.keptChords, beyond) }),
    keys: score.keys.filter((pin) => pin.start < end),
    ...(score.figures && { figures: without(score.figures, beyond) }),
    blanks: without(score.blanks, beyond),
    fermatas: score.fermatas.filter((time) => time < end),
    ...(score.dynamics && { dynamics: score.dynamics.filter(({ start }) => start < end) }),
    ...(score.breaths && { breaths: score.breaths.filter((time) => time <= end) }),
  };
}

/** Draws new barlines through a section. Signs, endings and key changes keep their places, splitting bars. */
function rebar(score: Score, section: readonly PlacedBar[], meter: Meter, pickup: number): Score {
  const [first, last] = [section[0], section[section.length - 1]];
  const cuts = [first.start, endOf(last)];
  for (let time = first.start + pickup; time < endOf(last); time += barLength(meter)) cuts.push(time);
  section.slice(1).forEach((bar, i) => {
    const before = section[i];
    const changes = !sameKey(bar.key, before.key) || bar.signature !== before.signature;
    const marked = hasAny(openingSigns(bar)) || hasAny(closingSigns(before)) || `${bar.ending}` !== `${before.ending}`;
    if (changes || marked) cuts.push(bar.start);
  });
  const bars = between(sortedTimes(cuts)).map((span): Bar => {
    const [opening, closing] = [barAt(score, span.start), barAt(score, endOf(span) - 1)];
    const { key, signature, ending } = opening;
    return signed(
      { length: span.length, meter, key, signature },
      {
        ending,
        ...(opening.start === span.start && openingSigns(opening)),
        ...(endOf(closing) === endOf(span) && closingSigns(closing)),
      },
    );
  });
  return withBars(score, score.bars.toSpliced(first.index, section.length, ...bars));
}

/** Sets the meter of the bars that share the meter at a time, or of those under a span. Notes keep their times and lengths. */
export function setMeter(score: Score, meter: Meter, place: number | Span = 0): Score {
  const section = sectionAt(score, place, (a, b) => sameMeter(a.meter, b.meter));
  const pickup = (section[0].downbeat < section[0].start ? section[0].length : 0) % barLength(meter);
  return tidyEnd(rebar(score, section, meter, pickup));
}

/** Moves the barlines so that the first bar lasts `pickup` ticks; 0 for a full bar. */
export function setPickup(score: Score, pickup: number): Score {
  const section = sectionAt(score, 0, (a, b) => sameMeter(a.meter, b.meter));
  return tidyEnd(rebar(score, section, section[0].meter, pickup));
}

/** The end of all that is written. A symbol lasts until the next, and so needs only its start. */
function writtenEnd({ voices, chords, figures = [], blanks }: Score): number {
  const notes = Object.values(voices).map((line) => line.findLast((note) => note.pinned || note.pitch));
  const chord = chords.findLast(({ pinned }) => pinned);
  const last = [...notes, chord?.symbol ? { ...chord, length: 1 } : chord, figures.at(-1), blanks.at(-1)];
  return Math.max(...last.map((span) => (span ? endOf(span) : 0)));
}

/** A pickup is taken from the last bar, as long as the music, and any more up to `needed`, still fits. */
export function withClosingBar(score: Score, needed = 0): Score {
  const last = barAt(score, Infinity);
  const end = last.downbeat + barLength(last.meter) - pickupLength(score);
  const shortens = sameMeter(last.meter, score.bars[0].meter) && end > last.start && end < endOf(last);
  if (!shortens || last.index === 0 || Math.max(writtenEnd(score), needed) > end) return score;
  return withBars(score, score.bars.with(last.index, { ...score.bars[last.index], length: end - last.start }));
}

/** Gives a last bar that holds no music its due length. One that does stays short, so the tune still ends the piece. */
function tidyEnd(score: Score): Score {
  const last = barAt(score, Infinity);
  const used = writtenEnd(score) > last.start || last.index === 0;
  return withClosingBar(used ? score : withBars(score, withFullLastBar(score)));
}

function withFullLastBar(score: Score): Bar[] {
  const last = barAt(score, Infinity);
  const length = Math.max(last.length, last.downbeat + barLength(last.meter) - last.start);
  return score.bars.with(last.index, {
    ...score.bars[last.index],
    length: last.repeatTimes || last.jump ? last.length : length,
  });
}

/** The number of the last bar. A pickup does not count, and a split bar counts once. */
export function barCount(score: Pick<Score, "bars">): number {
  return barAt(score, Infinity).number;
}

function withFullBars(score: Score, count: number): Score {
  checkSize(count);
  const { meter, key, signature } = barAt(score, Infinity);
  const added = Array.from({ length: count - barCount(score) }, () => ({
    length: barLength(meter),
    meter,
    key,
    signature,
  }));
  return withBars(score, [...withFullLastBar(score), ...added]);
}

/** Adds empty bars at the end, or takes bars away with what is in them. */
export function setBarCount(score: Score, count: number): Score {
  if (count > barCount(score)) return withClosingBar(withFullBars(score, count));
  const kept = timeline(score).filter((bar) => bar.number <= Math.max(count, 1)).length;
  return withClosingBar(withBars(score, score.bars.slice(0, kept)));
}

/** Lengthens the score, if need be, to hold music up to `end`. */
export function growTo(score: Score, end: number): Score {
  if (end <= scoreLength(score)) return score;
  const lacking = end - scoreLength({ bars: withFullLastBar(score) });
  const missing = Math.max(Math.ceil(lacking / barLength(barAt(score, Infinity).meter)), 0);
  return withClosingBar(withFullBars(score, barCount(score) + missing), end);
}
