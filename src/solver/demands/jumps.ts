import { only } from "../../rules/faults.ts";
import { judgeOf } from "../../rules/judge.ts";
import type { Slot } from "../../rules/slots.ts";
import { ALL_VOICES, countVoices, givenVoices, type Sonority, type VoiceSet } from "../../rules/sonority.ts";
import { FORBIDDEN, type Style } from "../../rules/style.ts";
import { BREAK, hardRulesOf } from "../../rules/styles/lenient.ts";
import { indexAt } from "../../score/score.ts";
import type { Demand, SideRow } from "../side-rows.ts";

export const JUMP = "repeat";

const FEWEST_FIRST = Array.from({ length: ALL_VOICES + 1 }, (_, voices) => voices).sort(
  (a, b) => countVoices(a) - countVoices(b),
);

/** The jump back at a repeat sign, and into each later ending, keeps the style's hard rules. */
export function jumpDemands(slots: readonly Slot[], style: Style): Demand[] {
  const { rules, limits } = hardRulesOf(style);
  const judge = judgeOf({ rules, limits });
  // What these rules find in some of the voices, no other voice can mend.
  const narrow = judgeOf({ rules: rules.filter(({ rule }) => rule.concerns), limits });

  return slots.flatMap((source) =>
    source.jumps.map(({ to, afterBreath }): Demand => {
      const landing = slots[indexAt(slots, to)];
      const known = new Map<string, SideRow>();

      /** The fewest voices that make the jump unlawful between these two chords, or null if it is lawful. */
      function culprits(from: Sonority, next: Sonority): VoiceSet | null {
        const [before, after] = [
          { harmony: from.harmony, moment: source },
          { harmony: next.harmony, moment: landing },
        ];
        if (judge.chords(before, after) === FORBIDDEN) return 0;
        if (judge.motion(from, next, afterBreath, Infinity) < FORBIDDEN) return null;
        // Within one chord a seventh may be handed to another voice.
        if (from.harmony.root === next.harmony.root) return ALL_VOICES;
        const given = givenVoices(from) | givenVoices(next);
        const fails = (voices: VoiceSet): boolean =>
          narrow.motion(only(from, voices | given), only(next, voices | given), afterBreath, Infinity) === FORBIDDEN;
        return (!from.struck && FEWEST_FIRST.find(fails)) || ALL_VOICES;
      }

      return {
        id: JUMP,
        wish: "keep the rules on the jump at a repeat",
        slot: source,
        price: BREAK,
        // One row bars every pair of voicings that has the same fault, which a row for each pair would do far more weakly.
        rows(offered) {
          const arrivals = offered(landing);
          for (const from of offered(source)) {
            for (const next of arrivals) {
              const voices = culprits(from, next);
              if (voices === null) continue;
              const [left, right] = [trait(from, voices), trait(next, voices)];
              if (known.has(`${left} > ${right}`)) continue;
              known.set(`${left} > ${right}`, {
                tallies: [
                  { slot: source, weight: 1, voicing: (other) => trait(other, voices) === left },
                  { slot: landing, weight: 1, voicing: (other) => trait(other, voices) === right },
                ],
                bound: 1,
              });
            }
          }
          return [...known.values()];
        },
      };
    }),
  );
}

function trait({ harmony, notes, struck }: Sonority, voices: VoiceSet): string {
  const pitches = (own: Sonority["notes"]): string =>
    `${own.map((note, voice) => (voices & (1 << voice) ? note?.midi : ""))}`;
  return `${harmony.id} ${pitches(notes)} ${struck && pitches(struck.notes)}`;
}
