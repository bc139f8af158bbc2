import { sameKey } from "../theory/key.ts";
import { analyse, linked, type Ear } from "./analyse.ts";
import { harmoniesOfMark, type Harmony } from "./harmony.ts";
import type { KeyedChord } from "./local-key-cues.ts";
import { readInLocalKeys, type KeyCosts } from "./local-keys.ts";
import type { Placed } from "./moment.ts";
import type { Sounding } from "./slots.ts";
import { hasChord } from "./sonority.ts";
import type { Vertical } from "./verticals.ts";

/** The one analysis of a written piece. Each harmony is the numeral that its label shows, in its local key. */
export interface InKeys {
  /** Each in its local key. */
  readonly verticals: readonly Vertical[];
  readonly setting: readonly (Sounding & { readonly pivot?: string })[];
}

/** A chord as it is struck, and its place in the setting. */
export type Chord = Placed & Pick<KeyedChord, "settled" | "sung"> & { readonly index: number };

/** Another name for a chord, in the same use if it is a six-four. */
function renamed(harmony: Harmony, name: Harmony): Harmony {
  if (!harmony.sixFour || harmony === name || name.symbol) return name;
  return harmoniesOfMark({ numeral: name.label }, name.key).find(({ sixFour }) => sixFour === harmony.sixFour) ?? name;
}

/** The chords as they are struck. One that the score names rightly keeps that name. */
export function progressionOf(setting: readonly Sounding[], verticals?: readonly Vertical[]): Chord[] {
  return setting.flatMap(({ slot, sonority }, index) => {
    if (!hasChord(sonority) || sonority.struck) return [];
    const { harmony } = sonority;
    const named = verticals?.[index].named ?? [];
    const name = named.includes(harmony) ? harmony : named.find(({ sound }) => sound === harmony.sound);
    // It closes its phrase if it is held to the end.
    let last = index;
    while (setting[last + 1]?.sonority.struck) last++;
    const { closes } = setting[last].slot;
    const moment = closes === slot.closes ? slot : { ...slot, closes };
    const sung = setting
      .slice(index, last + 1)
      .flatMap((own) => own.sonority.notes.flatMap((note) => note?.tone ?? []));
    return { harmony: name ? renamed(harmony, name) : harmony, moment, sung, settled: !!name, index };
  });
}

/** Hears the chords, finds their keys, and then hears them again in those keys. */
export function analyseInKeys(written: readonly Vertical[], ear: Ear, modulates: boolean, costs?: KeyCosts): InKeys {
  const atHome = analyse(written, ear);
  const first = progressionOf(atHome, written);
  const readings = readInLocalKeys(first, modulates, costs);
  let next = 0;
  const verticals = written.map((vertical, i) => {
    if (first[next]?.index === i) next++;
    const { slot } = vertical;
    const key = hasChord(atHome[i].sonority) && !slot.pinnedChord ? readings[next - 1].key : slot.key;
    return sameKey(key, slot.key) ? vertical : { ...vertical, slot: { ...slot, key } };
  });
  const heard = verticals.every((vertical, i) => vertical === written[i]) ? atHome : analyse(verticals, ear);

  const chords = progressionOf(heard, verticals);
  const names = readInLocalKeys(chords, false, costs);
  const nameAt = new Map(chords.map((chord, i) => [chord.index, { ...names[i], heard: chord.harmony }]));
  let harmony: Harmony;
  const setting = heard.map(({ slot, sonority }, i) => {
    const name = nameAt.get(i);
    if (!sonority.struck) harmony = name ? renamed(name.heard, name.read) : sonority.harmony;
    return { slot, sonority: { ...sonority, harmony } };
  });
  return { verticals, setting: linked(setting).map((sounding, i) => ({ ...sounding, pivot: nameAt.get(i)?.pivot })) };
}
