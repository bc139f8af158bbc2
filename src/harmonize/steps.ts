import { choirOf, hasDescant, voicesOf } from "../score/choir.ts";
import { soundingNotes } from "../score/notes.ts";
import { QUARTER, sortedTimes, spanAt, startingIn, type Score } from "../score/score.ts";
import { byVoice, SATB_VOICES, type Voice } from "../score/voice.ts";
import type { Setting } from "../solver/realize/realize.ts";
import { symbolOf } from "../theory/chord-symbol.ts";
import { keyName } from "../theory/key.ts";
import { pitchName, plainAccidentals } from "../theory/pitch.ts";

/**
 * A sonority of the result. `time` is in quarter notes, and a resting voice is null. It has the voices of the piece's
 * choir and no others; the type names those of SATB, the usual choir, as always there.
 */
export type Step = {
  readonly time: number;
  readonly key: string;
  readonly chord: string;
  readonly symbol: string;
} & Readonly<Record<(typeof SATB_VOICES)[number], string | null> & Partial<Record<Voice, string | null>>>;

export function stepsOf(score: Score, setting: Setting): Step[] {
  const moves = ({ slot, sonority }: Setting[number], i: number): boolean =>
    spanAt(score.chords, slot.start)?.start === slot.start ||
    slot.onset ||
    sonority.notes.some((note, voice) => note?.midi !== setting[i - 1].sonority.notes[voice]?.midi);
  const descant = hasDescant(choirOf(score)) ? soundingNotes(score.voices.descant).filter(({ pitch }) => pitch) : [];
  return setting.flatMap((here, i) => {
    const { slot, key, numeral } = here;
    const symbol =
      (slot.pinnedChord ?? spanAt(score.chords, slot.start))?.symbol ??
      (numeral && plainAccidentals(symbolOf(numeral, key)));
    const times = [...(moves(here, i) ? [slot] : []), ...startingIn(descant, slot)].map(({ start }) => start);
    return sortedTimes(times).map((time) => ({
      time: time / QUARTER,
      key: keyName(key),
      chord: numeral,
      symbol,
      ...byVoice(voicesOf(score), (voice) => {
        const pitch = spanAt(score.voices[voice], time)?.pitch;
        return pitch ? pitchName(pitch) : null;
      }),
    }));
  });
}

/** The article's measure: semitones moved, for each voice and each step to the next. */
export function averageMotion(setting: Setting, steps: number): number {
  let total = 0;
  setting.slice(1).forEach(({ sonority }, i) => {
    sonority.notes.forEach((note, voice) => {
      const before = setting[i].sonority.notes[voice];
      if (note && before) total += Math.abs(note.midi - before.midi);
    });
  });
  return steps < 2 ? 0 : Number((total / (setting[0].slot.roles.count * (steps - 1))).toFixed(4));
}
