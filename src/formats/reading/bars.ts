import { checkSize } from "../../score/limits.ts";
import { barLength, COMMON_TIME } from "../../score/meter.ts";
import { gcd, SHORTEST } from "../../score/rhythm.ts";
import { endOf, movedBy, QUARTER, type Bar, type Span } from "../../score/score.ts";
import { keyWithSignature, type Mode } from "../../theory/key.ts";
import { cheapest, sum } from "../../theory/lists.ts";
import type { FileBar, FileNote } from "./file-music.ts";
import { FREE_METER } from "./notation.ts";

type Part = readonly FileBar[];

/** A triplet of 128ths. */
const SHORTEST_IN_TUPLET = (2 * SHORTEST) / 3;
const TUPLETS = [1, 3, 5, 7, 9];

/** The nearest time that note values can reach from a barline. */
function writable(time: number): number {
  const tick = Math.round(time);
  const exact = Math.abs(time - tick) < 1e-3 && TUPLETS.includes(SHORTEST / gcd(SHORTEST, tick));
  return exact ? tick : SHORTEST * Math.round(time / SHORTEST);
}

/** Moves the notes of a bar to times that can be written, and says so. */
export function onGrid(bar: FileBar): FileBar {
  const notices = new Set(bar.notices);
  const tooShort = bar.notes.some((note) => note.length < SHORTEST_IN_TUPLET - 1);
  const snap = tooShort ? (time: number): number => SHORTEST * Math.round(time / SHORTEST) : writable;
  const place = <T extends Span>(span: T): T => ({
    ...span,
    start: snap(span.start),
    length: snap(endOf(span)) - snap(span.start),
  });
  const notes = bar.notes.flatMap((note): FileNote[] => {
    const placed = place(note);
    const moved = Math.abs(placed.start - note.start) + Math.abs(placed.length - note.length) > 0.01;
    if (placed.length === 0 && note.pitch) notices.add("Notes shorter than a 128th were left out");
    else if (moved) notices.add("Rhythms that Partsong cannot write were rounded to 128th notes");
    return placed.length > 0 ? [placed] : [];
  });
  const marks = bar.marks.map((mark) => ({ ...mark, start: snap(mark.start) }));
  return { ...bar, length: snap(bar.length), notes, labels: bar.labels.map(place), marks, notices: [...notices] };
}

/** Some programs write a pickup as a full bar that opens with hidden rests. */
export function withoutHiddenStart(parts: readonly Part[]): readonly Part[] {
  const opening = parts.flatMap(([bar]) => (bar?.length > 0 ? [...bar.notes, ...bar.labels] : []));
  const hidden = opening.reduce((first, { start }) => Math.min(first, start), Infinity);
  if (hidden === 0 || hidden === Infinity) return parts;
  const earlier = <T extends Span>(span: T): T => movedBy(span, -hidden);
  return parts.map((part) =>
    part.map((bar, i) =>
      i > 0 || bar.length === 0
        ? bar
        : {
            ...bar,
            length: Math.max(bar.length - hidden, 0),
            notes: bar.notes.map(earlier),
            labels: bar.labels.map(earlier),
            marks: bar.marks.map((mark) => ({ ...mark, start: Math.max(mark.start - hidden, 0) })),
          },
    ),
  );
}

export interface SharedBars {
  readonly bars: readonly Bar[];
  readonly modes: readonly (Mode | null)[];
  /** Where each bar of each part lies. */
  readonly spans: readonly (readonly Span[])[];
  /** What was changed, with the time at which it was. */
  readonly notices: readonly (readonly [what: string, time: number])[];
}

/** A bar this many times too long comes from music that was written without barlines. */
const UNBARRED = 8;

function endToEnd(lengths: readonly number[]): Span[] {
  let time = 0;
  return lengths.map((length) => ({ start: (time += length) - length, length }));
}

/** A short bar is in order at either end of a section, and beside another that makes it up. */
function lacksBeats(bars: Part, spans: readonly Span[], i: number): boolean {
  const isShort = (k: number): boolean => !spans[k] || spans[k].length < barLength(bars[k].meter);
  const endsSection = (k: number): boolean => {
    const { signs, marks } = bars[k];
    return (
      !!(signs.repeatTimes || signs.doubleBar || signs.ending || bars[k + 1].signs.repeatStart) ||
      marks.some(({ kind }) => kind === "jump")
    );
  };
  return isShort(i) && !isShort(i - 1) && !isShort(i + 1) && !endsSection(i - 1) && !endsSection(i);
}

/** The bars that all parts share. The first part gives meter, key and repeats; the fullest gives the length. */
export function sharedBars(parts: readonly Part[], ours: boolean): SharedBars {
  const totals = parts.map((part) => sum(part, (bar) => bar.length || NaN));
  // Parts that last equally long are in step as they stand, even where a barline is misplaced in one of them.
  const barredUnalike = parts.some((part) => part.length !== parts[0].length) && !totals.some(Number.isNaN);
  const ownTime = barredUnalike || totals.every((total) => total === totals[0]);
  const longest = cheapest(parts, (part) => -(ownTime ? totals[parts.indexOf(part)] : part.length));
  const measured = ownTime ? [longest] : parts;
  const models = longest.map((bar, i) => (ownTime ? bar : (parts[0][i] ?? bar)));
  const shared = endToEnd(
    models.map(({ meter }, i) => Math.max(...measured.map((part) => part[i]?.length ?? 0)) || barLength(meter)),
  );
  checkSize(shared.length, endOf(shared[shared.length - 1]));

  const notices: [string, number][] = [];
  const placed = models.flatMap(({ meter, signature, mode, signs }, i) => {
    const { start, length } = shared[i];
    const lengths = parts.flatMap((part) => part[i]?.length || []);
    const full = barLength(meter);
    if (new Set(lengths).size > 1 && Math.max(...lengths) > full) {
      notices.push(["The parts disagree on the length of a bar", start]);
    }
    const metered = !ours && meter !== FREE_METER;
    const unbarred = length > UNBARRED * Math.max(full, QUARTER);
    const count = unbarred || (metered && length % full === 0) ? Math.ceil(length / full) : 1;
    if (count > 1)
      notices.push([
        unbarred ? "Barlines were added to a long passage that had none" : "A missing barline was added",
        start,
      ]);
    else if (metered && length > full)
      notices.push(["A bar is longer than its time signature, and was kept so", start]);
    else if (metered && lacksBeats(models, shared, i))
      notices.push(["A bar is shorter than its time signature, and was kept so", start]);
    return Array.from({ length: count }, (_, k) => {
      const last = k === count - 1;
      const bar: Bar = {
        length: last ? length - k * full : full,
        meter: meter === FREE_METER ? COMMON_TIME : meter,
        signature,
        key: keyWithSignature(signature, mode ?? "major"),
        ...(signs.repeatStart && k === 0 && { repeatStart: true }),
        ...(signs.repeatTimes && last && { repeatTimes: signs.repeatTimes }),
        ...(signs.ending && { ending: signs.ending }),
        ...(signs.doubleBar && !signs.repeatTimes && last && i < models.length - 1 && { doubleBar: true }),
      };
      return { bar, mode };
    });
  });
  checkSize(placed.length);
  return {
    bars: placed.map(({ bar }) => bar),
    modes: placed.map(({ mode }) => mode),
    spans: parts.map((part) => (ownTime ? endToEnd(part.map((bar) => bar.length)) : shared)),
    notices,
  };
}
