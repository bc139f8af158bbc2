import { countVoices, type VoiceSet } from "../analysis/sonority.ts";
import { CONSECUTIVES } from "../rules/catalog/consecutives.ts";
import { SIX_FOUR_RULES } from "../rules/catalog/six-four.ts";
import type { Fault } from "../rules/faults.ts";

// One event is one finding: a fault is not listed beside another that accounts for it.

const ON_LEAPS = ["augmented-interval", "diminished-interval", "large-leap", "inner-leap"];

/** By the rule of a fault, those that follow from it in the same voices, at the same place or on the way to or from it. */
const ACCOUNTS_FOR: Readonly<Record<string, readonly string[]>> = {
  crossing: ["overlap"],
  "doubled-leading-tone": ["leading-tone", "falling-leading-tone", "incomplete-chord"],
  "doubled-dissonance": ["unresolved-seventh", "unresolved-suspension", "incomplete-chord"],
  vocabulary: [
    "incomplete-chord",
    "clash",
    "unresolved-seventh",
    "retrogression",
    "unraised-leading-tone",
    ...SIX_FOUR_RULES,
  ],
  misspelling: [...ON_LEAPS, "false-relation", "leading-tone"],
  "unraised-leading-tone": ["false-relation"],
  "six-four": SIX_FOUR_RULES,
  "six-four-doubling": ["six-four-resolution"],
};

/** The same for a move, which accounts only for other faults of that very move. */
const OUTRANKS: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(
    CONSECUTIVES.map(({ id }) => [id, ["direct-fifths", "direct-octaves", "accented-consecutives", "overlap"]]),
  ),
  "augmented-interval": ["large-leap", "inner-leap"],
  "large-leap": ["inner-leap", "diminished-interval"],
};

function within(voices: VoiceSet, others: VoiceSet): boolean {
  return (voices & ~others) === 0;
}

function accountsFor(cause: Fault, fault: Fault): boolean {
  const [causeId, id] = [cause.rule.id, fault.rule.id];
  if (fault.error && !cause.error) return false;
  if (OUTRANKS[causeId]?.includes(id)) return cause.to === fault.to && within(fault.voices, cause.voices);
  if (!ACCOUNTS_FOR[causeId]?.includes(id)) return false;
  const touches = cause.to === fault.to || cause.to === fault.from;
  // A second misuse is the same only if it is the same six-four's.
  if (causeId === id) return cause.to === fault.to;
  return touches && (cause.voices & fault.voices) !== 0;
}

/** A crossing that goes on from one chord to the next is still the one crossing. */
function goesOn(before: Fault, fault: Fault): boolean {
  const next = before.to.slot.start + before.to.slot.length === fault.to.slot.start;
  return fault.rule.id === "crossing" && before.rule === fault.rule && before.voices === fault.voices && next;
}

/** The wrong notes of one chord are one wrong chord. */
function joined(faults: readonly Fault[]): Fault[] {
  const result: Fault[] = [];
  for (const fault of faults) {
    const last = result.at(-1);
    const same = last?.rule === fault.rule && last.rule.id === "vocabulary" && last.to === fault.to;
    if (same)
      result[result.length - 1] = { ...last, voices: last.voices | fault.voices, error: last.error || fault.error };
    else result.push(fault);
  }
  return result;
}

export function eventsOf(all: readonly Fault[]): Fault[] {
  const faults = joined(all);
  const byEnd = new Map<number, Fault[]>();
  const byStart = new Map<number, Fault[]>();
  for (const fault of faults) {
    const { start, length } = fault.to.slot;
    byStart.set(start, [...(byStart.get(start) ?? []), fault]);
    byEnd.set(start + length, [...(byEnd.get(start + length) ?? []), fault]);
  }
  const order = new Map(faults.map((fault, i) => [fault, i - faults.length * countVoices(fault.voices)]));
  return faults.filter((fault) => {
    const near = [fault.from, fault.to].flatMap(({ slot }) => byStart.get(slot.start) ?? []);
    // Of two that account for each other, the one about the whole chord stays, or else the earlier.
    const yields = (cause: Fault): boolean =>
      accountsFor(cause, fault) && (cause.rule !== fault.rule || Number(order.get(cause)) < Number(order.get(fault)));
    return !near.some(yields) && !byEnd.get(fault.to.slot.start)?.some((before) => goesOn(before, fault));
  });
}
