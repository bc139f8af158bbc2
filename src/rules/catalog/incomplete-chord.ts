import type { Harmony } from "../../analysis/harmony.ts";
import type { Roles } from "../../analysis/roles.ts";
import {
  ALL_VOICES,
  countVoices,
  hasChord,
  inUnison,
  NO_VOICES,
  NON_CHORD_TONE,
  singersIn,
  voicesOn,
  voicesWhere,
  type Sonority,
  type Sung,
} from "../../analysis/sonority.ts";
import { MOST_VOICES } from "../../score/choirs.ts";
import { FIFTH, ROOT, SEVENTH, THIRD, tonesByNeed } from "../../theory/chord.ts";
import { PERFECT_FIFTH } from "../../theory/interval.ts";
import { oncePer } from "../../theory/once.ts";
import type { Rule } from "../rule.ts";

function sounds(sonority: Sonority, member: number): boolean {
  return voicesOn(sonority, member) !== NO_VOICES;
}

/** The members that four voices must sing, one bit each: the four most needed, but for a plain fifth in root position. */
const neededOf = oncePer((harmony: Harmony): number => {
  const { tones, bass, root } = harmony;
  const needed = tonesByNeed(harmony)
    .slice(0, MOST_VOICES)
    .filter((tone) => bass !== root || tone !== root + PERFECT_FIFTH);
  return needed.reduce((members, tone) => members | (1 << tones.indexOf(tone)), 0);
});

function lacksInFour(sonority: Sonority, { melody }: Roles): boolean {
  const needed = neededOf(sonority.harmony);
  let [wanted, present] = [0, 0];
  for (let member = ROOT; needed >> member; member++) {
    if (!(needed & (1 << member))) continue;
    wanted++;
    if (sounds(sonority, member)) present++;
  }
  // A voice on a non-chord tone cannot be asked for a note of the chord, and nor can the tune of a lead sheet.
  const spare = (note: Sung, voice: number): boolean =>
    voice === melody && !!sonority.harmony.symbol && !(needed & (1 << note.standsFor));
  const singers = countVoices(
    voicesWhere(sonority, (note, voice) => note.standsFor !== NON_CHORD_TONE && !spare(note, voice)),
  );
  return present < Math.min(wanted, singers);
}

/** Under a melody on the fifth, a seventh chord has room for its seventh or its third: G F D goes to C E C. */
function lacksInThree(sonority: Sonority): boolean {
  if (voicesWhere(sonority, (note) => note.standsFor === NON_CHORD_TONE)) return false;
  if (!sonority.harmony.numeral.seventh) return !sounds(sonority, THIRD);
  // A chord that the user has named needs no seventh to earn its name.
  if (sonority.pinned) return !sounds(sonority, THIRD) && !sounds(sonority, SEVENTH);
  return !(sounds(sonority, SEVENTH) && sounds(sonority, ROOT) && (sounds(sonority, THIRD) || sounds(sonority, FIFTH)));
}

export const incompleteChord: Rule = {
  id: "incomplete-chord",
  name: "incomplete chord",
  explanation:
    "A chord needs its root, its third and any seventh; only in root position may a perfect fifth be left out. Three voices need the third, or else the seventh.",
  sonority: (sonority, { roles }) => {
    const singers = sonority.struck || !hasChord(sonority) ? 0 : singersIn(sonority);
    if (singers < 3 || !(singers === 3 ? lacksInThree(sonority) : lacksInFour(sonority, roles))) return NO_VOICES;
    // Voices with little room may meet on one note, as on a low upbeat or the last chord.
    return (singers === 3 || roles.close) && inUnison(sonority) ? NO_VOICES : ALL_VOICES;
  },
};
