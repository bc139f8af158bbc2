import { givenNote } from "../rules/moment.ts";
import { FORBIDDEN, type Ruling, type Style } from "../rules/style.ts";
import { QUARTER, VOICES, type Score, type Voice } from "../score/score.ts";
import { positionAt, positionLabel } from "../score/timeline.ts";
import { keyLabel } from "../theory/key.ts";
import { pitchLabel } from "../theory/pitch.ts";
import { engineOf, type Engine, type Layer } from "./graph.ts";
import { nextLayer } from "./presolve.ts";
import type { Slot } from "./slots.ts";

/** Why a piece has no harmonization. Times are in quarter notes. */
export interface Conflict {
  /** The first place that no lawful setting reaches. */
  readonly time: number;
  readonly bar: number;
  readonly beat: number;
  /** The pins there and just before. */
  readonly pins: readonly { readonly time: number; readonly voice: Voice | "chord" }[];
  /** Rules which, if broken, would let the music go on. */
  readonly rules: readonly string[];
  readonly message: string;
}

/** How many slots before the dead end are set again in the search for its cause. */
const LOOK_BACK = 2;

/** Explains the empty last layer of a forward pass. */
export function explain(score: Score, layers: readonly Layer[]): Conflict {
  const { slot, engine } = layers[layers.length - 1];
  const { style } = engine;
  const alone = nextLayer(undefined, slot, engine).groups.length === 0;
  const first = alone ? layers.length - 1 : Math.max(layers.length - 1 - LOOK_BACK, 0);
  const slots = layers.slice(first).map((layer) => layer.slot);
  const culprits = rulesInTheWay(alone ? undefined : layers[first - 1], slots, engine);

  const here = pinsLabel(slot);
  const subject = here
    ? `${here} cannot be ${alone ? "set" : "reached from what comes before"}`
    : "the music cannot go on";
  const reason = culprits
    ? `${subject} without breaking a rule. ${culprits.map(({ rule }) => `${capital(rule.name)}: ${rule.explanation}`).join(" ")}`
    : noChordReason(slot, style);
  return {
    time: slot.start / QUARTER,
    ...positionAt(score, slot.start),
    pins: pinsIn(slots),
    rules: culprits?.map(({ rule }) => rule.id) ?? ["vocabulary"],
    message: `No harmonization gets past ${positionLabel(score, slot.start)}: ${reason}`,
  };
}

/** A set of hard rules, none of them spare, without which the slots can be set. Null if no such set exists. */
function rulesInTheWay(before: Layer | undefined, slots: readonly Slot[], { style, costs }: Engine): Ruling[] | null {
  const passable = (dropped: readonly Ruling[]): boolean => {
    const engine = engineOf({ ...style, rules: style.rules.filter((ruling) => !dropped.includes(ruling)) }, costs);
    return slots.reduce((layer, slot) => nextLayer(layer, slot, engine), before)?.groups.length !== 0;
  };
  // Rules of motion go first: they are the likelier cause, and dropping them does not multiply the voicings.
  const hard = style.rules
    .filter(({ cost }) => cost === FORBIDDEN)
    .sort((a, b) => +!!a.rule.sonority - +!!b.rule.sonority);
  const needed = hard.findIndex((_, i) => passable(hard.slice(0, i + 1)));
  if (needed < 0) return null;
  return hard.slice(0, needed).reduce(
    (dropped, ruling) => {
      const fewer = dropped.filter((other) => other !== ruling);
      return passable(fewer) ? fewer : dropped;
    },
    hard.slice(0, needed + 1),
  );
}

function noChordReason(slot: Slot, style: Style): string {
  const notes = pinsLabel({ ...slot, pinnedChord: null });
  const chord = slot.pinnedChord?.numeral;
  if (!chord) return `no chord of the ${style.name} style in ${keyLabel(slot.key)} fits ${notes || "here"}.`;
  if (style.vocabulary(slot).length === 0) return `the ${style.name} style does not have the chord ${chord}.`;
  return `the chord ${chord} in ${keyLabel(slot.pinnedChord?.key ?? slot.key)} does not fit ${notes || "here"}.`;
}

function pinsLabel(slot: Slot): string {
  const notes = VOICES.flatMap((voice, i) => {
    const note = givenNote(slot, i);
    return slot.given[i] ? [`the ${voice}'s ${note ? pitchLabel(note.pitch) : "rest"}`] : [];
  });
  const chord = slot.pinnedChord ? [`the chord ${slot.pinnedChord.numeral}`] : [];
  return new Intl.ListFormat("en-GB").format([...notes, ...chord]);
}

function pinsIn(slots: readonly Slot[]): Conflict["pins"] {
  const pins = slots.flatMap((slot): Conflict["pins"] => [
    ...VOICES.flatMap((voice, i) =>
      slot.given[i] ? [{ time: (givenNote(slot, i) ?? slot).start / QUARTER, voice }] : [],
    ),
    ...(slot.pinnedChord ? [{ time: slot.pinnedChord.start / QUARTER, voice: "chord" as const }] : []),
  ]);
  return [...new Map(pins.map((pin) => [`${pin.time} ${pin.voice}`, pin])).values()];
}

function capital(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
