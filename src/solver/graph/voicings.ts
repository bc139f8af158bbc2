import { LRUCache } from "lru-cache";
import type { Harmony } from "../../analysis/harmony.ts";
import type { Fit } from "../../analysis/pins-in-chord.ts";
import { TOP } from "../../analysis/roles.ts";
import { NON_CHORD_TONE, sung, type Sonority, type Sung } from "../../analysis/sonority.ts";
import { range } from "../../rules/catalog/range.ts";
import type { Judge } from "../../rules/judge.ts";
import { FORBIDDEN } from "../../rules/ruling.ts";
import { MOST_VOICES } from "../../score/choirs.ts";
import type { Range } from "../../score/range.ts";
import type { Costs, Style } from "../../styles/style.ts";
import { entry, idOf } from "../../theory/once.ts";
import { mod, pitchClassOf, spell } from "../../theory/pitch.ts";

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
}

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

  function listed(owner: Harmony | Voicings, key: string, candidates: () => (Sonority | null)[]): Voicings {
    const own = entry(lists, owner, () => new Map<string, Voicings>());
    return entry(own, key, () => entry(kept, `${maker} ${idOf(owner)} ${key}`, () => keepLawful(candidates())));
  }

  function keepLawful(candidates: readonly (Sonority | null)[]): Voicings {
    const sonorities: Sonority[] = [];
    const costs: number[] = [];
    const sources: number[] = [];
    candidates.forEach((sonority, source) => {
      const broken = sonority ? judge.sonority(sonority) : FORBIDDEN;
      if (!sonority || broken === FORBIDDEN) return;
      sonorities.push(sonority);
      costs.push(broken + voicing(sonority));
      sources.push(source);
    });
    const midi = new Uint8Array(MOST_VOICES * sonorities.length);
    sonorities.forEach(({ notes }, i) =>
      notes.forEach((note, voice) => (midi[MOST_VOICES * i + voice] = note?.midi ?? 0)),
    );
    return { sonorities, midi, costs, sources };
  }

  const strictRange = style.rules.some(({ rule, cost }) => rule === range && cost === FORBIDDEN);

  /** Where the ranges are not hard, the voices may go a little past them, or as far as they must. */
  function arranged(harmony: Harmony, fit: Fit): (Sung | null)[][] {
    for (const beyond of style.lenient ? [2, 12, 36] : [strictRange ? 0 : 2]) {
      const ranges = style.limits.ranges.map(([low, high]): Range => [low - beyond, high + beyond]);
      const found = arrangements(harmony, fit, ranges);
      if (found.length > 0) return found;
    }
    return [];
  }

  return {
    strike: (harmony, fit, pinned) =>
      listed(harmony, pinned ? `${fit.name} pinned` : fit.name, () =>
        arranged(harmony, fit).map((notes) => ({ harmony, notes, descant: fit.descant, pinned, struck: null })),
      ),
    hold: (before, fit) => listed(before, fit.name, () => before.sonorities.map((sonority) => held(sonority, fit))),
  };
}

/** The free voices stay where they are, and the pinned ones move. */
function held(before: Sonority, fit: Fit): Sonority | null {
  const notes: (Sung | null)[] = [];
  for (const [voice, pin] of fit.notes.entries()) {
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

/** Every way to give the free voices a chord tone, with the right one in the bass. */
function arrangements(harmony: Harmony, fit: Fit, ranges: readonly Range[]): (Sung | null)[][] {
  // When a pinned note lies outside its range, the other voices may have to follow it.
  const excess = (side: 0 | 1): number =>
    Math.max(0, ...fit.notes.map((note, voice) => (note ? (note.midi - ranges[voice][side]) * (2 * side - 1) : 0)));
  const choices = fit.notes.map((pin, voice) => {
    if (pin !== undefined) return [pin];
    const compass: Range = [Math.max(ranges[voice][0] - excess(0), 1), ranges[voice][1] + excess(1)];
    const members = voice === fit.bass ? [harmony.numeral.inversion] : [...harmony.tones.keys()];
    return members.flatMap((member) => inRange(harmony, member, compass));
  });
  const found: (Sung | null)[][] = [];
  const notes: (Sung | null)[] = choices.map(() => null);
  function choose(voice: number, ceiling: number): void {
    for (const note of choices[voice]) {
      // Crossed pins are let through, so that it is the rule against crossing that rejects them, and can be named.
      if (note && !note.given && note.midi > ceiling) continue;
      notes[voice] = note;
      if (voice < notes.length - 1) choose(voice + 1, note?.midi ?? ceiling);
      else found.push(notes.slice());
    }
  }
  choose(TOP, Infinity);
  return found;
}

function inRange({ tones }: Harmony, member: number, [low, high]: Range): Sung[] {
  const notes: Sung[] = [];
  for (let midi = low + mod(pitchClassOf(tones[member]) - low, 12); midi <= high; midi += 12) {
    notes.push(sung(spell(midi, tones[member]), member, false));
  }
  return notes;
}
