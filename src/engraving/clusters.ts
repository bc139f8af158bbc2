import { samePitch } from "../theory/pitch.ts";
import type { Head, LooseHead } from "./head.ts";
import * as M from "./metrics.ts";
import type { Staff } from "./staves.ts";

// The heads that start together on one staff, set side by side where they, their stems or their signs would collide.

const HEAD_GAP = 2;
/** Enough for a stem to pass another voice's head. */
const STEM_CLEARANCE = 5;
export const SIGN_GAP = 2;
export const DOT_GAP = 3;
/** From double flat to double sharp. */
export const ACCIDENTAL_WIDTHS = [16.5, 9, 7, 10, 10];
/** Accidentals this many steps apart can stand one over the other. */
export const ACCIDENTAL_HEIGHT = 6;
/** A rest needs this many steps between its middle and a head. */
export const REST_CLEARANCE = 5;

export function headWidth({ value }: Pick<Head, "value">): number {
  return value === 1 ? M.WHOLE_NOTE_WIDTH : M.HEAD_WIDTH;
}

function rightOf(head: LooseHead): number {
  return head.shift + headWidth(head);
}

function touch(a: LooseHead, b: LooseHead): boolean {
  return Math.abs(a.step - b.step) < (a.pitch && b.pitch ? 2 : REST_CLEARANCE);
}

/** Two voices in unison can be one head with two stems. */
function merge(a: LooseHead, b: LooseHead): boolean {
  const alike = Math.min(a.value, 4) === Math.min(b.value, 4) && a.value > 1 && a.dots === b.dots;
  return alike && samePitch(a.pitch, b.pitch) && a.stemUp !== b.stemUp && !a.flipped && !b.flipped;
}

/** Of a second on one stem, the head nearer the tip goes to the other side. */
function onOneStem(host: LooseHead, guest: LooseHead | undefined): LooseHead[] {
  if (!guest) return [host];
  if (touch(host, guest)) {
    host.flipped = true;
    host.shift = (host.stemUp ? 1 : -1) * (headWidth(host) - M.STEM_WIDTH);
  }
  return [host, guest];
}

/** How far the heads of one stem must move to clear those that stand already. */
function clearance(heads: readonly LooseHead[], standing: readonly LooseHead[]): number {
  const pairs = heads.flatMap((head) => standing.map((other) => ({ head, other })));
  const stemmed = pairs.filter(({ head, other }) => head.pitch && other.pitch && head.value > 1 && other.value > 1);
  const blocked = [
    ...pairs.filter(({ head, other }) => touch(head, other) && !merge(head, other)),
    ...stemmed.filter(({ head, other }) => !head.stemUp && !other.stemUp),
  ];
  const shifts = [
    ...blocked.map(({ head, other }) => rightOf(other) + HEAD_GAP - head.shift),
    ...stemmed.flatMap(({ head, other }) => (head.stemUp && other.stemUp ? other.shift + STEM_CLEARANCE : [])),
  ];
  if (shifts.length > 0) return Math.max(...shifts);
  // Where voices cross, each stem would graze the other's head.
  const crossed = stemmed.some(({ head, other }) => (head.stemUp ? 1 : -1) * (other.step - head.step) > 0);
  return crossed ? (heads[0].stemUp ? STEM_CLEARANCE : -STEM_CLEARANCE) : 0;
}

function signWidth({ pitch }: LooseHead): number {
  return ACCIDENTAL_WIDTHS[(pitch?.alter ?? 0) + 2];
}

/** Of G♯ and G♮ together, each has its sign just before its own head. Gives whether the two heads were such a pair. */
function partAlteredUnison([left, right, third]: readonly LooseHead[]): boolean {
  if (third || !right?.accidental || left.step !== right.step || !left.pitch || samePitch(left.pitch, right.pitch))
    return false;
  if (right.stemOf !== right.voice || left.stemOf !== left.voice) return false;
  placeAccidentals([left]);
  right.accidentalShift = rightOf(left) + STEM_CLEARANCE;
  right.shift = right.accidentalShift + signWidth(right) + SIGN_GAP;
  return true;
}

/** The highest sign stands nearest to the heads, then the lowest, and then the one between. */
function placeAccidentals(heads: readonly LooseHead[]): void {
  const [highest, ...lower] = heads
    .filter((head) => head.accidental)
    .sort((a, b) => b.step - a.step || b.shift - a.shift);
  const done: LooseHead[] = [];
  for (const head of highest ? [highest, ...lower.reverse()] : []) {
    const near = done.filter((other) => Math.abs(other.step - head.step) < ACCIDENTAL_HEIGHT);
    const edge = Math.min(...heads.map(({ shift }) => shift), ...near.map((other) => other.accidentalShift));
    head.accidentalShift = edge - SIGN_GAP - signWidth(head);
    done.push(head);
  }
}

/** The dot of a note on a line goes to the space above, or for a lower voice to the space below, if that is free. */
function placeDots(heads: readonly LooseHead[], staff: Staff): void {
  const onLine = ({ step }: LooseHead): boolean => (staff.topStep - step) % 2 === 0;
  const dotted = heads.filter(({ dots }) => dots > 0).sort((a, b) => +onLine(a) - +onLine(b));
  const notes = heads.filter(({ pitch }) => pitch);
  dotted.forEach((head, i) => {
    const underFlag = head.pitch && head.stemUp && head.value >= 8 && head.beam === null && onLine(head);
    const right = Math.max(rightOf(head) + (underFlag ? M.FLAG_WIDTH : 0), ...notes.map(rightOf));
    head.dotShift = right + DOT_GAP;
    if (!onLine(head)) return;
    const side = head.pitch && staff.voices.length > 1 && head.voice === staff.voices.at(-1) ? -1 : 1;
    const taken = dotted.slice(0, i).some(({ dotStep }) => dotStep === head.step + side);
    head.dotStep = head.step + (taken ? -side : side);
  });
}

/** Places the heads that start at one time on one staff. They come from the top voice down. */
export function placeCluster(heads: readonly LooseHead[], staff: Staff): void {
  // The outer voices keep their places, and a voice between them gives way.
  const isInner = ({ voice }: LooseHead): number => +(voice !== staff.voices[0] && voice !== staff.voices.at(-1));
  const standing: LooseHead[] = [];
  for (const host of heads.filter(({ stemOf, voice }) => stemOf === voice).sort((a, b) => isInner(a) - isInner(b))) {
    const stem = onOneStem(
      host,
      heads.find((head) => head !== host && head.stemOf === host.voice),
    );
    const shift = standing.length > 0 ? clearance(stem, standing) : 0;
    for (const head of stem) head.shift += shift;
    standing.push(...stem);
  }
  if (!partAlteredUnison(heads)) placeAccidentals(heads);
  placeDots(heads, staff);
}
