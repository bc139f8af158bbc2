import type { Slot } from "../../analysis/slots.ts";
import {
  ALL_VOICES,
  countVoices,
  DESCANT,
  givenVoices,
  type Sonority,
  type VoiceSet,
} from "../../analysis/sonority.ts";
import { only } from "../../rules/faults.ts";
import { judgeOf, type Judge } from "../../rules/judge.ts";
import type { Rule } from "../../rules/rule.ts";
import { FORBIDDEN } from "../../rules/ruling.ts";
import { indexAt } from "../../score/score.ts";
import { BREAK, hardRulesOf } from "../../styles/lenient.ts";
import type { Style } from "../../styles/style.ts";
import type { Demand, SideRow } from "../milp/side-rows.ts";

export const JUMP = "repeat";

const FEWEST_FIRST = Array.from({ length: ALL_VOICES + 1 }, (_, voices) => voices).sort(
  (a, b) => countVoices(a) - countVoices(b),
);

/** Tells sonorities apart only as far as matters to one fault. */
type Trait = (sonority: Sonority) => string;

function pitchesOf(voices: VoiceSet): Trait {
  return ({ notes }) =>
    `${notes.map((note, voice) => (note && voices & (1 << voice) ? `${note.midi} ${note.tone}` : ""))}`;
}

function chordAnd(voices: VoiceSet): Trait {
  const pitches = pitchesOf(voices);
  return (sonority) =>
    `${sonority.harmony.id} ${sonority.pinned} ${pitches(sonority)} ${sonority.struck && pitches(sonority.struck)}`;
}

/** The jump back at a repeat sign, and into each later ending, keeps the style's hard rules. */
export function jumpDemands(slots: readonly Slot[], style: Style): Demand[] {
  const { rules, limits } = hardRulesOf(style);
  const judgeBy = (test: (rule: Rule) => unknown): Judge =>
    judgeOf({ rules: rules.filter(({ rule }) => test(rule)), limits });
  const judge = judgeBy(() => true);
  const ofLine = judgeBy((rule) => rule.ofLine);
  // What these rules find in some of the voices, no other voice can mend.
  const ofFewVoices = judgeBy((rule) => rule.concerns);

  /** What makes a jump unlawful, as narrowly as that can be said. Null if it is lawful. */
  function faultOf(source: Slot, from: Sonority, landing: Slot, next: Sonority, afterBreath: boolean): Trait | null {
    // The given voices always count, since they may excuse a fault.
    const given = givenVoices(from) | givenVoices(next);
    const fewest = (own: Judge): VoiceSet | undefined =>
      FEWEST_FIRST.find(
        (voices) =>
          (voices & given) === given &&
          own.motion(
            only(from, voices | (1 << DESCANT)),
            only(next, voices | (1 << DESCANT)),
            afterBreath,
            Infinity,
          ) === FORBIDDEN,
      );
    if (judge.motion(from, next, afterBreath, Infinity) < FORBIDDEN) {
      const chords = judge.chords(
        { harmony: from.harmony, moment: source },
        { harmony: next.harmony, moment: landing },
      );
      return chords === FORBIDDEN ? chordAnd(0) : null;
    }
    const line = fewest(ofLine);
    if (line !== undefined) return pitchesOf(line);
    // Within one chord, a seventh may be handed to another voice.
    return chordAnd((from.harmony.root === next.harmony.root ? undefined : fewest(ofFewVoices)) ?? ALL_VOICES);
  }

  return slots.flatMap((source) =>
    source.jumps.map(({ to, afterBreath }): Demand => {
      const landing = slots[indexAt(slots, to)];
      const known = new Map<string, SideRow>();
      // One row bars every pair of voicings that has the same fault. A row for each pair would give a far weaker bound.
      function bar(from: Sonority, next: Sonority): void {
        const trait = faultOf(source, from, landing, next, afterBreath);
        if (!trait) return;
        const [left, right] = [trait(from), trait(next)];
        const tallies = [
          { slot: source, weight: 1, voicing: (other: Sonority) => trait(other) === left },
          { slot: landing, weight: 1, voicing: (other: Sonority) => trait(other) === right },
        ];
        if (!known.has(`${left} > ${right}`)) known.set(`${left} > ${right}`, { tallies, bound: 1 });
      }
      return {
        id: JUMP,
        wish: "keep the rules on the jump at a repeat",
        slot: source,
        price: BREAK,
        rows(offered) {
          for (const from of offered(source)) for (const next of offered(landing)) bar(from, next);
          return [...known.values()];
        },
      };
    }),
  );
}
