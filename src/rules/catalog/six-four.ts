import { sameChord, type Harmony, type SixFour } from "../../analysis/harmony.ts";
import type { Placed } from "../../analysis/moment.ts";
import { NO_VOICE } from "../../analysis/roles.ts";
import { isStep, NO_VOICES, NON_CHORD_TONE, voicesWhere } from "../../analysis/sonority.ts";
import { SEVENTH } from "../../theory/chord.ts";
import { lettersIn } from "../../theory/interval.ts";
import type { Rule } from "../rule.ts";
import { sixFourDoubling } from "./doubling.ts";

/** Letters that the bass rises on the way in, and again on the way out. */
const BASS_MOVES: Partial<Record<SixFour, number>> = { pedal: 0, "passing up": 1, "passing down": 6 };

function bassMove(from: Harmony, to: Harmony): number {
  return lettersIn(to.bass - from.bass);
}

function entersWell({ harmony: from }: Placed, { harmony: to }: Placed): boolean {
  if (!to.sixFour) return true;
  // The dominant that a cadential six-four delays must not have sounded already.
  if (to.sixFour === "cadential") return from.root !== to.bass;
  if (to.sixFour === "arpeggiated") return sameChord(from, to) && !from.sixFour;
  return !from.sixFour && !sameChord(from, to) && bassMove(from, to) === BASS_MOVES[to.sixFour];
}

function leavesWell(before: Placed, after: Placed): boolean {
  const { harmony: from } = before;
  const { harmony: to } = after;
  if (!from.sixFour) return true;
  if (from.sixFour === "arpeggiated") return sameChord(from, to) && !to.sixFour;
  if (from.sixFour !== "cadential") return !sameChord(from, to) && bassMove(from, to) === BASS_MOVES[from.sixFour];
  const stressed = before.moment.pinnedChord !== null || before.moment.strength >= after.moment.strength;
  const dominant = to.root === from.bass && to.leadingTone !== null;
  return stressed && dominant && (to.numeral.inversion === 0 || to.numeral.inversion === 3);
}

export const sixFour: Rule = {
  id: "six-four",
  name: "misused six-four",
  explanation:
    "A six-four is cadential (stressed, then V), passing (the bass goes through it by step), pedal (the bass stays) or arpeggiated (within its own chord).",
  liesInFirst: ({ harmony }) => !!harmony.sixFour,
  chord: ({ harmony: { sixFour: use }, moment }) =>
    !!use && (!moment.pinnedChord || use === "arpeggiated") && (moment.opens === "piece" || moment.closes === "piece"),
  chords: (from, to) => from.harmony !== to.harmony && !(entersWell(from, to) && leavesWell(from, to)),
  motion: (from, to, { roles }) => {
    if (roles.bass === NO_VOICE) return NO_VOICES;
    const use = from.harmony.sixFour ?? to.harmony.sixFour;
    const bass = from.notes[roles.bass];
    const next = to.notes[roles.bass];
    return use && use in BASS_MOVES && bass && next && !isStep(bass, next) ? 1 << roles.bass : NO_VOICES;
  },
};

export const sixFourResolution: Rule = {
  id: "six-four-resolution",
  name: "unresolved six-four",
  explanation: "The sixth and the fourth of a cadential six-four each fall by step.",
  motion: (from, to) => {
    if (from.harmony.sixFour !== "cadential" || to.harmony === from.harmony) return NO_VOICES;
    return voicesWhere(
      from,
      ({ member, step }, voice) => member >= 0 && member < 2 && to.notes[voice]?.step !== step - 1,
    );
  },
};

/** What a course insists on: the sixth may also rise to the seventh of V7. */
export const sixFourResolutionInCourse: Rule = {
  ...sixFourResolution,
  concerns: 1,
  motion: (from, to, limits) =>
    (to.struck ? NO_VOICES : (sixFourResolution.motion?.(from, to, limits) ?? NO_VOICES)) &
    ~voicesWhere(to, ({ member }) => member === SEVENTH || member === NON_CHORD_TONE),
};

/** `sixFour` lets a pinned one stand on any beat, since the solver cannot move it. */
export const weakSixFour: Rule = {
  id: "weak-six-four",
  name: "cadential six-four on a weak beat",
  explanation: "A cadential six-four delays the dominant, so it stands on a beat at least as strong as the dominant's.",
  liesInFirst: () => true,
  chords: (from, to) =>
    from.harmony.sixFour === "cadential" &&
    from.harmony !== to.harmony &&
    from.moment.pinnedChord !== null &&
    from.moment.strength < to.moment.strength,
};

/** The ids of the rules on how one six-four is used. */
export const SIX_FOUR_RULES = [sixFour, weakSixFour, sixFourDoubling, sixFourResolution].map(({ id }) => id);

export const sixFourChain: Rule = {
  id: "six-four-chain",
  name: "chain of six-fours",
  explanation:
    "Without a bass, a six-four may stand anywhere, but one after another leaves the harmony with no footing.",
  chords: ({ harmony: from }, { harmony: to }) => !!from.sixFour && !!to.sixFour && !sameChord(from, to),
};
