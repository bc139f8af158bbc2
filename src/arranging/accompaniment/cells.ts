import { between, endOf, indexAt, sortedTimes, spanAt, type Score, type Span } from "../../score/score.ts";
import { barAt, timeline } from "../../score/timeline.ts";
import { stepsFor, type Figure, type Step } from "./beats.ts";
import { pulseFrom, pushedPulse, type Change } from "./changes.ts";
import { barsToTheClose } from "./last-time.ts";
import { during, sungAt, sungDuring, within, type Singers } from "./singers.ts";

/** A piece as the pianist sees it. */
export interface Setting {
  readonly score: Score;
  readonly singers: Singers;
  readonly changes: readonly Change[];
}

/** One bass note and the figure over it, within one chord. */
export interface Cell extends Span {
  readonly change: Change;
  readonly steps: readonly Span[];
  /** It starts a group of the meter, and does not just bring a chord in the middle of one. */
  readonly leads: boolean;
  /** It comes ahead of the beat with the singers, and its first step is held over that beat. */
  readonly pushed: boolean;
  /** The figure stops, and the chord is held. */
  readonly held: "fermata" | "last" | null;
}

type Hold = Span & { readonly held: Cell["held"] };

/** The last chord is struck with the tune's last note, or in the last bar of a note that is tied on. */
function lastHold({ score, singers, changes }: Setting): Hold | undefined {
  const end = endOf(barsToTheClose(score).slice(-1)[0]);
  const chords = changes.filter(({ tones }) => tones.length > 0);
  const change: Change | undefined = chords[indexAt(chords, end - 1)];
  if (!change) return undefined;
  const rest = within(change, { start: 0, length: end });
  const sung = sungDuring(singers.all, rest);
  const until = sung.length > 0 ? Math.max(...sung.map((note) => endOf(within(note, rest)))) : endOf(rest);
  const bar = barAt(score, sung.length > 0 ? until - 1 : rest.start);
  const note = during(singers.tune, rest).at(-1)?.start ?? rest.start;
  const start = Math.max(rest.start, bar.start, note);
  return { start, length: Math.min(until, endOf(bar)) - start, held: "last" };
}

function holdsOf(setting: Setting, last: Hold | undefined): Hold[] {
  const { score, singers, changes } = setting;
  const fermatas = score.fermatas.flatMap((start): Hold | [] => {
    const [held] = [...sungAt([singers.tune], start), ...sungAt(singers.all, start)];
    const rests = Object.values(score.voices).flatMap((notes) => spanAt(notes, start) ?? []);
    const pause = held ?? rests[0] ?? spanAt(changes, start);
    return pause ? { start, length: endOf(pause) - start, held: "fermata" } : [];
  });
  return [...(last ? [last] : []), ...fermatas];
}

function covers(span: Span, time: number): boolean {
  return span.start <= time && time < endOf(span);
}

/** Cuts the chords into the cells of a figure. */
export function cellsOf(setting: Setting, figure: Figure): Cell[] {
  const { score, singers, changes } = setting;
  const stepsIn = stepsFor(score, figure, singers.tune, changes);
  const grid = timeline(score).flatMap(stepsIn);
  const onGrid = new Map<number, Step>(grid.map((step) => [step.start, step]));
  const last = lastHold(setting);
  const holds = holdsOf(setting, last);
  // Where a chord falls between the steps, as in a triplet, the figure waits for the next pulse.
  const waits = new Set(changes.flatMap(({ start }) => (onGrid.has(start) ? [] : pulseFrom(score, start).start)));
  // Nothing follows the last chord, unless it is at a Fine.
  const stop = last && singers.all.every((line) => line[line.length - 1].start < endOf(last)) ? endOf(last) : Infinity;

  return changes.flatMap((change) => {
    const end = Math.min(endOf(change), change.start < stop ? stop : Infinity);
    if (change.tones.length === 0) return [];
    const own = holds.filter((hold) => hold.start < end && endOf(hold) > change.start);
    const holdAt = (time: number): Hold | undefined => own.find((hold) => covers(hold, time));
    const early = pushedPulse(score, singers, change);
    const barlines = during(timeline(score), change).map(({ start }) => start);
    const steps = grid.slice(indexAt(grid, change.start) + 1, indexAt(grid, end - 1) + 1).filter(({ start }) => {
      const pulse = pulseFrom(score, start).start;
      return pulse === start || !waits.has(pulse);
    });
    const inside = (times: readonly number[]): number[] => times.filter((time) => time > change.start && time < end);
    const free = (times: readonly number[]): number[] => inside(times).filter((time) => !holdAt(time));
    // Under a hymn's long note, block chords are held too. A song's keep time.
    const rests = (time: number): boolean =>
      figure === "chords" &&
      !change.freeBass &&
      sungAt(singers.all, time).length > 0 &&
      sungAt(singers.all, time).every(({ start }) => start < time);
    const leading = steps.filter(({ leads, start }) => leads && !rests(start)).map(({ start }) => start);
    const firsts = [...free([...barlines, ...leading, ...own.map(endOf)]), ...inside(own.map(({ start }) => start))];
    const times = free(steps.map(({ start }) => start)).filter((time) => time !== early);
    return between(sortedTimes([change.start, ...firsts.filter((time) => time !== early), end])).map((span): Cell => {
      const pushed = early !== undefined && span.start === change.start;
      const held = (holdAt(span.start) ?? (pushed ? holdAt(early) : undefined))?.held ?? null;
      const leads = !!onGrid.get(span.start)?.leads;
      // An opening upbeat is one plain chord, from which the singers take their notes.
      const struck = held || (span.start === 0 && !leads) ? [] : times.filter((time) => covers(span, time));
      return {
        ...span,
        change,
        steps: between(sortedTimes([span.start, ...struck, endOf(span)])),
        leads,
        pushed,
        held,
      };
    });
  });
}
