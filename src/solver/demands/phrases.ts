import type { Harmony } from "../../analysis/harmony.ts";
import { givenNote } from "../../analysis/moment.ts";
import type { Slot } from "../../analysis/slots.ts";
import type { Sonority } from "../../analysis/sonority.ts";
import type { Score } from "../../score/score.ts";
import { positionAt } from "../../score/timeline.ts";
import { BREAK } from "../../styles/lenient.ts";
import { entry } from "../../theory/once.ts";
import { pitchName } from "../../theory/pitch.ts";
import type { Demand, SideRow, Tally } from "../milp/side-rows.ts";
import { triadOf } from "./difference.ts";

/** A phrase set differently has another chord in at least this share of its places. */
const DIFFERENT = 1 / 3;

type Phrase = readonly Slot[];
type Pair = readonly [Slot, Slot];

/** The phrases that come more than once: the same notes at the same times, in the melody or else the highest voice that is given throughout. */
function repeatedPhrases(slots: readonly Slot[]): Phrase[][] {
  const phrases: Slot[][] = [];
  for (const slot of slots) (phrases[slot.phrase] ??= []).push(slot);
  const byTune = new Map<string, Phrase[]>();
  for (const phrase of phrases.filter((own) => own.length > 1)) {
    const { roles, given } = phrase[0];
    const voice = [roles.melody, ...given.keys()].find((own) => phrase.every((slot) => givenNote(slot, own)));
    if (voice === undefined) continue;
    const notes = phrase.flatMap((slot) => givenNote(slot, voice) ?? []);
    const tune = `${voice} ${[...new Set(notes.map(({ start, pitch }) => `${start - phrase[0].start} ${pitchName(pitch)}`))]}`;
    byTune.set(tune, [...(byTune.get(tune) ?? []), phrase]);
  }
  return [...byTune.values()].filter((occurrences) => occurrences.length > 1);
}

/** The slots at the same place in two phrases, unless the user has pinned the chords of both. */
function pairsOf(first: Phrase, second: Phrase): Pair[] {
  return first.flatMap((slot): Pair[] => {
    const twin = second.find(({ start }) => start - second[0].start === slot.start - first[0].start);
    return twin && !(slot.pinnedChord && twin.pinnedChord) ? [[slot, twin]] : [];
  });
}

/** Makes a row for each pair of slots and each chord that is on offer in the first. */
function rowsByChord(
  pairs: readonly Pair[],
  nameOf: (harmony: Harmony) => string,
  make: (pair: Pair, has: (slot: Slot, weight: number) => Tally) => SideRow,
): (offered: (slot: Slot) => readonly Sonority[]) => SideRow[] {
  const known = new Map<string, SideRow>();
  return (offered) =>
    pairs.flatMap((pair) =>
      [...new Set(offered(pair[0]).map(({ harmony }) => nameOf(harmony)))].map((name) => {
        const key = `${pair[0].start} ${name}`;
        const has = (slot: Slot, weight: number): Tally => ({
          slot,
          weight,
          chord: (harmony) => nameOf(harmony) === name,
        });
        return entry(known, key, () => make(pair, has));
      }),
    );
}

function same(pairs: readonly Pair[]): Demand["rows"] {
  return rowsByChord(
    pairs,
    ({ sound }) => sound,
    ([first, second], has) => ({ tallies: [has(first, 1), has(second, -1)], bound: 0 }),
  );
}

/** Each pair has a helper, which is 1 where its chords agree. */
function different(pairs: readonly Pair[]): Demand["rows"] {
  const agreements = rowsByChord(pairs, triadOf, (pair, has) => ({
    tallies: pair.map((slot) => has(slot, 1)),
    helpers: [[pair, -1]],
    bound: 1,
  }));
  const total: SideRow = {
    tallies: [],
    helpers: pairs.map((pair) => [pair, 1]),
    bound: pairs.length - Math.ceil(DIFFERENT * pairs.length),
  };
  return (offered) => [...agreements(offered), total];
}

export function phraseDemands(score: Score, slots: readonly Slot[], wanted: "same" | "different"): Demand[] {
  const bar = ([{ start }]: Phrase): number => positionAt(score, start).bar;
  return repeatedPhrases(slots).flatMap((occurrences) =>
    occurrences.flatMap((later, i) =>
      occurrences.slice(0, wanted === "same" ? Math.min(i, 1) : i).map((earlier) => ({
        id: "repeated-phrase",
        wish: `give the phrases that start in bars ${bar(earlier)} and ${bar(later)} ${wanted === "same" ? "the same harmony" : "different harmonies"}`,
        slot: later[0],
        price: BREAK,
        rows: (wanted === "same" ? same : different)(pairsOf(earlier, later)),
      })),
    ),
  );
}
