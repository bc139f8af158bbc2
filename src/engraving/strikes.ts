import { pitchesWithAccidentals } from "../score/accidentals.ts";
import { writtenStrikes, type WrittenStrike } from "../score/piano.ts";
import { beamGroups, isBarRest, type Written } from "../score/rhythm.ts";
import { endOf, overlaps, QUARTER, spanAt, type Hand, type Span } from "../score/score.ts";
import { staffStepOf } from "../theory/pitch.ts";
import { ACCIDENTAL_HEIGHT, ACCIDENTAL_WIDTHS, DOT_GAP, headWidth, REST_CLEARANCE, SIGN_GAP } from "./clusters.ts";
import type { Excerpt } from "./excerpt.ts";
import * as M from "./metrics.ts";
import { depthOn, type Staff } from "./staves.ts";

// The piano's chords. They are no voice's notes, so they are not among a column's heads, and cannot be clicked.

export interface StrikeSign {
  readonly step: number;
  readonly alter: number;
  /** Its left edge, from the column. */
  readonly shift: number;
}

/** A chord or a rest of one hand, with every decision made that does not depend on where its bar falls. */
export interface PlannedStrike extends Span, Pick<Written, "value" | "dots" | "tie" | "tuplet"> {
  readonly staff: number;
  readonly layer: number;
  /** From the bottom up. A rest has the one on which it is drawn. */
  readonly steps: readonly number[];
  readonly rest: boolean;
  readonly stemUp: boolean;
  /** The other layer is on the staff too. */
  readonly parted: boolean;
  readonly tiedFrom: boolean;
  readonly fermata: boolean;
  readonly fillsBar: boolean;
  readonly beam: number | null;
  readonly bracket: number | null;
  /** From the column: of its heads, and of its first dot. */
  readonly shift: number;
  readonly dotShift: number;
  readonly dotSteps: readonly number[];
  readonly accidentals: readonly StrikeSign[];
}

type Loose = { -readonly [Field in keyof PlannedStrike]: PlannedStrike[Field] };

const HEAD_GAP = 1;

function stepsOf({ pitches }: WrittenStrike): number[] {
  return pitches.map(staffStepOf);
}

/** Of a second, one head stands on the other side of the stem. */
function edgesOf({ steps, stemUp, shift, value }: PlannedStrike): [left: number, right: number] {
  const width = headWidth({ value });
  const aside = steps.some((step, i) => step - steps[i - 1] < 2) ? width : 0;
  return [shift - (stemUp ? 0 : aside), shift + width + (stemUp ? aside : 0)];
}

function restStep(rest: Span, others: readonly WrittenStrike[], upper: boolean, middle: number): number {
  const side = upper ? 1 : -1;
  const near = others.filter((other) => overlaps(other, rest)).flatMap(stepsOf);
  const clear = Math.max(2, ...near.map((step) => side * (step - middle) + REST_CLEARANCE));
  return middle + side * 2 * Math.ceil(clear / 2);
}

/** Where two layers meet, the lower moves aside, unless they share a head. Their signs stand clear of both. */
function place(together: readonly Loose[], staff: Staff): void {
  const [upper, lower]: (Loose | undefined)[] = together.filter(({ rest }) => !rest);
  if (upper && lower) {
    const gap = upper.steps[0] - lower.steps[lower.steps.length - 1];
    const alike = Math.min(upper.value, 4) === Math.min(lower.value, 4) && upper.dots === lower.dots;
    if (gap < 2 && !(gap === 0 && alike)) lower.shift = edgesOf(upper)[1] - edgesOf(lower)[0] + HEAD_GAP;
  }
  const edges = together.flatMap(edgesOf);
  const placed: StrikeSign[] = [];
  const dotted = new Set<number>();
  for (const strike of together) {
    strike.accidentals = strike.accidentals.toReversed().flatMap((sign) => {
      if (placed.some(({ step, alter }) => step === sign.step && alter === sign.alter)) return [];
      const near = placed.filter(({ step }) => Math.abs(step - sign.step) < ACCIDENTAL_HEIGHT);
      const edge = Math.min(...edges, ...near.map(({ shift }) => shift));
      placed.push({ ...sign, shift: edge - SIGN_GAP - ACCIDENTAL_WIDTHS[sign.alter + 2] });
      return placed.slice(-1);
    });
    if (strike.dots === 0) continue;
    const flagged = !strike.rest && strike.stemUp && strike.value >= 8 && strike.beam === null;
    strike.dotShift = Math.max(...edges) + DOT_GAP + (flagged ? M.FLAG_WIDTH : 0);
    strike.dotSteps = strike.steps.toReversed().map((step) => {
      let space = (staff.topStep - step) % 2 === 0 ? step + (strike.layer === 0 ? 1 : -1) : step;
      while (dotted.has(space)) space -= 2;
      dotted.add(space);
      return space;
    });
  }
}

/** The chords and rests of one hand in one bar. */
export function strikesOn(staff: Staff, index: number, hand: Hand, { bar, fermatas }: Excerpt): PlannedStrike[] {
  const layers = hand.map((layer) => writtenStrikes(layer, bar));
  const parted = layers[1].length > 0;
  const middle = staff.topStep - M.MIDDLE_LINE;
  const marked = pitchesWithAccidentals(hand, bar);
  const strikes = layers.flatMap((rhythm, layer) => {
    const beams = beamGroups(rhythm, bar) as WrittenStrike[][];
    return rhythm.flatMap((written): Loose | [] => {
      const { start, length, tie, tuplet, pitches, note } = written;
      const rest = pitches.length === 0;
      const twin = spanAt(layers[1 - layer], start);
      const restsToo = rest && twin?.pitches.length === 0 && twin.start === start && twin.length === length;
      if (restsToo && layer === 1) return [];
      const beam = beams.findIndex((group) => group.includes(written));
      const beamed = (beams[beam] ?? [written]).flatMap(stepsOf);
      const fillsBar = isBarRest(written, bar) && length >= 2 * QUARTER;
      const hangs = fillsBar || written.value === 1;
      const place =
        parted && !restsToo ? restStep(written, layers[1 - layer], layer === 0, middle) : middle + (hangs ? 2 : 0);
      const first = start === note?.start;
      const own = spanAt(hand[layer], start);
      return {
        start,
        length,
        value: fillsBar ? 1 : written.value,
        dots: fillsBar ? 0 : written.dots,
        tie,
        tuplet,
        staff: index,
        layer,
        steps: rest ? [place] : stepsOf(written),
        rest,
        stemUp: parted ? layer === 0 : rest || Math.max(...beamed) - middle < middle - Math.min(...beamed),
        parted,
        tiedFrom: !rest && (!first || !!spanAt(hand[layer], start - 1)?.tie),
        fermata:
          layer === (parted && staff.fermatasBelow && !restsToo ? 1 : 0) &&
          fermatas.some((time) => time >= start && time < endOf(written)),
        fillsBar,
        beam: beam < 0 ? null : beam,
        bracket: tuplet ? rhythm.findIndex((other) => other.tuplet === tuplet) : null,
        shift: 0,
        dotShift: 0,
        dotSteps: [],
        accidentals: (first && own ? (marked.get(own) ?? []) : []).map((pitch) => ({
          step: staffStepOf(pitch),
          alter: pitch.alter,
          shift: 0,
        })),
      };
    });
  });
  for (const start of new Set(strikes.map((strike) => strike.start)))
    place(
      strikes.filter((strike) => strike.start === start),
      staff,
    );
  return strikes;
}

/** What a chord takes up on each side of its column, with its signs, its flag and the start of its ties. */
export function extentOf(strike: PlannedStrike, tie: number): [left: number, right: number] {
  const [left, right] = edgesOf(strike);
  const flag = !strike.rest && strike.value >= 8 && strike.beam === null ? M.FLAG_WIDTH : 0;
  return [
    -Math.min(left, ...strike.accidentals.map(({ shift }) => shift)),
    Math.max(right + Math.max(flag, strike.tie ? tie : 0), strike.dotShift + strike.dots * M.DOT_WIDTH),
  ];
}

/** How far the outermost head of a chord lies above its staff or below it. */
export function heightOf({ steps }: PlannedStrike, staff: Staff, above: boolean): number {
  return above ? -depthOn(staff, steps[steps.length - 1]) : depthOn(staff, steps[0]) - M.STAFF_HEIGHT;
}
