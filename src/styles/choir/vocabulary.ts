import { harmoniesOf, inEveryPosition, type Harmony } from "../../analysis/harmony.ts";
import type { Roles } from "../../analysis/roles.ts";
import { numeralText } from "../../theory/numeral.ts";
import { entry, oncePer } from "../../theory/once.ts";
import type { Style } from "../style.ts";
import { takesSixFoursFreely } from "./rules.ts";

function positionsOf({ label, key, numeral }: Harmony): Harmony[] {
  return (numeral.name ? [label] : inEveryPosition(label)).flatMap((text) => harmoniesOf(text, key));
}

function withoutSeventh({ numeral, key }: Harmony): Harmony {
  return harmoniesOf(numeralText({ ...numeral, seventh: null, inversion: 0 }), key)[0];
}

function joined(own: readonly Harmony[], more: readonly Harmony[], sixFours: boolean): Harmony[] {
  const sounds = new Set(own.map(({ sound }) => sound));
  return [...own, ...new Set(more.filter(({ sound, sixFour }) => !sounds.has(sound) && (sixFours || !sixFour)))];
}

/** Where a six-four may stand anywhere, its uses need not be told apart. */
function oneUseEach(harmonies: readonly Harmony[]): Harmony[] {
  return harmonies.filter((harmony) => !harmony.sixFour || harmony === harmoniesOf(harmony.label, harmony.key)[0]);
}

/** A style's chords for a choir: every position of its triads where there is no bass, and of any chord that is kept. */
export function vocabularyFor(vocabulary: Style["vocabulary"], roles: Roles): Style["vocabulary"] {
  const freely = takesSixFoursFreely(roles);
  const known = oncePer<readonly Harmony[], Map<string, readonly Harmony[]>>(() => new Map());
  return (moment) => {
    const own = vocabulary(moment);
    const kept = moment.keptChord?.harmony;
    if (moment.pinnedChord || moment.pinnedFigures || !(freely || kept)) return own;
    const sixFours = !moment.opens && !moment.closes;
    return entry(known(own), `${kept?.id} ${sixFours}`, (): readonly Harmony[] => {
      const triads = freely ? own.filter(({ numeral }) => !numeral.seventh && numeral.quality !== "diminished") : [];
      const more = [...triads, ...(!kept ? [] : kept.numeral.name ? [kept] : [kept, withoutSeventh(kept)])];
      const all = joined(own, more.flatMap(positionsOf), sixFours);
      return freely ? oneUseEach(all) : all;
    });
  };
}
