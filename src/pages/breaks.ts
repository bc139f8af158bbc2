import type { BarPlan, Column } from "../engraving/bar-plan.ts";
import type { Head } from "../engraving/head.ts";
import type { PlannedStrike } from "../engraving/strikes.ts";
import { endOf } from "../score/score.ts";
import { gridOf } from "../score/timeline.ts";
import type { LineEnd } from "./phrasing.ts";

/** The music between two places at which a line may end: a bar, or some of its columns. */
export interface Stretch {
  readonly plan: BarPlan;
  readonly from: number;
  readonly to: number;
  /** What speaks against ending a line after it. */
  readonly against: number;
  readonly endsPhrase: boolean;
}

const AGAINST = {
  /** Even at the end of a phrase, a whole bar is easier to read. */
  cuttingAtPhrase: 0.08,
  cuttingLongBar: 6,
  midPhrase: 4.5,
  midWord: 0.3,
  tieOrSlur: 0.3,
  /** The new signature would come without warning. */
  beforeChange: 0.3,
};
/** A bar that needs more room than this may be too long for a line of large print. */
const LONG_BAR = 420;

/** No note, beam or tuplet may cross the cut, and no accidental may be needed beyond it. */
function canCut(plan: BarPlan, at: number): boolean {
  return canCutVoices(plan, at) && canCutPiano(plan, at);
}

function canCutPiano({ columns }: BarPlan, at: number): boolean {
  const [before, after] = [columns.slice(0, at), columns.slice(at)].map((own) => own.flatMap(({ strikes }) => strikes));
  const joins = (a: PlannedStrike, b: PlannedStrike): boolean => {
    const signed = ({ accidentals }: PlannedStrike, step: number): boolean =>
      accidentals.some((it) => it.step === step);
    const grouped = (a.beam !== null && a.beam === b.beam) || (!!a.tuplet && a.tuplet === b.tuplet);
    const relies = !b.rest && b.steps.some((step) => signed(a, step) && !signed(b, step));
    return a.staff === b.staff && ((a.layer === b.layer && grouped) || relies);
  };
  return before.every((strike) => endOf(strike) <= columns[at].start && !after.some((other) => joins(strike, other)));
}

function canCutVoices({ columns }: BarPlan, at: number): boolean {
  const [before, after] = [columns.slice(0, at), columns.slice(at)].map((own) => own.flatMap(({ heads }) => heads));
  const joins = (a: Head, b: Head): boolean =>
    (a.voice === b.voice && ((a.beam !== null && a.beam === b.beam) || (!!a.tuplet && a.tuplet === b.tuplet))) ||
    (a.accidental && !b.accidental && a.staff === b.staff && a.step === b.step && !!b.pitch);
  return before.every((head) => endOf(head) <= columns[at].start && !after.some((other) => joins(head, other)));
}

function tornBy({ heads, words }: Column): number {
  const inWord = words.flat().filter(({ hyphen }) => hyphen).length / Math.max(words.flat().length, 1);
  return AGAINST.midWord * inWord + (heads.some(({ tie, slur }) => tie || slur) ? AGAINST.tieOrSlur : 0);
}

/** A line may end at any barline, and as in a hymnal, before the upbeat of a phrase. */
export function stretchesOf(plans: readonly BarPlan[], ends: readonly LineEnd[]): Stretch[] {
  return plans.flatMap((plan) => {
    const { bar, after, columns, gaps } = plan;
    const near = ends.filter(({ end, next }) => next > bar.start && end <= endOf(bar));
    const long = gaps.reduce((sum, { least }) => sum + least, 0) > LONG_BAR;
    const cuts = columns.flatMap(({ start }, to) => {
      const atPhrase = near.some(({ end, next }) => next === start && end > bar.start);
      const wanted = to > 0 && (atPhrase || (long && gridOf(bar).includes(start)));
      return wanted && canCut(plan, to)
        ? {
            to,
            endsPhrase: atPhrase,
            against: atPhrase ? AGAINST.cuttingAtPhrase : AGAINST.cuttingLongBar,
          }
        : [];
    });
    const sectionEnds = !after || bar.repeatTimes || bar.doubleBar || bar.jump || after.section;
    const closes = sectionEnds || near.some(({ next }) => next >= endOf(bar));
    const changes = after && after.signature !== bar.signature ? AGAINST.beforeChange : 0;
    const against = changes + (closes ? 0 : AGAINST.midPhrase + tornBy(columns[columns.length - 1]));
    return [...cuts, { to: columns.length, against, endsPhrase: !!closes }].map((cut, i) => ({
      plan,
      from: cuts[i - 1]?.to ?? 0,
      ...cut,
    }));
  });
}
