import { cadenceOf, type Cadence } from "../analysis/cadences.ts";
import type { InKeys } from "../analysis/in-keys.ts";
import { givenNote } from "../analysis/moment.ts";
import { figureOf, type Figure } from "../analysis/non-chord-tones.ts";
import type { Sounding } from "../analysis/slots.ts";
import { hasChord, NON_CHORD_TONE } from "../analysis/sonority.ts";
import { incompleteChord } from "../rules/catalog/incomplete-chord.ts";
import { faultsIn, type Fault } from "../rules/faults.ts";
import { harmonyVoicesOf } from "../score/choir.ts";
import { QUARTER, type Score } from "../score/score.ts";
import type { Settings } from "../score/settings.ts";
import type { Voice } from "../score/voice.ts";
import { checkerOf } from "../styles/standard.ts";
import type { Style } from "../styles/style.ts";
import { keyName } from "../theory/key.ts";
import { eventsOf } from "./events.ts";
import { findingOf, type Finding } from "./findings.ts";
import { hear } from "./hear.ts";
import { unfinishedIn, type Unfinished } from "./unfinished.ts";

/** What a teacher would write on a score. Times and lengths are in quarter notes. */
export interface Analysis {
  readonly findings: readonly Finding[];
  /** Empty once every voice is written. */
  readonly unfinished: readonly Unfinished[];
  /** One for each change of chord, where enough voices are written to tell. */
  readonly chords: readonly {
    readonly time: number;
    readonly length: number;
    readonly key: string;
    readonly chord: string;
    /** The symbol that the user wrote. Where it has no numeral, `chord` is empty. */
    readonly symbol?: string;
    /** Where the key changes: the chord's numeral in the key before. */
    readonly pivot?: string;
  }[];
  readonly nonChordTones: readonly { readonly time: number; readonly voice: Voice; readonly kind: Figure }[];
  readonly cadences: readonly { readonly time: number; readonly key: string; readonly kind: Cadence }[];
}

/** Leaves out what cannot be said until the missing voices are written. */
function faultsOfWritten(setting: readonly Sounding[], style: Style): Fault[] {
  const unfinished = ({ slot }: Sounding): boolean => slot.given.includes(null);
  return faultsIn(setting, style).filter(({ rule, to }) => !(rule === incompleteChord && unfinished(to)));
}

/** Analyses a score as it is written, finished or not, and finds its faults. `settings` take the place of its own. */
export function check(score: Score, settings: Settings = {}): Analysis {
  const style = checkerOf(score, settings);
  const { setting } = hear(score, style);
  const chords = setting.filter(({ sonority }) => hasChord(sonority));
  return {
    findings: eventsOf(faultsOfWritten(setting, style))
      .map((fault) => findingOf(score, fault))
      .sort((a, b) => a.time - b.time),
    unfinished: unfinishedIn(score),
    chords: changesOf(chords),
    nonChordTones: chords.flatMap(({ slot, sonority }, i) =>
      sonority.notes.flatMap((note, voice) => {
        const given = givenNote(slot, voice);
        const goesOn =
          given && given.start < slot.start && chords[i - 1]?.sonority.notes[voice]?.member === NON_CHORD_TONE;
        if (!given || note?.member !== NON_CHORD_TONE || note.foreign || goesOn) return [];
        return { time: slot.start / QUARTER, voice: harmonyVoicesOf(score)[voice], kind: figureOf(given, slot.start) };
      }),
    ),
    cadences: chords.flatMap(({ slot, sonority }, i) => {
      if (!slot.closes) return [];
      const end = setting.findIndex((other) => other.slot === slot);
      const phrase = setting.slice(Math.max(end - 32, 0), end + 1).filter((other) => other.slot.phrase === slot.phrase);
      const { key } = sonority.harmony;
      const kind = cadenceOf(
        phrase.map((other) => other.sonority),
        key,
      );
      const arrival = chords.findLast((other, k) => k <= i && !other.sonority.struck) ?? { slot, sonority };
      return kind ? { time: arrival.slot.start / QUARTER, key: keyName(key), kind } : [];
    }),
  };
}

export function changesOf(chords: InKeys["setting"]): Analysis["chords"] {
  const changes: Analysis["chords"][number][] = [];
  chords.forEach(({ slot, sonority, pivot }) => {
    const { key, label: numeral } = sonority.harmony;
    const [time, length] = [slot.start / QUARTER, slot.length / QUARTER];
    const last = changes.at(-1);
    const symbol = sonority.harmony.symbol?.text;
    if (last?.chord === numeral && last.symbol === symbol && (sonority.struck || !slot.onset))
      changes[changes.length - 1] = { ...last, length: time + length - last.time };
    else
      changes.push({
        time,
        length,
        key: keyName(key),
        chord: numeral,
        ...(symbol && { symbol }),
        ...(pivot && { pivot }),
      });
  });
  return changes;
}
