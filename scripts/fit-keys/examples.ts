import * as Interval from "../../src/theory/interval.ts";
import type { Heard, HeardNote } from "../../src/theory/key-detection-cues.ts";
import { signatureOf, type Key } from "../../src/theory/key.ts";

/** The ways in which people bring music, each with how much it counts in the fit. */
export const VIEWS = {
  melody: 1,
  "melody without bars": 0.2,
  "melody without a signature": 0.3,
  "major melody that ends on its third or fifth": 0.25,
  "melody and bass": 0.1,
  "all voices": 0.1,
  "lone bass": 0.15,
  "melody and chords": 0.2,
  "chords alone": 0.2,
  "first notes": 0.15,
  "last notes": 0.3,
  "first notes of the bass": 0.1,
  "last notes of the bass": 0.2,
  "first notes with bass": 0.1,
  "last notes with bass": 0.1,
  "first chords": 0.2,
  "last chords": 0.2,
  "first notes with chords": 0.1,
} as const;

export type View = keyof typeof VIEWS;

export interface Example {
  readonly view: View;
  readonly heard: Heard;
  readonly key: Key;
}

export const FRAGMENT = { fewest: 3, most: 14 };
/** Typed music has no signature, and about this much of it is moved to the white keys. */
const TYPED_ON_WHITE_KEYS = 0.3;
/** About this much of it comes without a meter or a pickup, and is barred in four from its first note. */
const TYPED_WITHOUT_METER = 0.5;
const COMMON_BAR = 4;
/** A tune that is cut short to give it an open ending keeps at least this much of itself. */
const LEAST_KEPT = 0.6;

function barredInFour(line: readonly HeardNote[] = []): HeardNote[] {
  let time = 0;
  return line.map((note) => {
    const onDownbeat = time % COMMON_BAR === 0;
    time += note.quarters;
    return { ...note, onDownbeat };
  });
}

function typed(heard: Heard, key: Key, random: () => number): Omit<Example, "view"> {
  const by = random() < TYPED_ON_WHITE_KEYS ? -signatureOf(key) : 0;
  const barred = random() < TYPED_WITHOUT_METER ? barredInFour : (line: readonly HeardNote[] = []) => line;
  const moved = (line?: readonly HeardNote[]): HeardNote[] => barred(line).map((n) => ({ ...n, tone: n.tone + by }));
  const chords = heard.chords?.map((chord) => ({ ...chord, tones: chord.tones.map((tone) => tone + by) }));
  return {
    heard: { signature: 0, melody: moved(heard.melody), bass: moved(heard.bass), chords },
    key: { ...key, tonic: key.tonic + by },
  };
}

/** Few published tunes end away from the tonic, so some are made to. */
function withOpenEnding(melody: readonly HeardNote[], { tonic }: Key): HeardNote[] {
  const last = melody.findLastIndex(
    ({ tone, pauses, quarters }) =>
      [Interval.MAJOR_THIRD, Interval.PERFECT_FIFTH].includes(tone - tonic) && (pauses || quarters >= 2),
  );
  return last >= LEAST_KEPT * melody.length ? melody.slice(0, last + 1) : [];
}

/** The first items that together last about as long as some notes. */
function lasting<T extends { readonly quarters: number }>(items: readonly T[], notes: readonly HeardNote[]): T[] {
  let left = notes.reduce((sum, { quarters }) => sum + quarters, 0);
  return items.filter(({ quarters }) => (left -= quarters) + quarters > 0);
}

/** A published piece in each view that it allows. */
export function examplesOf(whole: Heard, key: Key, random: () => number): Example[] {
  const { signature, melody = [], bass = [], chords = [] } = whole;
  const size = (): number => FRAGMENT.fewest + Math.floor(random() * (FRAGMENT.most - FRAGMENT.fewest + 1));
  const [first, last] = [melody.slice(0, size()), melody.slice(-size())];
  const printed = (view: View, heard: Partial<Heard>): Example => ({ view, heard: { signature, ...heard }, key });
  const bare = (view: View, heard: Partial<Heard>): Example => ({
    view,
    ...typed({ signature, ...heard }, key, random),
  });
  const open = key.mode === "major" ? withOpenEnding(melody, key) : [];
  // A modal piece often opens as if it were in another key, and a typed opening is not meant so.
  const tonal = key.mode === "major" || key.mode === "minor";
  return [
    printed("melody", { melody }),
    printed("melody without bars", { melody: melody.map(({ tone, quarters }) => ({ tone, quarters })) }),
    bare("melody without a signature", { melody }),
    bare("last notes", { melody: last }),
    tonal && bare("first notes", { melody: first }),
    open.length > 0 && printed("major melody that ends on its third or fifth", { melody: open }),
    bass.length > 0 && [
      printed("melody and bass", { melody, bass }),
      printed("all voices", whole),
      printed("lone bass", { bass }),
      bare("last notes of the bass", { bass: bass.slice(-size()) }),
      bare("last notes with bass", { melody: last, bass: lasting(bass.toReversed(), last).reverse() }),
      tonal && bare("first notes of the bass", { bass: bass.slice(0, size()) }),
      tonal && bare("first notes with bass", { melody: first, bass: lasting(bass, first) }),
    ],
    chords.length > 0 && [
      printed("melody and chords", { melody, chords }),
      bare("chords alone", { chords }),
      bare("last chords", { chords: chords.slice(-size()) }),
      tonal && bare("first chords", { chords: chords.slice(0, size()) }),
      tonal && bare("first notes with chords", { melody: first, chords: lasting(chords, first) }),
    ],
  ]
    .flat()
    .filter((example) => example !== false);
}
