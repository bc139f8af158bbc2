import { slotsOf, type Jump, type Slot } from "../analysis/slots.ts";
import { foreignNote } from "../rules/catalog/foreign-note.ts";
import type { Fault } from "../rules/faults.ts";
import { harmonyVoicesOf } from "../score/choir.ts";
import { endOf, indexAt, overlaps, QUARTER, type Score } from "../score/score.ts";
import { positionAt, positionLabel } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { JUMP } from "../solver/demands/jumps.ts";
import { cannotBeMet, type Found } from "../solver/milp/found.ts";
import type { Demand } from "../solver/milp/side-rows.ts";
import type { Problem } from "../solver/problem.ts";
import { solverFor } from "../solver/solve.ts";
import type { Style } from "../styles/style.ts";
import { keyLabel } from "../theory/key.ts";
import { capital, listOf } from "../theory/prose.ts";
import { oracleOf } from "./feasibility.ts";
import { covers, pinsOf, withOnly, type Pin } from "./pins.ts";

/** Why a piece has no harmonization. Times are in quarter notes. */
export interface Conflict {
  /** The first place that no lawful setting reaches. */
  readonly time: number;
  readonly bar: number;
  readonly beat: number;
  /** These pins cannot all hold, and without any one of them the others can. */
  readonly pins: readonly { readonly time: number; readonly voice: Voice | "chord" }[];
  /** Rules which, if broken, would let them hold. */
  readonly rules: readonly string[];
  readonly message: string;
}

/** Free slots on each side of the pins, which must be set too. */
const MARGIN = 2;

/** Explains why no setting gets to a slot, or if a jump is given, from the slot across that jump. Null if one does. */
export function explain(score: Score, slots: readonly Slot[], style: Style, stuck: Slot, jump?: Jump): Conflict | null {
  const { passable, obstacles } = oracleOf(style);
  const all = pinsOf(score);

  /** The slots that some pins bear on, in the order of singing. */
  function route(own: readonly Slot[], pins: readonly Pin[], margin = MARGIN): Slot[] {
    const from = (time: number, among: readonly Pin[]): number =>
      Math.max(indexAt(own, Math.min(time, ...among.map((pin) => pin.start))) - margin, 0);
    const to = (time: number, among: readonly Pin[]): number =>
      indexAt(own, Math.max(time, ...among.map((pin) => endOf(pin) - 1))) + margin + 1;
    if (!jump) return own.slice(from(stuck.start, pins), to(stuck.start, pins));
    const nearLanding = (pin: Pin): boolean =>
      endOf(pin) > jump.to && (pin.start > stuck.start || pin.start - jump.to < stuck.start - pin.start);
    const [landing, ...rest] = own.slice(indexAt(own, jump.to), to(jump.to, pins.filter(nearLanding)));
    const before = own.slice(
      from(
        stuck.start,
        pins.filter((pin) => !nearLanding(pin)),
      ),
      indexAt(own, endOf(stuck) - 1) + 1,
    );
    return [...before, { ...landing, afterBreath: jump.afterBreath }, ...rest];
  }

  // A pin means less alone than among its neighbours: a passing note is one no longer. So the search starts with the
  // pins as they stand in the piece, and only then proves its answer on a score that has nothing else.
  const inPlace = (pins: readonly Pin[]): Slot[] => route(slots, pins).map((slot) => unpinned(score, slot, pins));
  const alone = (pins: readonly Pin[]): Slot[] =>
    route(slotsOf(withOnly(score, pins), style.pace, style.texture), pins);

  function nearest(arrange: typeof alone): Pin[] | null {
    for (let reach = 1; ; reach *= 2) {
      const near = route(slots, [], reach).filter((slot) => jump ?? (reach > 4 || slot.start <= stuck.start));
      const pins = all.filter((pin) => near.some((slot) => overlaps(slot, pin)));
      if (!passable(arrange(pins))) return pins;
      if (reach > slots.length) return null;
    }
  }

  function fewest(pins: readonly Pin[], arrange: typeof alone): readonly Pin[] {
    const kept = pins.reduce((rest, pin) => {
      const others = rest.filter((other) => other !== pin);
      return passable(arrange(others)) ? rest : others;
    }, pins);
    return kept.length < pins.length ? fewest(kept, arrange) : kept;
  }

  const near = nearest(inPlace);
  const core = near && fewest(near, inPlace);
  const start = core && !passable(alone(core)) ? core : nearest(alone);
  // Words on unpinned notes can also force a chord, and then the pins fail only where they stand.
  const pins = start ? fewest(start, alone) : core;
  if (!pins) return null;
  const faults = obstacles((start ? alone : inPlace)(pins));
  const where = jump
    ? `the jump from ${positionLabel(score, stuck.start)} to ${positionLabel(score, jump.to)}`
    : positionLabel(score, stuck.start);
  return {
    time: stuck.start / QUARTER,
    ...positionAt(score, stuck.start),
    pins: pins.map(({ start: time, voice }) => ({ time: time / QUARTER, voice })),
    rules: faults ? [...new Set(faults.map(({ rule }) => rule.id))] : [foreignNote.id],
    message: `No harmonization gets past ${where}: ${reason(score, pins, faults, stuck, style)}`,
  };
}

function unpinned(score: Score, slot: Slot, pins: readonly Pin[]): Slot {
  const given = slot.given.map((note, voice) =>
    covers(pins, harmonyVoicesOf(score)[voice], slot.start) ? note : null,
  );
  const descant = covers(pins, "descant", slot.start) ? slot.descant : null;
  return {
    ...slot,
    given,
    descant,
    ...(!covers(pins, "chord", slot.start) && { pinnedChord: null, pinnedFigures: null }),
  };
}

function reason(
  score: Score,
  pins: readonly Pin[],
  faults: readonly Fault[] | null,
  stuck: Slot,
  style: Style,
): string {
  const chord = stuck.pinnedChord?.symbol ?? stuck.pinnedChord?.numeral;
  if (chord && style.vocabulary(stuck).length === 0) return `the ${style.name} style does not have the chord ${chord}.`;
  const times = [...new Set(pins.map(({ start }) => start))];
  const named = times.map((time) => {
    const labels = listOf(pins.filter(({ start }) => start === time).map(({ label }) => label));
    return times.length > 1 ? `${labels} (${positionLabel(score, time)})` : labels;
  });
  const rules = [...new Set(faults?.map(({ rule }) => rule))];
  if (pins.length > 0 && rules.every((rule) => rule === foreignNote)) {
    const key = keyLabel(stuck.pinnedChord?.key ?? stuck.key);
    return pins.some(({ voice }) => voice === "chord")
      ? `${listOf(named)} do not go together in ${key}.`
      : `no chord of the ${style.name} style in ${key} fits ${listOf(named)}.`;
  }
  const subject =
    pins.length === 0
      ? "the settings leave no way"
      : `${named.join(", then ")} cannot ${pins.length === 1 ? "be set" : pins.length === 2 ? "both hold" : "all hold"}`;
  return `${subject} without breaking a rule. ${rules.map((rule) => `${capital(rule.name)}: ${rule.explanation}`).join(" ")}`.trim();
}

/** The conflict of demands that were not met. It is called impossible only when that is proved. */
function unmetConflict(score: Score, unmet: readonly Demand[], proved: boolean): Conflict {
  const [{ slot }] = unmet;
  const wishes = listOf([...new Set(unmet.map(({ wish }) => wish))]);
  return {
    time: slot.start / QUARTER,
    ...positionAt(score, slot.start),
    pins: [],
    rules: [...new Set(unmet.map(({ id }) => id))],
    message: `${proved ? "No setting can" : "No setting was found that can"} ${wishes}, with these pins, rules and other demands.`,
  };
}

/** Pins that clash across a repeat are named like any others. */
export function demandConflict({ score, slots, style }: Problem, found: Found): Conflict {
  const across = ({ id, slot }: Demand): Conflict[] =>
    id === JUMP ? slot.jumps.flatMap((jump) => explain(score, slots, style, slot, jump) ?? []) : [];
  return found.unmet.flatMap(across)[0] ?? unmetConflict(score, found.unmet, cannotBeMet(found));
}

/** What keeps a piece from a lawful setting, if anything does. */
export function conflictIn(problem: Problem): Conflict | null {
  const { score, slots, style } = problem;
  const { deadEnd, best } = solverFor(problem);
  if (deadEnd) return explain(score, slots, style, deadEnd);
  const found = best?.();
  return found?.unmet.length ? demandConflict(problem, found) : null;
}
