import type { Harmony } from "../analysis/harmony.ts";
import type { Sounding } from "../analysis/slots.ts";
import { ALL_VOICES, DESCANT, NON_CHORD_TONE, noteIn, type VoiceSet } from "../analysis/sonority.ts";
import { foreignNote } from "../rules/catalog/foreign-note.ts";
import type { Fault } from "../rules/faults.ts";
import { choirOf, harmonyVoicesOf, voiceLabel } from "../score/choir.ts";
import { endOf, QUARTER, type Score } from "../score/score.ts";
import { hasWrittenSymbols } from "../score/symbol-row.ts";
import { positionAt, timeline } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { symbolOf } from "../theory/chord-symbol.ts";
import { numeralParts } from "../theory/numeral.ts";
import { pitchLabel, toneLabel } from "../theory/pitch.ts";
import { symbolLabel } from "../theory/symbol.ts";

/** A fault, for people. Times are in quarter notes. */
export interface Finding {
  readonly rule: string;
  /** A "warning" is a matter of taste, or something that the given line left no choice about. */
  readonly severity: "error" | "warning";
  /** Where the fault arrives. */
  readonly time: number;
  readonly bar: number;
  readonly beat: number;
  /** Where the move that makes it sets out: the same as `time` for a fault within one chord. */
  readonly since: number;
  readonly voices: readonly Voice[];
  /** Such as "Parallel fifths". */
  readonly title: string;
  readonly message: string;
}

export function capital(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

const LIST = new Intl.ListFormat("en-GB");

export function listOf(items: readonly string[]): string {
  return LIST.format(items);
}

/** Whoever wrote a symbol is answered in symbols. */
function chordLabel(score: Score, { numeral, symbol, label, key }: Harmony): string {
  if (symbol) return symbolLabel(symbol.text);
  if (hasWrittenSymbols(score)) return symbolOf(label, key);
  const { head, figures, applied } = numeralParts(numeral);
  return head + figures + applied;
}

function noteOf({ sonority }: Sounding, voice: number): string {
  const note = noteIn(sonority, voice);
  return note ? pitchLabel(note.pitch) : "a rest";
}

/** The voices of a set from the top down, each by its number and by its name. */
function voicesIn(score: Score, voices: VoiceSet): (readonly [number, Voice])[] {
  const all = [[DESCANT, "descant"] as const, ...harmonyVoicesOf(score).entries()];
  return all.filter(([voice]) => voices & (1 << voice));
}

/** What the voices do, as in "soprano G4 to A4, bass C3 to D3". */
function whatHappens(score: Score, { rule, voices, from, to }: Fault): string {
  const { harmony, notes, pinned } = to.sonority;
  const concerned = voicesIn(score, voices);
  const named = (voice: Voice): string => voiceLabel(choirOf(score), voice);
  if (rule === foreignNote) {
    const [[voice, id]] = concerned;
    const chord = `${pinned ? "the pinned chord " : ""}${chordLabel(score, harmony)}`;
    return notes[voice]?.member === NON_CHORD_TONE
      ? `the ${named(id)}'s ${noteOf(to, voice)} is not in ${chord}, which is ${harmony.tones.map(toneLabel).join("–")}`
      : `the ${named(id)} has ${noteOf(to, voice)}, but ${chord} stands on ${toneLabel(harmony.bass)}`;
  }
  if (voices === ALL_VOICES && harmony.tones.length > 0 && from.sonority.harmony.tones.length > 0)
    return (from === to ? [to] : [from, to]).map(({ sonority }) => chordLabel(score, sonority.harmony)).join(" to ");
  return concerned
    .map(([voice, id]) => `${named(id)} ${from === to ? "" : `${noteOf(from, voice)} to `}${noteOf(to, voice)}`)
    .join(", ");
}

export function findingOf(score: Score, fault: Fault): Finding {
  const { rule, error, voices, from, to } = fault;
  const jump = from !== to && from.slot.jumps.some((own) => own.to === to.slot.start);
  const ahead = jump && timeline(score).some((bar) => bar.start >= endOf(from.slot) && endOf(bar) <= to.slot.start);
  const how = !jump ? "" : ahead ? " on the jump into this ending" : " on the jump back at the repeat";
  return {
    rule: rule.id,
    severity: error ? "error" : "warning",
    time: to.slot.start / QUARTER,
    ...positionAt(score, to.slot.start),
    since: from.slot.start / QUARTER,
    voices: voicesIn(score, voices).map(([, id]) => id),
    title: capital(rule.name),
    message: `${capital(rule.name)}${how}: ${whatHappens(score, fault)}. ${rule.explanation}`,
  };
}
