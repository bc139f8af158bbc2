import { LRUCache } from "lru-cache";
import type { Slot } from "../../analysis/slots.ts";
import type { Sonority } from "../../analysis/sonority.ts";
import type { Judge } from "../../rules/judge.ts";
import type { Setting } from "../../solver/realize/realize.ts";
import type { OrnamentCosts } from "../../styles/decoration.ts";
import { THIRD } from "../../theory/chord.ts";
import { keyName } from "../../theory/key.ts";
import { entry, idOf } from "../../theory/once.ts";
import { packed } from "../../theory/packed.ts";
import type { Beat } from "./beats.ts";
import { ornamentsFor, type Ornament, type Surroundings } from "./kinds.ts";

/** By amount of decoration: what is taken off the cost of each ornament, and what a beat without motion costs. */
const EAGERNESS = [0, -25, 12, 45];
const STILL_BEAT = [0, 25, 55, 90];
/** For each voice beyond the first that moves within a beat. */
const CROWDING = 14;
/** So great that a rule is broken only where the plain setting, for its pins' sake, breaks it too. */
export const NEVER_WORTH_IT = 10_000;

/** The 4-3 suspension is the one that a chorale is known by, above all on the way into a cadence. */
function charm({ kind, note }: Ornament, { leadsTo }: Slot): number {
  return kind === "suspension" && note.standsFor === THIRD ? (leadsTo ? 90 : 45) : 0;
}

/** One way to sing a beat. */
export interface Variant {
  /** One for each slot of the plain beat, or of its halves if it has an ornament. */
  readonly sonorities: readonly Sonority[];
  /** By voice, or empty. */
  readonly ornaments: readonly (Ornament | null)[];
  readonly cost: number;
}

export function sungAs({ plain, halves }: Beat, { sonorities, ornaments }: Variant): Setting {
  return halves && ornaments.length > 0
    ? halves.flat().map((part, i) => ({ ...part, sonority: sonorities[i] }))
    : plain;
}

function surroundings({ plain, before, after }: Beat, voice: number): Surroundings | null {
  const [{ sonority, key, slot }] = plain;
  const note = sonority.notes[voice];
  if (!note || voice === slot.roles.melody || plain.some((own) => own.sonority.notes[voice]?.given !== false))
    return null;
  const side = (other: Sonority | null): Surroundings["after"] => {
    const beside = other?.notes[voice];
    return other && beside ? { note: beside, harmony: other.harmony } : null;
  };
  const prepared = !before?.notes[voice]?.given;
  return {
    inBass: voice === slot.roles.bass,
    key,
    note,
    harmony: sonority.harmony,
    before: prepared ? side(before) : null,
    after: side(after),
  };
}

/** Stops once the cost has reached `enough`. */
function ruleCost(sonorities: readonly Sonority[], judge: Judge, enough: number): number {
  let cost = 0;
  for (let k = 0; k < sonorities.length && cost < enough; k++) {
    cost += judge.sonority(sonorities[k]);
    if (k > 0 && cost < enough) cost += judge.motion(sonorities[k - 1], sonorities[k], false, enough - cost - 1);
  }
  return cost;
}

/** An edit leaves most beats with the voicings that they had. */
const kept = new LRUCache<string, readonly Variant[]>({ max: 300 });

/** The lawful ways to sing a beat, the plain one first. */
export function variantsOf(beat: Beat, judge: Judge, costs: OrnamentCosts, amount: number): readonly Variant[] {
  const { plain, halves, before, after } = beat;
  const sonorities = plain.map(({ sonority }) => sonority);
  const still = halves && plain.length === 1;
  const unadorned: Variant = { sonorities, ornaments: [], cost: still ? STILL_BEAT[amount] : 0 };
  if (!halves) return [unadorned];
  const [{ key, slot }] = plain;
  const heard = halves.map((half) => half.map(({ sonority }) => idOf(sonority)).join("+"));
  const around = [judge, costs, before, after].map((it) => it && idOf(it));
  return [
    unadorned,
    ...entry(kept, `${heard} ${around} ${keyName(key)} ${slot.leadsTo} ${amount}`, (): readonly Variant[] => {
      const unavoidable = ruleCost(sonorities, judge, Infinity);
      const variants = combinationsFor(beat).map((ornaments): Variant => {
        const sung = ornamented(halves, ornaments);
        const price = ornaments.reduce(
          (sum, ornament, voice) =>
            ornament ? sum + costs[ornament.kind][voice] + CROWDING - EAGERNESS[amount] - charm(ornament, slot) : sum,
          still ? -CROWDING : 0,
        );
        const broken = Math.max(ruleCost(sung, judge, unavoidable + NEVER_WORTH_IT) - unavoidable, 0);
        return { sonorities: sung, ornaments, cost: price + broken };
      });
      return variants.filter(({ cost }) => cost < NEVER_WORTH_IT / 2);
    }),
  ];
}

/** Each has an ornament in some voice. */
function combinationsFor(beat: Beat): Variant["ornaments"][] {
  let combinations: Variant["ornaments"][] = [[]];
  for (const voice of beat.plain[0].slot.given.keys()) {
    const here = surroundings(beat, voice);
    const choices = [null, ...(here ? ornamentsFor(here) : [])];
    combinations = combinations.flatMap((others) => choices.map((choice) => [...others, choice]));
  }
  return combinations.slice(1);
}

/** Puts each suspension in the first half of a beat, and each other ornament in the second. */
function ornamented([first, second]: readonly Setting[], ornaments: Variant["ornaments"]): Sonority[] {
  let struck: Sonority | null = null;
  return [...first, ...second].map(({ sonority: plain }, i) => {
    const notes = plain.notes.map((note, voice) => {
      const ornament = ornaments[voice];
      return ornament && (ornament.kind === "suspension") === i < first.length ? ornament.note : note;
    });
    // Written out, since a spread would be slower, and would give the rules a second shape of object to deal with.
    const sonority: Sonority = {
      harmony: plain.harmony,
      notes: packed(notes),
      descant: plain.descant,
      pinned: plain.pinned,
      struck: struck ?? plain.struck,
    };
    struck ??= sonority.struck ?? sonority;
    return sonority;
  });
}
