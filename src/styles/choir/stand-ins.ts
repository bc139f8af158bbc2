import { standsIn, type Harmony } from "../../analysis/harmony.ts";
import { bassAt, singersAt, type Moment, type Placed } from "../../analysis/moment.ts";
import { hasFreeBass, NO_VOICE, TOP } from "../../analysis/roles.ts";
import { oncePer } from "../../theory/once.ts";
import type { ChordCosts, PartCosts, Style } from "../style.ts";

// A style prices the chords of four parts over a free bass. Other choirs sing the same progression as best they can, so
// each chord is priced as the one that it stands in for: in another position, or without a note that has no voice.

/** Each position of a chord whose bass is not the one that was meant. */
export const POSITION_PRICES = [0, 10, 70, 25];

const PRICES = {
  /** Leaving the bass that the style would take, where the choir has a bass to sing it. */
  otherBass: 55,
  /** The same on the first chord, and on the way into a cadence, where the bass matters most. */
  otherBassAt: { opening: 110, phrase: 85, piece: 200 },
  /** Leaving out a root or a seventh, in three voices and in four. */
  noteLeftOut: { three: 10, four: 110 },
  seventhOverItsFifth: 25,
  diminishedOverItsRoot: 50,
  /** An inversion at the end of a phrase and of the piece, with a bass and without one. */
  restless: { phrase: 40, piece: 400, pieceWithoutBass: 120 },
};
/** How many of the chords that one could stand in for are weighed in a progression. */
const MOST_MEANT = 2;

function otherBassCost({ opens, leadsTo }: Moment): number {
  return leadsTo ? PRICES.otherBassAt[leadsTo] : opens === "piece" ? PRICES.otherBassAt.opening : PRICES.otherBass;
}

/** What it costs to sing one chord for another at a moment. */
export function standInCost(sung: Harmony, meant: Harmony, moment: Moment): number {
  const singers = singersAt(moment);
  const leftOut = sung.tones.length < meant.tones.length ? PRICES.noteLeftOut[singers > 3 ? "four" : "three"] : 0;
  const free = hasFreeBass(moment.roles) && bassAt(moment) === moment.roles.bass;
  const same = sung.bass === meant.bass;
  if (bassAt(moment) === NO_VOICE) return leftOut + (same ? 0 : PRICES.otherBass);
  const { inversion, seventh, quality } = sung.numeral;
  const position =
    (seventh && inversion === 2 ? PRICES.seventhOverItsFifth : POSITION_PRICES[inversion]) +
    (quality === "diminished" && !seventh && inversion !== 1 ? PRICES.diminishedOverItsRoot : 0);
  if (free && same) return leftOut + (sung.root === meant.root ? 0 : position);
  const { phrase, piece, pieceWithoutBass } = PRICES.restless;
  const restless =
    inversion === 0 || !moment.closes ? 0 : moment.closes === "phrase" ? phrase : free ? piece : pieceWithoutBass;
  return leftOut + position + restless + (free ? otherBassCost(moment) : 0);
}

/** Whether the voices at a moment need stand-ins. A duet needs none, since it only implies its chords. */
export function needsStandIns(moment: Moment): boolean {
  const { roles, pinnedChord, pinnedFigures } = moment;
  const bass = bassAt(moment);
  if (pinnedChord || bass === NO_VOICE) return false;
  if (!hasFreeBass(roles) || bass !== roles.bass) return true;
  // Under a song's rests the other voices have the whole chord between them, as they have under its notes.
  const singers = moment.texture ? roles.count : singersAt(moment);
  return !pinnedFigures && !moment.given[bass] && (singers < 4 || roles.melody !== TOP);
}

/** The chords of a vocabulary that each chord could stand in for. */
const meantIn = oncePer((vocabulary: readonly Harmony[]) => {
  const distinct = [...new Map(vocabulary.toReversed().map((harmony) => [harmony.sound, harmony])).values()];
  return oncePer((sung: Harmony) =>
    // Only a dominant is still itself without its root.
    distinct.filter((meant) => standsIn(sung, meant) && (meant.root === sung.root || sung.root === meant.leadingTone)),
  );
});

interface Meant extends Placed {
  readonly cost: number;
}

/** `view` gives a moment as the style sees it, and `vocabulary` the style's own chords there. */
export function withStandIns(
  costs: PartCosts,
  view: (moment: Moment) => Moment,
  vocabulary: Style["vocabulary"],
): ChordCosts {
  const at = oncePer((real: Moment) => {
    const moment = view(real);
    const meantBy = needsStandIns(real) ? meantIn(vocabulary(moment)) : null;
    const own = oncePer((harmony: Harmony) => costs.chord({ harmony, moment }));
    const candidates = (harmony: Harmony): Harmony[] => {
      const expected = meantBy?.(harmony).filter((meant) => costs.expects?.({ harmony: meant, moment }) ?? true);
      return expected ?? [];
    };
    /** The cheapest first. */
    const meanings = oncePer((harmony: Harmony): readonly Meant[] => {
      const all = candidates(harmony).map((meant) => ({
        harmony: meant.sound === harmony.sound ? harmony : meant,
        moment,
        cost: own(meant.sound === harmony.sound ? harmony : meant) + standInCost(harmony, meant, real),
      }));
      return all.length > 0
        ? all.sort((a, b) => a.cost - b.cost).slice(0, MOST_MEANT)
        : [{ harmony, moment, cost: own(harmony) }];
    });
    return { moment, meanings };
  });
  return {
    chord: ({ harmony, moment }) => at(moment).meanings(harmony)[0].cost,
    hold({ harmony, moment }, later) {
      const meanings = at(moment).meanings(harmony);
      return Math.min(...meanings.map((meant) => meant.cost - meanings[0].cost + costs.hold(meant, at(later).moment)));
    },
    progression(from, to) {
      const [sources, goals] = [at(from.moment).meanings(from.harmony), at(to.moment).meanings(to.harmony)];
      let least = Infinity;
      for (const source of sources) {
        for (const goal of goals) {
          const dearer = source.cost - sources[0].cost + goal.cost - goals[0].cost;
          if (dearer < least) least = Math.min(least, dearer + costs.progression(source, goal));
        }
      }
      return least;
    },
  };
}
