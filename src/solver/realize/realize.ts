import { progressionOf } from "../../analysis/in-keys.ts";
import { sameChord } from "../../analysis/harmony.ts";
import { readInLocalKeys, type Reading } from "../../analysis/local-keys.ts";
import type { Sounding } from "../../analysis/slots.ts";
import { NON_CHORD_TONE } from "../../analysis/sonority.ts";
import { harmonyVoicesOf } from "../../score/choir.ts";
import { chordMark } from "../../score/local-key.ts";
import { Strength } from "../../score/meter.ts";
import { fitToBars } from "../../score/notes.ts";
import {
  between,
  byStart,
  endOf,
  mapVoices,
  sortedTimes,
  type ChordMark,
  type Note,
  type Score,
} from "../../score/score.ts";
import { scoreLength } from "../../score/timeline.ts";
import { samePitch } from "../../theory/pitch.ts";
import { symbolsOf } from "./symbols.ts";

/** The sonority chosen for each slot, and the name of its chord. */
export type Setting = readonly (Sounding & Reading)[];

/** Names each chord: in its local key, or else as the solver chose it. */
export function named(chosen: readonly Sounding[], modulates: boolean): Setting {
  const chords = modulates ? progressionOf(chosen) : [];
  const readings = new Map(readInLocalKeys(chords).map((reading, i) => [chords[i].index, reading]));
  let last: Reading | undefined;
  return chosen.map((choice, i) => {
    const { harmony, struck } = choice.sonority;
    const own: Reading = readings.get(i) ?? { key: harmony.key, numeral: harmony.label };
    last =
      struck && last
        ? { key: last.key, numeral: last.numeral }
        : { key: own.key, numeral: own.numeral, pivot: own.pivot };
    return { slot: choice.slot, sonority: choice.sonority, key: last.key, numeral: last.numeral, pivot: last.pivot };
  });
}

/** Writes a setting into a score that holds only pins. */
export function realize(score: Score, setting: Setting): Score {
  const voices = mapVoices(score, (voice) => {
    const index = harmonyVoicesOf(score).indexOf(voice);
    return index < 0
      ? score.voices[voice]
      : filledWithRests([...score.voices[voice], ...generatedNotes(setting, index)], score);
  });
  const chords = setting[0]?.slot.texture ? symbolsOf(score, setting) : generatedChords(score, setting);
  return { ...score, voices, chords: [...score.chords, ...chords].sort(byStart) };
}

/** On "oo", the voices sing anew only for another chord, and on the first downbeat of a phrase so that they can breathe. */
function freshOnOo(setting: Setting): boolean[] {
  let breathDue = false;
  return setting.map(({ slot, sonority }, i) => {
    breathDue ||= slot.opens === "phrase";
    const breathes = breathDue && slot.strength === Strength.Downbeat;
    breathDue &&= !breathes;
    return (
      i === 0 ||
      breathes ||
      slot.afterBreath ||
      slot.landing ||
      !sameChord(setting[i - 1].sonority.harmony, sonority.harmony)
    );
  });
}

/** Pitches are copied, since the voicings that they come from serve later solves too. */
function generatedNotes(setting: Setting, voice: number): Note[] {
  const notes: Note[] = [];
  const fresh = setting[0]?.slot.texture === "oo" && voice !== setting[0].slot.roles.melody && freshOnOo(setting);
  for (const [i, { slot, sonority }] of setting.entries()) {
    const note = sonority.notes[voice];
    if (!note || note.given) continue;
    const last = notes.at(-1);
    const suspended = note.member === NON_CHORD_TONE && !slot.syllable;
    const sungAgain = fresh
      ? fresh[i]
      : !suspended && (slot.mustStrike || slot.syllable || (slot.onset && !sonority.struck));
    if (last && !sungAgain && endOf(last) === slot.start && samePitch(last.pitch, note.pitch)) {
      notes[notes.length - 1] = { ...last, length: last.length + slot.length };
    } else {
      notes.push({ start: slot.start, length: slot.length, pitch: { ...note.pitch }, pinned: false });
    }
  }
  return notes;
}

/** A voice that is complete: it rests wherever it has no note. */
export function filledWithRests(notes: readonly Note[], score: Score): Note[] {
  const starts = new Set(notes.map((note) => note.start));
  const gaps = between(sortedTimes([0, scoreLength(score), ...starts, ...notes.map(endOf)]));
  const rests = gaps.filter((gap) => !starts.has(gap.start)).map((gap) => ({ ...gap, pitch: null, pinned: false }));
  return fitToBars([...notes, ...rests], score);
}

/** One numeral for each change of chord. */
function generatedChords(score: Score, setting: Setting): ChordMark[] {
  const chords: ChordMark[] = [];
  for (const { slot, sonority, numeral, key, pivot } of setting) {
    if (slot.pinnedChord) continue;
    const last = chords.at(-1);
    if (last?.numeral === numeral && endOf(last) === slot.start && (sonority.struck || !slot.onset)) {
      chords[chords.length - 1] = { ...last, length: last.length + slot.length };
    } else {
      chords.push(chordMark(score, slot, numeral, key, false, pivot));
    }
  }
  return chords;
}
