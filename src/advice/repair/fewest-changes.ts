import { heardAfter, linked, type Ear, type Heard } from "../../analysis/analyse.ts";
import { sameChord } from "../../analysis/harmony.ts";
import { givenNote } from "../../analysis/moment.ts";
import type { Sounding } from "../../analysis/slots.ts";
import { ALL_VOICES, countVoices, hasChord, NON_CHORD_TONE, type Sonority } from "../../analysis/sonority.ts";
import type { Vertical } from "../../analysis/verticals.ts";
import { Strength } from "../../score/meter.ts";
import { BREAK } from "../../styles/lenient.ts";
import type { Style } from "../../styles/style.ts";
import { withChanges, type Changed } from "./changes.ts";

// A cheapest path through the verticals, where a changed note outweighs all taste, and an error many changed notes.
// As in `reach.ts`, a cost is worked out only when a bound says that it might matter, so clean bars cost next to nothing.

const CHANGE = 100_000;
/** An error is left alone if mending it would take more changes than this. */
const MOST_CHANGES = 24;
const FIRST_MARGIN = 3000;
const A_SEMITONE_MOVED = 6;
/** A chord is kept, if that takes no more than three further changes. */
const ANOTHER_CHORD = { onABeat: 3.5 * CHANGE, betweenBeats: 50 };

interface State extends Changed {
  readonly own: number;
  /** The voices on non-chord tones, one bit each. */
  readonly ornaments: number;
  /** Its spelled pitches, a byte each. */
  readonly pitches: number;
  /** The cost of the best path up to and including it: a lower bound until it is `settled`. */
  reach: number;
  settled: boolean;
  heard: Heard;
  before: State | null;
}

/** The states of a stage in which the same voices are changed. They are listed, cheapest first, only when needed. */
interface Tier {
  readonly changed: number;
  readonly floor: number;
  states?: readonly State[];
}

interface Stage {
  readonly vertical: Vertical;
  /** The vertical as the checker hears it now. */
  readonly written: Sonority;
  readonly before: Stage | undefined;
  readonly tiers: readonly Tier[];
  /** Masks the bytes of the voices that hold their note from the stage before. */
  readonly sustained: number;
  /** The cost of the best path up to and including the stage. */
  floor: number;
}

/** The voices that may change, and how many of them in one chord. */
export interface Freedom {
  readonly voices: number;
  readonly atOnce: number;
}

interface Judges {
  readonly style: Style;
  readonly ear: Ear;
}

const ERROR = MOST_CHANGES * CHANGE;

function weigh(cost: number): number {
  return (cost % BREAK) + Math.floor(cost / BREAK) * ERROR;
}

function statesOf({ vertical, written, before }: Stage, tier: Tier, { style, ear }: Judges): readonly State[] {
  const { slot } = vertical;
  const stateOf = (way: Changed): State | null => {
    const { notes, harmony } = way.sonority;
    const other = hasChord(written) && !sameChord(harmony, written.harmony);
    let own = weigh(ear.own(way, slot));
    // A change that leaves an error in its own chord mends nothing there.
    if (tier.changed && own >= ERROR) return null;
    if (other) own += ANOTHER_CHORD[!written.struck && slot.strength >= Strength.Beat ? "onABeat" : "betweenBeats"];
    let [pitches, ornaments] = [0, 0];
    notes.forEach((note, voice) => {
      if (!note) return;
      pitches |= ((5 * note.step + note.pitch.alter) & 255) << (8 * voice);
      if (note.member === NON_CHORD_TONE && hasChord(way.sonority)) ornaments |= 1 << voice;
      if (tier.changed & (1 << voice) && givenNote(slot, voice)?.start === slot.start)
        own += CHANGE + A_SEMITONE_MOVED * Math.abs(note.midi - (written.notes[voice]?.midi ?? 0));
    });
    const reach = Math.max(tier.floor, (before?.floor ?? 0) + own);
    // Written out, since a spread is slow.
    const { sonority, cost, changed } = way;
    const heard = heardAfter(null, way, slot);
    return { sonority, cost, changed, own, pitches, ornaments, reach, settled: false, heard, before: null };
  };
  return (tier.states ??= withChanges(vertical, tier.changed, style, ear)
    .map(stateOf)
    .filter((state) => state !== null)
    .sort((a, b) => a.own - b.own));
}

/** A held note stays one note, and the notes on either side of a non-chord tone stay too, since they explain it. */
function joins(from: State, to: State, sustained: number): boolean {
  if ((from.pitches ^ to.pitches) & sustained || (from.changed | to.changed) & (from.ornaments | to.ornaments))
    return false;
  return !to.sonority.struck || to.sonority.harmony === from.sonority.harmony;
}

/** The cost of the best path to a state, or a lower bound above `limit`. */
function reach(stage: Stage, state: State, limit: number, judges: Judges): number {
  if (state.settled || state.reach > limit) return state.reach;
  const { before, sustained } = stage;
  const { slot } = stage.vertical;
  let room = limit - state.own;
  let least = before || state.sonority.struck ? Infinity : 0;
  for (let t = 0; before && t < before.tiers.length; t++) {
    const tier = before.tiers[t];
    if (tier.changed & state.ornaments) continue;
    if (tier.floor > room) {
      least = Math.min(least, tier.floor);
      break;
    }
    for (const source of statesOf(before, tier, judges)) {
      const floor = (before.before?.floor ?? 0) + source.own;
      if (floor > room) {
        least = Math.min(least, floor);
        break;
      }
      if (!joins(source, state, sustained)) continue;
      let total = source.reach;
      if (total <= room) {
        const step = weigh(judges.ear.step(source.heard, state, slot, room - total < ERROR ? BREAK - 1 : Infinity));
        total = step + reach(before, source, room - step, judges);
      }
      if (total <= room) [room, state.before] = [total - 1, source];
      least = Math.min(least, total);
    }
  }
  state.settled = state.before !== null || least === 0;
  if (state.before) state.heard = heardAfter(state.before.heard, state, slot);
  return (state.reach = least + state.own);
}

function bestOf(stage: Stage, judges: Judges): State {
  for (let margin = FIRST_MARGIN; ; margin *= 4) {
    const bounds = stage.tiers.flatMap((tier) => tier.states?.map((state) => state.reach) ?? tier.floor);
    let limit = bounds.reduce((a, b) => Math.min(a, b)) + Math.min(margin, CHANGE / 2);
    let best: State | null = null;
    for (const tier of stage.tiers) {
      for (const state of tier.floor > limit ? [] : statesOf(stage, tier, judges)) {
        if (reach(stage, state, limit, judges) <= limit) [best, limit] = [state, state.reach - 1];
      }
    }
    if (best) return best;
  }
}

function stageAfter(
  stages: readonly Stage[],
  vertical: Vertical,
  written: Sonority,
  { voices: free, atOnce }: Freedom,
): Stage {
  const { slot } = vertical;
  const before = stages.at(-1);
  const starts = slot.given.map((_, voice) => givenNote(slot, voice)?.start ?? Infinity);
  const singing = starts.reduce((voices, start, voice) => voices | (start < Infinity ? 1 << voice : 0), 0);
  const floorBefore = (time: number): number =>
    stages.findLast((stage) => stage.vertical.slot.start < time)?.floor ?? 0;
  const tiers = Array.from({ length: ALL_VOICES + 1 }, (_, changed) => changed)
    .filter((changed) => (changed & ~(free & singing)) === 0 && countVoices(changed) <= atOnce)
    .map((changed) => {
      const own = starts.filter((_, voice) => changed & (1 << voice));
      const floors = own.map((time) => floorBefore(time) + CHANGE * own.filter((start) => start >= time).length);
      return { changed, floor: Math.max(before?.floor ?? 0, ...floors) };
    })
    .sort((a, b) => a.floor - b.floor);
  const sustained = starts.reduce((mask, start, voice) => mask | (start < slot.start ? 255 << (8 * voice) : 0), 0);
  return { vertical, written, before, tiers, sustained, floor: 0 };
}

/** `written` is the analysis of the score as it stands. */
export function fewestChanges(
  verticals: readonly Vertical[],
  written: readonly Sounding[],
  free: Freedom,
  judges: Judges,
): Sounding[] {
  const stages: Stage[] = [];
  let last: State | null = null;
  for (const [i, vertical] of verticals.entries()) {
    const stage = stageAfter(stages, vertical, written[i].sonority, free);
    last = bestOf(stage, judges);
    stage.floor = last.reach;
    stages.push(stage);
  }
  const path: Heard[] = [];
  for (let state = last; state; state = state.before) path.push(state.heard);
  return linked(path.reverse());
}
