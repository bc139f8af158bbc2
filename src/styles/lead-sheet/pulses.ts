import { givenNote, type GivenNote, type Moment } from "../../analysis/moment.ts";
import { LONGEST_REST_IN_BARS } from "../../analysis/song-rhythm.ts";
import { pulseLength } from "../../analysis/syncopation.ts";
import { barLength, strengthIn } from "../../score/meter.ts";
import { endOf, type Span } from "../../score/score.ts";
import { MELODY } from "../style.ts";

/** One tap of the foot. A chart has one chord for each. */
export interface Pulse extends Span, Pick<Moment, "key" | "meter"> {
  /** One of `Strength`. */
  readonly strength: number;
  /** Its place in the bar, from 0, and how many a whole bar has. */
  readonly place: number;
  readonly inBar: number;
  /** Those that overlap it: none, if the whole choir rests. */
  readonly moments: readonly Moment[];
  /** The melody's notes that overlap it. */
  readonly notes: readonly GivenNote[];
}

/** The foot goes on tapping through a short rest, so a tune has the same pulses whether or not anyone sings there. */
export function pulsesOf(moments: readonly Moment[]): Pulse[] {
  const pulses: (Pulse & { moments: Moment[]; notes: GivenNote[] })[] = [];
  moments.forEach((moment, i) => {
    const { key, meter, downbeat } = moment;
    const [length, bar] = [pulseLength(meter), barLength(meter)];
    const note = givenNote(moment, MELODY);
    const next = moments[i + 1]?.start ?? Infinity;
    const end = next - endOf(moment) <= LONGEST_REST_IN_BARS * bar ? next : endOf(moment);
    for (let start = moment.start - ((moment.start - downbeat) % length); start < end; start += length) {
      if (start > (pulses.at(-1)?.start ?? -Infinity)) {
        const offset = (start - downbeat) % bar;
        const [strength, place, inBar] = [strengthIn(meter, offset), offset / length, bar / length];
        pulses.push({ start, length, key, meter, strength, place, inBar, moments: [], notes: [] });
      }
      if (start >= endOf(moment)) continue;
      const pulse = pulses[pulses.length - 1];
      pulse.moments.push(moment);
      if (note && note.start !== pulse.notes.at(-1)?.start) pulse.notes.push(note);
    }
  });
  return pulses;
}

/** The share of a pulse that a note fills. */
export function shareOf(note: Span, pulse: Span): number {
  return Math.max(Math.min(endOf(note), endOf(pulse)) - Math.max(note.start, pulse.start), 0) / pulse.length;
}

/** The pulses of each bar. */
export function barsOf(pulses: readonly Pulse[]): Pulse[][] {
  return pulses.reduce<Pulse[][]>((bars, pulse, i) => {
    if (i === 0 || downbeatOf(pulse) !== downbeatOf(pulses[i - 1])) bars.push([]);
    bars[bars.length - 1].push(pulse);
    return bars;
  }, []);
}

export function downbeatOf({ start, place, length }: Pulse): number {
  return start - place * length;
}

/** The index of the pulse on which the singers end: the last, or that of a Fine. */
export function closeOf(pulses: readonly Pulse[]): number {
  const index = pulses.findLastIndex(({ moments }) => moments.some(({ final }) => final));
  return index < 0 ? pulses.length - 1 : index;
}
