import { Strength, barLength, beatLength, isCompound, strengthIn } from "./meter.ts";
import { between, endOf, sortedTimes, spanAt, startingIn, WHOLE, type Note, type Span } from "./score.ts";
import type { PlacedBar } from "./timeline.ts";

/** `actual` notes in the time of `normal`: 3 and 2 for a triplet. The notes of one bracket share the object. */
export interface Tuplet {
  readonly actual: number;
  readonly normal: number;
}

/** One note head, rest or empty space, as it is written. */
export interface Written extends Span {
  /** 1 for a whole note, 4 for a quarter, 8 for an eighth. */
  readonly value: number;
  readonly dots: number;
  readonly tuplet: Tuplet | null;
  /** Undefined where the voice is empty. */
  readonly note: Note | undefined;
  /** Tied to the next head. */
  readonly tie: boolean;
}

export const SHORTEST = WHOLE / 128;

/** Every length that one head can show, longest first. */
const SHAPES = [1, 2, 4, 8, 16, 32, 64, 128]
  .flatMap((value) => [2, 1, 0].map((dots) => ({ value, dots, ticks: (WHOLE / value) * (2 - 2 ** -dots) })))
  .filter(({ ticks }) => ticks % SHORTEST === 0);
type Shape = (typeof SHAPES)[number];

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

function longestFirst(ticks: number): Shape[] {
  const shapes: Shape[] = [];
  for (let left = ticks; left >= SHORTEST; left -= shapes[shapes.length - 1].ticks) {
    shapes.push(SHAPES.find((shape) => shape.ticks === left || (shape.dots < 2 && shape.ticks < left)) as Shape);
  }
  return shapes;
}

/** One head where one will do; otherwise tied heads that show where the beats fall. */
function shapesFor(span: Span, bar: PlacedBar): Shape[] {
  const exact = SHAPES.find((shape) => shape.ticks === span.length);
  const beat = beatLength(bar.meter);
  const offset = span.start - bar.downbeat;
  const toBeat = beat - (offset % beat);
  const hidesBeat = isCompound(bar.meter) && span.length > toBeat && (toBeat < beat || span.length % beat !== 0);
  if (exact && !hidesBeat) return [exact];
  const first = toBeat < beat ? toBeat : beatsInOneHead(span.length, beat);
  if (first >= span.length || first % SHORTEST !== 0) return longestFirst(span.length);
  return [...longestFirst(first), ...shapesFor({ start: span.start + first, length: span.length - first }, bar)];
}

function beatsInOneHead(ticks: number, beat: number): number {
  return SHAPES.find((shape) => shape.dots < 2 && shape.ticks < ticks && shape.ticks % beat === 0)?.ticks ?? ticks;
}

/** The rhythm of one voice in one bar, from barline to barline. Engraving and export both write from this. */
export function writtenRhythm(notes: readonly Note[], bar: PlacedBar): Written[] {
  const own = startingIn(notes, bar);
  const edges = [bar.start, endOf(bar), ...own.flatMap((note) => [note.start, endOf(note)])];
  const spans = between(sortedTimes([...edges, ...tupletBeats(edges, bar)]));
  const written: Written[] = [];
  let group: Span[] = [];
  for (const span of spans) {
    // A tuplet runs until the time is back on the grid of plain note values.
    group.push(span);
    if ((endOf(span) - bar.start) % SHORTEST !== 0 && endOf(span) < endOf(bar)) continue;
    const actual = SHORTEST / group.reduce((common, { length }) => gcd(common, length), SHORTEST);
    const tuplet = actual > 1 ? { actual, normal: 2 ** Math.floor(Math.log2(actual)) } : null;
    for (const part of group) written.push(...write(part, spanAt(own, part.start), tuplet, bar));
    group = [];
  }
  return written;
}

/** Where a long note or gap runs into or out of a tuplet, the beats at which to cut it so that the bracket stays short. */
function tupletBeats(edges: readonly number[], bar: PlacedBar): number[] {
  const beat = beatLength(bar.meter);
  const offGrid = (time: number): boolean => (time - bar.start) % SHORTEST !== 0;
  return between(sortedTimes(edges)).flatMap((span) => {
    const isTupletValue = SHAPES.some((shape) => shape.dots === 0 && 2 * shape.ticks === 3 * span.length);
    if (span.length <= beat || isTupletValue) return [];
    const after = span.start + beat - ((span.start - bar.downbeat) % beat);
    const before = endOf(span) - ((endOf(span) - bar.downbeat) % beat);
    return [...(offGrid(span.start) ? [after] : []), ...(offGrid(endOf(span)) ? [before] : [])];
  });
}

function write(span: Span, note: Note | undefined, tuplet: Tuplet | null, bar: PlacedBar): Written[] {
  const scale = tuplet ? tuplet.actual / tuplet.normal : 1;
  const found = tuplet ? longestFirst(Math.round(span.length * scale)) : shapesFor(span, bar);
  const shapes = found.length > 0 ? found : [SHAPES[SHAPES.length - 1]];
  let start = span.start;
  return shapes.map(({ value, dots, ticks }, i) => {
    const length = i === shapes.length - 1 ? endOf(span) - start : Math.round(ticks / scale);
    const tie = !!note?.pitch && (start + length < endOf(note) || !!note.tie);
    start += length;
    return { start: start - length, length, value, dots, tuplet, note, tie };
  });
}

/** Whether a head of a voice goes on from the head before it. */
export function isTiedFrom(notes: readonly Note[], { note, start }: Written): boolean {
  return !!note?.pitch && (start > note.start || !!spanAt(notes, start - 1)?.tie);
}

export function isBarRest({ note, length }: Written, bar: PlacedBar): boolean {
  return !note?.pitch && length === bar.length && length === barLength(bar.meter);
}

/** The runs of eighths and shorter notes that share a beam: a beat at a time, or half a bar of plain eighths in 4/4. */
export function beamGroups(rhythm: readonly Written[], bar: PlacedBar): Written[][] {
  const groups: Written[][] = [];
  const beatOf = (head: Written): number => Math.floor((head.start - bar.downbeat) / beatLength(bar.meter));
  for (const head of rhythm.filter(({ value, note }) => value >= 8 && note?.pitch)) {
    const last = groups.at(-1)?.at(-1);
    const joins = last && endOf(last) === head.start && last.tuplet === head.tuplet && beatOf(last) === beatOf(head);
    if (joins) groups[groups.length - 1].push(head);
    else groups.push([head]);
  }
  const isPair = (group?: Written[]): boolean => group?.length === 2 && group.every((h) => h.length === WHOLE / 8);
  for (let i = groups.length - 1; i > 0 && barLength(bar.meter) === WHOLE; i--) {
    const [first, second] = [groups[i - 1], groups[i]];
    const weak = strengthIn(bar.meter, second[0].start - bar.downbeat) === Strength.Beat && bar.meter.unit === 4;
    if (weak && isPair(first) && isPair(second) && endOf(first[1]) === second[0].start) {
      groups.splice(i - 1, 2, [...first, ...second]);
    }
  }
  return groups.filter((group) => group.length > 1);
}
