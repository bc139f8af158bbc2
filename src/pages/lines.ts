import { openingRoom, type BarPlan } from "../engraving/bar-plan.ts";
import { fairNotes, withoutBoxes } from "../engraving/fair-copy.ts";
import { planBars, type System } from "../engraving/layout.ts";
import type { Lettering } from "../engraving/metrics.ts";
import { marginsOf } from "../engraving/part-names.ts";
import { placeBars, widthOf } from "../engraving/spacing.ts";
import { stack } from "../engraving/stack.ts";
import type { Staff } from "../engraving/staves.ts";
import { wordsVoice } from "../score/lyrics.ts";
import { entry } from "../theory/once.ts";
import { stretchesOf, type Stretch } from "./breaks.ts";
import type { Edition } from "./edition.ts";
import { lineEndsOf } from "./phrasing.ts";
import { respaced, roomsAt } from "./springs.ts";
import { withVersesUnder } from "./stanzas.ts";

/** A line of music. Lengths are the engraver's, in which staff lines are 10 apart. */
export interface Line {
  readonly height: number;
  /** More than was asked for, if a bar can be neither cut nor squeezed. */
  readonly width: number;
  /** The share of its width that its music does not need; less than none if it is crowded. */
  readonly slack: number;
  /** How loose or crowded it is, and how badly it ends. */
  readonly badness: number;
  readonly endsPhrase: boolean;
  readonly system: () => System;
}

/** Breaks the music into lines of a width. A higher `price` for each line makes them fuller. */
export type LineBreaker = (width: number, price: number) => Line[];

/** For the square of the share of a line that is spare or lacking. Four that are half empty are as bad as a torn phrase. */
const BADNESS = { loose: 4.5, crowded: 40, overfull: 50 };
/** How far the springs of a line may be pressed. */
const TIGHTEST = 0.6;
/** Words keep this far from the line at the left of a system. */
const WORD_INSET = 5;

type Columns = Pick<Stretch, "plan" | "from" | "to">;

/** A bar, or a part of one. */
function partOf({ plan, from, to }: Columns): BarPlan {
  const [resumed, runsOn] = [from > 0, to < plan.columns.length];
  if (!resumed && !runsOn) return plan;
  const columns = plan.columns.slice(from, to);
  return {
    ...plan,
    ...(resumed && {
      resumed,
      before: plan.bar,
      lead: openingRoom(columns[0]),
    }),
    ...(runsOn && { runsOn, after: plan.bar }),
    bar: { ...plan.bar, ...(resumed && { repeatStart: false }) },
    signs: plan.signs.filter(({ closing }) => (closing ? !runsOn : !resumed)),
    columns,
    gaps: plan.gaps.slice(from, to),
  };
}

/** How far words and labels stand out of a bar at its tightest, before its first column and past its end. */
function overhangsOf({ columns, gaps }: BarPlan, lettering: Lettering): [number, number] {
  let [x, left, right] = [0, 0, 0];
  columns.forEach((column, i) => {
    for (const room of roomsAt(column, lettering)) {
      [left, right] = [Math.max(left, room.left - x), Math.max(right, x + room.right)];
    }
    x += gaps[i].least;
  });
  return [left, Math.max(right - x, 0)];
}

/** A bar whose words stay within its line at the start or at the end. The first may reach back under the clef. */
function fenced(plan: BarPlan, lettering: Lettering, opens: "line" | "bar" | null, closes: boolean): BarPlan {
  if (!opens && !closes) return plan;
  const [left, right] = overhangsOf(plan, lettering);
  const header = widthOf({ ...plan, gaps: [], lead: 0 }, opens === "line", 0);
  const last = plan.gaps[plan.gaps.length - 1];
  return {
    ...plan,
    lead: opens ? Math.max(plan.lead, left + WORD_INSET - header) : plan.lead,
    gaps: closes ? plan.gaps.with(-1, { ...last, least: last.least + right }) : plan.gaps,
  };
}

/** The engraver numbers a verse only among others, and cannot know of those that follow as text. */
function withFirstVerseNumbered(plans: readonly BarPlan[], staff: number): BarPlan[] {
  const first = plans.flatMap(({ columns }) => columns).find(({ words }) => words[staff]?.length > 0);
  if (!first || /^\d/.test(first.words[staff][0].text)) return [...plans];
  const words = first.words.with(staff, first.words[staff].with(0, { ...first.words[staff][0], label: "1." }));
  return plans.map((plan) => ({
    ...plan,
    columns: plan.columns.map((it) => (it === first ? { ...it, words } : it)),
  }));
}

function plansOf(edition: Edition, lettering: Lettering, under: number, more: boolean): [readonly Staff[], BarPlan[]] {
  const score = fairNotes(withVersesUnder(edition.score, under));
  const { staves, plans } = planBars(score, lettering.measure, edition.view);
  const fair = plans.map((plan) => ({
    ...plan,
    columns: plan.columns.map(withoutBoxes),
  }));
  const sung = staves.findIndex(({ wordsOf }) => wordsOf.includes(wordsVoice(score)));
  const numbered = more && under === 1 ? withFirstVerseNumbered(fair, sung) : fair;
  return [staves, respaced(numbered, lettering, edition.preset === "worksheet")];
}

/**
 * For the music with its first `under` verses. `more` says that others follow as text. An introduction has lines of its
 * own, for the piano alone.
 */
export function lineBreakerFor(edition: Edition, lettering: Lettering, under: number, more: boolean): LineBreaker {
  const { score, view } = edition;
  if (!score.piano || !score.bars[0].introduction) return sectionBreaker(edition, lettering, under, more);
  const introduction = { ...score, bars: score.bars.filter((bar) => bar.introduction) };
  const sections = [
    { ...edition, score: introduction, view: { ...view, numerals: false, figures: false } },
    { ...edition, score: { ...score, bars: score.piano.sungBars } },
  ].map((section) => sectionBreaker(section, lettering, under, more));
  return (width, price) => sections.flatMap((section) => section(width, price));
}

function sectionBreaker(edition: Edition, lettering: Lettering, under: number, more: boolean): LineBreaker {
  const [staves, plans] = plansOf(edition, lettering, under, more);
  const stretches = stretchesOf(plans, plans[0].bar.introduction ? [] : lineEndsOf(edition.score));
  // A keyboard's barlines run through the words between its staves.
  const barred = !!edition.score.choir?.keyboard;

  const barsOf = (start: number, end: number): BarPlan[] => {
    const parts: Columns[] = [];
    for (const stretch of stretches.slice(start, end)) {
      const from = parts.at(-1)?.plan === stretch.plan ? (parts.pop()?.from ?? 0) : stretch.from;
      parts.push({ ...stretch, from });
    }
    return parts.map((part, i) =>
      fenced(partOf(part), lettering, i === 0 ? "line" : barred ? "bar" : null, barred || i === parts.length - 1),
    );
  };
  const [widths, heights] = [new Map<number, number[]>(), new Map<number, number>()];
  const nameOf = (start: number, end: number): number => start * (stretches.length + 1) + end;
  const widthsOf = (start: number, end: number): number[] =>
    entry(widths, nameOf(start, end), () => {
      const bars = barsOf(start, end);
      return [1, TIGHTEST, 0].map((stretch) => bars.reduce((sum, bar, i) => sum + widthOf(bar, i === 0, stretch), 0));
    });

  return (width, price) => {
    const margins = marginsOf(staves, width, lettering.measure).map((margin) => {
      const namesEnd = margin.namesEnd * lettering.enlargement;
      return { ...margin, namesEnd, width: margin.width + namesEnd - margin.namesEnd };
    });
    const marginAt = (start: number): (typeof margins)[number] => margins[Math.min(start, 1)];
    const roomAt = (start: number): number => width - marginAt(start).width - 1;
    const best = [{ total: 0, start: 0, badness: 0 }];
    for (let end = 1; end <= stretches.length; end++) {
      best[end] = { total: Infinity, start: end - 1, badness: 0 };
      for (let start = end - 1; start >= 0; start--) {
        const [natural, tightest] = widthsOf(start, end);
        const overfull = tightest > roomAt(start);
        if (overfull && start < end - 1) break;
        const slack = 1 - natural / roomAt(start);
        const badness =
          slack ** 2 * (slack > 0 ? BADNESS.loose : BADNESS.crowded) +
          (overfull ? BADNESS.overfull : 0) +
          stretches[end - 1].against;
        const total = best[start].total + badness + price;
        if (total < best[end].total) best[end] = { total, start, badness };
      }
    }
    const lines: Line[] = [];
    for (let end = stretches.length; end > 0; end = best[end].start) {
      const [{ start, badness }, stop] = [best[end], end];
      const margin = marginAt(start);
      const system = (): System =>
        stack(
          placeBars(barsOf(start, stop), margin.width, roomAt(start)),
          { staves, margin, width, lettering },
          edition.view,
          edition.preset === "worksheet",
        );
      lines.unshift({
        height: entry(heights, nameOf(start, end), () => system().height),
        width: Math.max(width, margin.width + widthsOf(start, end)[2] + 1),
        slack: 1 - widthsOf(start, end)[0] / roomAt(start),
        badness,
        endsPhrase: stretches[end - 1].endsPhrase,
        system,
      });
    }
    return lines;
  };
}
