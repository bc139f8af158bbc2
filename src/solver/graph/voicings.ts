import { LRUCache } from "lru-cache";
import type { Harmony } from "../../analysis/harmony.ts";
import type { Fit } from "../../analysis/pins-in-chord.ts";
import { TOP } from "../../analysis/roles.ts";
import { NON_CHORD_TONE, sung, type Sonority, type Sung } from "../../analysis/sonority.ts";
import { range } from "../../rules/catalog/range.ts";
import { spacing } from "../../rules/catalog/spacing.ts";
import type { Judge } from "../../rules/judge.ts";
import type { Rule } from "../../rules/rule.ts";
import { FORBIDDEN } from "../../rules/ruling.ts";
import { MOST_VOICES } from "../../score/choirs.ts";
import type { Range } from "../../score/range.ts";
import type { Costs, Style } from "../../styles/style.ts";
import { entry, idOf, oncePer } from "../../theory/once.ts";
import { packed } from "../../theory/packed.ts";
import { pitchClassOf, spell } from "../../theory/pitch.ts";

/** The ways to sing one chord around the same pins, all of which keep the vertical rules. */
export interface Voicings {
  readonly sonorities: readonly Sonority[];
  /** `MOST_VOICES` MIDI numbers for each, packed for the inner loop; 0 is a rest. */
  readonly midi: Uint8Array;
  readonly costs: readonly number[];
  /** For a held chord, the voicing of the slot before that each one continues. */
  readonly sources: readonly number[];
}

export interface Voicer {
  readonly strike: (harmony: Harmony, fit: Fit, pinned: boolean) => Voicings;
  readonly hold: (before: Voicings, fit: Fit) => Voicings;
  /** Lets go of the lists so far. Paths of later searches may then fail to join where they meet. */
  readonly forget: () => void;
}

/** Takes a voicing that may be lawful, and the index of the one that it continues. */
type Offer = (sonority: Sonority, source: number) => void;

/** Voicings kept from one solve to the next, which an edit will mostly need again. */
const MOST_KEPT = 80_000;
const kept = new LRUCache<string, Voicings>({
  maxSize: MOST_KEPT,
  sizeCalculation: ({ sonorities }) => sonorities.length + 4,
});

/** Lists voicings. A tune has few distinct notes, so each list is made once and shared between slots. */
export function voicerOf(style: Style, judge: Judge, { voicing }: Costs): Voicer {
  // Paths are compared by the identity of their sonorities, so a list must outlast its place among those kept.
  const lists = new Map<Harmony | Voicings, Map<string, Voicings>>();
  const maker = `${idOf(style)} ${idOf(voicing)}`;

  function listed(owner: Harmony | Voicings, key: string, list: (offer: Offer) => void): Voicings {
    let own = lists.get(owner);
    if (!own) lists.set(owner, (own = new Map<string, Voicings>()));
    return own.get(key) ?? entry(own, key, () => entry(kept, `${maker} ${idOf(owner)} ${key}`, () => keepLawful(list)));
  }

  function keepLawful(list: (offer: Offer) => void): Voicings {
    const sonorities: Sonority[] = [];
    const costs: number[] = [];
    const sources: number[] = [];
    list((sonority, source) => {
      const broken = judge.sonority(sonority);
      if (broken === FORBIDDEN) return;
      sonorities.push(sonority);
      costs.push(broken + voicing(sonority));
      sources.push(source);
    });
    const midi = new Uint8Array(MOST_VOICES * sonorities.length);
    for (let i = 0; i < sonorities.length; i++) {
      const { notes } = sonorities[i];
      for (let voice = 0; voice < notes.length; voice++) midi[MOST_VOICES * i + voice] = notes[voice]?.midi ?? 0;
    }
    return { sonorities, midi, costs, sources };
  }

  const forbids = (wanted: Rule): boolean =>
    style.rules.some(({ rule, cost }) => rule === wanted && cost === FORBIDDEN);
  const [strictRange, strictSpacing] = [forbids(range), forbids(spacing)];
  const { ranges, gaps } = style.limits;

  /** Where the ranges are not hard, the voices may go a little past them, or as far as they must. */
  function arranged(harmony: Harmony, fit: Fit): (Sung | null)[][] {
    // Most voicings gape, and only a pin outside its range can excuse that.
    const strays = fit.notes.some(
      (note, voice) => note && (note.midi < ranges[voice][0] || note.midi > ranges[voice][1]),
    );
    const widest = strictSpacing && !strays ? gaps : [];
    for (const beyond of style.lenient ? [2, 12, 36] : [strictRange ? 0 : 2]) {
      const eased = ranges.map(([low, high]): Range => [low - beyond, high + beyond]);
      const found = arrangements(harmony, fit, eased, widest);
      if (found.length > 0) return found;
    }
    return [];
  }

  return {
    strike: (harmony, fit, pinned) =>
      listed(harmony, pinned ? `${fit.name} pinned` : fit.name, (offer) => {
        for (const notes of arranged(harmony, fit))
          offer({ harmony, notes, descant: fit.descant, pinned, struck: null }, -1);
      }),
    forget: () => lists.clear(),
    hold: (before, fit) =>
      listed(before, fit.name, (offer) =>
        before.sonorities.forEach((last, source) => {
          const sonority = held(last, fit);
          if (sonority) offer(sonority, source);
        }),
      ),
  };
}

/** The free voices stay where they are, and the pinned ones move. */
function held(before: Sonority, fit: Fit): Sonority | null {
  const notes: (Sung | null)[] = [];
  for (let voice = 0; voice < fit.notes.length; voice++) {
    const pin = fit.notes[voice];
    const last = before.notes[voice];
    if (pin !== undefined) notes.push(pin);
    else if (last && last.member !== NON_CHORD_TONE)
      notes.push(last.given ? sung(last.pitch, last.member, false) : last);
    else return null;
  }
  return {
    harmony: before.harmony,
    notes,
    descant: fit.descant,
    pinned: before.pinned,
    struck: before.struck ?? before,
  };
}

/** Every way to give the free voices a chord tone, with the right one in the bass, and no free voice more than `widest` under the next. */
function arrangements(
  harmony: Harmony,
  fit: Fit,
  ranges: readonly Range[],
  widest: readonly number[],
): (Sung | null)[][] {
  // When a pinned note lies outside its range, the other voices may have to follow it.
  let [below, above] = [0, 0];
  fit.notes.forEach((note, voice) => {
    if (!note) return;
    below = Math.max(below, ranges[voice][0] - note.midi);
    above = Math.max(above, note.midi - ranges[voice][1]);
  });
  const choices = fit.notes.map((pin, voice) => {
    if (pin !== undefined) return [pin];
    const [low, high] = [Math.max(ranges[voice][0] - below, 1), ranges[voice][1] + above];
    return notesOf(harmony).filter(
      ({ midi, member }) => midi >= low && midi <= high && (voice !== fit.bass || member === harmony.numeral.inversion),
    );
  });
  const found: (Sung | null)[][] = [];
  const notes: (Sung | null)[] = choices.map(() => null);
  function choose(voice: number, ceiling: number): void {
    const floor = voice > TOP && notes[voice - 1] ? ceiling - (widest[voice - 1] ?? Infinity) : 0;
    for (const note of choices[voice]) {
      // Crossed pins are let through, so that it is the rule against crossing that rejects them, and can be named.
      if (note && !note.given && (note.midi > ceiling || note.midi < floor)) continue;
      notes[voice] = note;
      if (voice < notes.length - 1) choose(voice + 1, note?.midi ?? ceiling);
      else found.push(packed(notes));
    }
  }
  choose(TOP, Infinity);
  return found;
}

const HIGHEST_MIDI = 127;
const sungTones = new Map<string, readonly Sung[]>();

/** Each note of a chord in every octave, member by member. */
const notesOf = oncePer(({ tones }: Harmony): readonly Sung[] =>
  tones.flatMap((tone, member) =>
    entry(sungTones, `${tone} ${member}`, (): readonly Sung[] => {
      const notes: Sung[] = [];
      for (let midi = pitchClassOf(tone); midi <= HIGHEST_MIDI; midi += 12)
        notes.push(sung(spell(midi, tone), member, false));
      return notes;
    }),
  ),
);
