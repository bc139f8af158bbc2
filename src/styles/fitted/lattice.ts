import type { Harmony } from "../../analysis/harmony.ts";
import type { Moment } from "../../analysis/moment.ts";
import { fitsAt, type Fits } from "../../analysis/pins-in-chord.ts";
import { keyName, type Key } from "../../theory/key.ts";
import { entry, oncePer } from "../../theory/once.ts";
import { packed } from "../../theory/packed.ts";
import { mod } from "../../theory/pitch.ts";
import { MELODY, type Style } from "../style.ts";
import { contextOf } from "./changes.ts";
import { classesIn, classOf, type ChordClass } from "./chord-classes.ts";
import { cuesOf } from "./cues.ts";
import type { Cue, FittedName } from "./features.ts";

/** A chord that can sound at a moment. */
export interface State {
  readonly harmony: Harmony;
  readonly chord: ChordClass;
  /** The pinned notes are all in it. */
  readonly consonant: boolean;
  /** It can only be held here from the moment before. */
  readonly heldOnly: boolean;
  /** 1 when a given soprano stands an octave above its bass, 2 for a fifth, else 0. */
  readonly perfect: number;
}

/** One moment of a piece as the chord model sees it. Fitting and harmonizing both work on these. */
export interface Column {
  readonly moment: Moment;
  readonly cue: Cue;
  readonly context: string;
  readonly classes: readonly ChordClass[];
  readonly states: readonly State[];
  /** The id, in this moment's key, of the chord of each state of the column before. */
  readonly sources: readonly number[];
}

const candidatesByKey = oncePer<Fits, Map<string, readonly State[]>>(() => new Map());

/** The chords that could sound with some pins, if each could be held from the moment before. */
function candidatesFor(fits: Fits, vocabulary: readonly Harmony[], key: Key): readonly State[] {
  return entry(candidatesByKey(fits), keyName(key), (): readonly State[] => {
    const states: State[] = [];
    for (let i = 0; i < vocabulary.length; i++) {
      const [harmony, struck] = [vocabulary[i], fits.struck[i]];
      const fit = struck ?? fits.held(harmony);
      if (!fit) continue;
      const soprano = struck?.notes[MELODY];
      const above = soprano ? mod(soprano.tone - harmony.bass, 12) : -1;
      states.push({
        harmony,
        chord: classOf(harmony, key),
        consonant: fit.figures.length === 0,
        heldOnly: !struck,
        perfect: above < 2 ? above + 1 : 0,
      });
    }
    return states;
  });
}

export function columnsOf(moments: readonly Moment[], name: FittedName, vocabularyAt: Style["vocabulary"]): Column[] {
  return columnsIn(moments, cuesOf(moments, name), vocabularyAt);
}

/** For a stretch of a piece. `cueAt` counts from the start of the stretch. */
export function columnsIn(
  moments: readonly Moment[],
  cueAt: (index: number) => Cue,
  vocabularyAt: Style["vocabulary"],
): Column[] {
  let states: readonly State[] = [];
  return moments.map((moment, i) => {
    const vocabulary = vocabularyAt(moment);
    const classes = classesIn(moment.key);
    const sources = packed(states.map(({ harmony }) => classOf(harmony, moment.key).id));
    const held = new Uint8Array(classes.length);
    if (!moment.opens) for (const id of sources) held[id] = 1;
    // The first harmony of a class stands for it.
    const taken = new Uint8Array(classes.length);
    states = candidatesFor(fitsAt(moment, vocabulary), vocabulary, moment.key).filter(
      ({ chord: { id }, heldOnly }) => (!heldOnly || held[id] > 0) && taken[id]++ === 0,
    );
    return { moment, cue: cueAt(i), context: contextOf(moment), classes, states, sources };
  });
}
