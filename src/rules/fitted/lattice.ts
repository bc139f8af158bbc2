import { mod, toneOf } from "../../theory/pitch.ts";
import type { Harmony } from "../harmony.ts";
import { givenNote, type Moment } from "../moment.ts";
import { fitterAt } from "../pins-in-chord.ts";
import { SOPRANO } from "../sonority.ts";
import type { Style } from "../style.ts";
import { contextOf } from "./changes.ts";
import { classesIn, classOf, type ChordClass } from "./chord-classes.ts";
import { cuesOf, type Cue, type FittedName } from "./features.ts";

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

export function columnsOf(moments: readonly Moment[], name: FittedName, vocabularyAt: Style["vocabulary"]): Column[] {
  const cues = cuesOf(moments, name);
  let before: readonly State[] = [];
  return moments.map((moment, i) => {
    const vocabulary = vocabularyAt(moment);
    const sources = before.map(({ harmony }) => classOf(harmony, moment.key).id);
    const soprano = givenNote(moment, SOPRANO);
    const tone = soprano && toneOf(soprano.pitch);
    const fitPins = fitterAt(moment, vocabulary);
    const states = new Map<ChordClass, State>();
    for (const harmony of vocabulary) {
      const chord = classOf(harmony, moment.key);
      if (states.has(chord)) continue;
      const struck = fitPins(harmony, true);
      const fit = struck ?? (!moment.opens && sources.includes(chord.id) && fitPins(harmony, false));
      if (!fit) continue;
      const above = tone !== null && struck ? mod(tone - harmony.bass, 12) : -1;
      states.set(chord, {
        harmony,
        chord,
        consonant: fit.figures.length === 0,
        heldOnly: !struck,
        perfect: above < 2 ? above + 1 : 0,
      });
    }
    before = [...states.values()];
    return {
      moment,
      cue: cues[i],
      context: contextOf(moment),
      classes: classesIn(moment.key),
      states: before,
      sources,
    };
  });
}
