import { TOP, type Roles } from "../../analysis/roles.ts";
import { singersIn, type Sonority } from "../../analysis/sonority.ts";
import type { Limits } from "../../rules/rule.ts";
import { roomyRange } from "../../score/range.ts";
import { entry } from "../../theory/once.ts";
import { ORNAMENT_KINDS, type OrnamentCosts, type OrnamentKind } from "../decoration.ts";
import { melodyCost } from "../melody-shape.ts";
import { FOUR_PARTS, type Costs, type FourPartStyle, type PartCosts, type Style } from "../style.ts";
import { withSymbols } from "../symbols.ts";
import { withKeptChords } from "./kept-chords.ts";
import { inFourParts, movesAs } from "./parts.ts";
import { needsStandIns, withStandIns } from "./stand-ins.ts";
import { unisonCost, voicingCost } from "./texture.ts";

/** Added to the style's cost of a move, in a choir that is not the style's own four parts. */
const SINGERS = {
  /** With fewer voices, or closer ones, each line is more exposed. */
  leapPastFourth: { bass: 16, other: 42, duet: 85 },
  fourth: { bass: 0, other: 14, duet: 26 },
  /** An outer voice that is neither tune nor bass needs a line of its own. */
  repeatedOuterNote: 7,
  repeatedInnerNote: 4,
};
const FOURTH = 5;
const WIDEST_MOVE = 127;

function singerCost(voice: number, semitones: number, afterBreath: boolean, roles: Roles): number {
  if (voice === roles.melody || (roles.count === FOUR_PARTS.length && !roles.close)) return 0;
  const size = Math.abs(semitones);
  const kind = voice === roles.bass ? "bass" : roles.count === 2 ? "duet" : "other";
  if (size > FOURTH) return SINGERS.leapPastFourth[kind] >> (afterBreath ? 1 : 0);
  if (afterBreath || kind === "bass") return 0;
  if (size > 0) return size === FOURTH ? SINGERS.fourth[kind] : 0;
  return voice === TOP || voice === roles.lowest ? SINGERS.repeatedOuterNote : SINGERS.repeatedInnerNote;
}

/** A table, since the search asks for millions of moves. */
function motionFor({ motion, voicing }: PartCosts, { roles }: Limits): Costs["motion"] {
  const moves = (voice: number, afterBreath: boolean, given: boolean): Int32Array =>
    Int32Array.from({ length: 2 * WIDEST_MOVE + 1 }, (_, i) => {
      const semitones = i - WIDEST_MOVE;
      const own = given || !voicing ? 0 : singerCost(voice, semitones, afterBreath, roles);
      return motion(movesAs(voice, roles), semitones, afterBreath, given) + own;
    });
  const tables = Array.from({ length: 4 * roles.count }, (_, i) => moves(i >> 2, !!(i & 2), !!(i & 1)));
  return (voice, semitones, { afterBreath, given }) =>
    tables[4 * voice + (afterBreath ? 2 : 0) + (given[voice] ? 1 : 0)][semitones + WIDEST_MOVE];
}

function ornamentCosts(costs: OrnamentCosts, roles: Roles): OrnamentCosts {
  const byVoice = (kind: OrnamentKind): number[] =>
    Array.from({ length: roles.count }, (_, voice) => costs[kind][movesAs(voice, roles)]);
  return Object.fromEntries(ORNAMENT_KINDS.map((kind) => [kind, byVoice(kind)])) as Record<OrnamentKind, number[]>;
}

type Steady = Pick<Costs, "voicing" | "motion" | "ornaments">;

/** Carries a style's costs over to a choir, by each voice's role and by its place in its own range. */
export function choirCosts(style: FourPartStyle, limits: Limits): Style["costsFor"] {
  const { roles, ranges } = limits;
  const view = inFourParts(limits);
  const room = roomyRange(ranges, roles.melody);
  // Voicings and ornaments are kept between solves for as long as these stay the same objects.
  const steady = new WeakMap<PartCosts["motion"], Steady>();
  return async (moments) => {
    const own = await style.costsFor(moments.map(view));
    const { voicing, melodyWeight, ornaments, nonChordTone } = own;
    const adapted = !style.literal && moments.some((moment) => view(moment) !== moment || needsStandIns(moment));
    const chords = adapted ? withStandIns(own, view, style.vocabulary) : own;
    const kept = moments.some(({ keptChord }) => keptChord) ? withKeptChords(chords) : chords;
    const { chord, hold, progression } = moments.some(({ pinnedChord }) => pinnedChord?.symbol)
      ? withSymbols(kept)
      : kept;
    const same = entry(steady, own.motion, (): Steady => ({
      voicing: (sonority: Sonority) => (voicing ? voicingCost(sonority, voicing, limits) : 0),
      motion: motionFor(own, limits),
      ornaments: ornaments && ornamentCosts(ornaments, roles),
    }));
    return {
      voicing: same.voicing,
      motion: same.motion,
      ornaments: same.ornaments,
      chord,
      hold,
      progression,
      nonChordTone,
      place(sonority, moment) {
        const tune = moment.given[roles.melody] ? null : sonority.notes[roles.melody];
        const thin = voicing && (roles.close || singersIn(sonority) < FOUR_PARTS.length);
        return (
          (tune ? melodyWeight * melodyCost(tune.midi, moment, room) : 0) + (thin ? unisonCost(sonority, moment) : 0)
        );
      },
    };
  };
}
