import type { Harmony } from "../../src/analysis/harmony.ts";
import { slotsOf } from "../../src/analysis/slots.ts";
import { sung, type Sonority } from "../../src/analysis/sonority.ts";
import { findKey } from "../../src/score/find-key.ts";
import { Strength } from "../../src/score/meter.ts";
import { pinsOnly } from "../../src/score/note-edits.ts";
import { spanAt, type Score } from "../../src/score/score.ts";
import { scoreLength } from "../../src/score/timeline.ts";
import { SATB_VOICES, type Voice } from "../../src/score/voice.ts";
import type { FittedName } from "../../src/styles/fitted/features.ts";
import { columnsOf, type Column } from "../../src/styles/fitted/lattice.ts";
import { STYLES } from "../../src/styles/styles.ts";
import { hasMinorThird, keyWithSignature, signatureOf, type Key } from "../../src/theory/key.ts";
import { samePitch, toneOf, type Pitch } from "../../src/theory/pitch.ts";
import type { Piece } from "./corpus.ts";

/** A piece with one voice given, or none, and the composer's chord at each moment where it can be told. */
export interface Example {
  readonly style: FittedName;
  readonly given: Voice | null;
  /** It is read in the relative of its key. */
  readonly relative: boolean;
  readonly score: Score;
  readonly columns: readonly Column[];
  /** An index into each column's states, or -1. */
  readonly answers: readonly number[];
  /** The composer's voicing, where the chord is struck. */
  readonly sonorities: readonly (Sonority | null)[];
}

/** The given voices as a user would open them: with the key detected from them alone. */
export function asGiven(score: Score, voices: readonly Voice[]): Score {
  const pins = pinsOnly(score, voices);
  if (voices.length === 0) return pins;
  const key = findKey(pins, { start: 0, length: scoreLength(pins) }, pins.bars[0].signature);
  return { ...pins, bars: pins.bars.map((bar) => (bar.signature === pins.bars[0].signature ? { ...bar, key } : bar)) };
}

export function pitchesAt(score: Score, time: number): Pitch[] {
  return SATB_VOICES.flatMap((voice) => spanAt(score.voices[voice], time)?.pitch ?? []);
}

/** Whether four pitches are a harmony, complete but perhaps for its fifth. */
function spells(pitches: readonly Pitch[], { tones, bass }: Harmony): boolean {
  const heard = pitches.map(toneOf);
  const complete = tones.every((tone, member) => heard.includes(tone) || (member === 2 && tone === tones[0] + 1));
  return heard[3] === bass && complete && heard.every((tone) => tones.includes(tone));
}

/** The input that tells the network that a piece is not in the key in which it is read. */
export const RELATIVE = "relative";

function inRelativeKey(score: Score): Score {
  const relativeOf = (key: Key): Key => keyWithSignature(signatureOf(key), hasMinorThird(key) ? "major" : "minor");
  return { ...score, bars: score.bars.map((bar) => ({ ...bar, key: relativeOf(bar.key) })) };
}

export function exampleOf({ score, style }: Piece, given: Voice | null, relative = false): Example {
  const { pace, vocabulary } = STYLES[style];
  // With no voice given, the melody lends its rhythm and phrases but not its notes.
  const pins = given ? asGiven(score, [given]) : pinsOnly(score, ["soprano"]);
  const slots = slotsOf(relative ? inRelativeKey(pins) : pins, pace);
  const moments = given
    ? slots
    : slots.map((slot) => ({ ...slot, given: slot.given.map(() => null), tonesNearby: [] }));
  const columns = columnsOf(moments, style, vocabulary).map((column) =>
    relative ? { ...column, cue: { ...column.cue, inputs: [...column.cue.inputs, RELATIVE] } } : column,
  );
  const answers: number[] = [];
  const sonorities = columns.map(({ moment, states, sources }, i): Sonority | null => {
    const { start, beat, strength } = moment;
    const held = states.findIndex(({ chord }) => chord.id === sources[answers[i - 1]]);
    const now = pitchesAt(score, start);
    if (strength < Strength.Beat && !moment.opens && !moment.closes) {
      // Between beats, a chorale's lower voices are ornamenting, and a hymn's move only to change the chord.
      const before = pitchesAt(score, start - 1);
      const still = now.every(
        (pitch, voice) => SATB_VOICES[voice] === given || samePitch(pitch, before[voice] ?? null),
      );
      if ((style === "chorale" || still) && (held >= 0 || answers[i - 1] < 0)) {
        answers.push(held);
        return null;
      }
    }
    // Under a suspension or an accented passing note, the chord shows half a beat later.
    for (const pitches of strength < Strength.Beat ? [now] : [now, pitchesAt(score, start + beat / 2)]) {
      const answer = states.findIndex(
        ({ harmony, heldOnly }, k) => (!heldOnly || k === held) && spells(pitches, harmony),
      );
      if (answer < 0) continue;
      answers.push(answer);
      const { harmony } = states[answer];
      return {
        harmony,
        notes: pitches.map((pitch) => sung(pitch, harmony.tones.indexOf(toneOf(pitch)), false)),
        descant: null,
        pinned: false,
        struck: null,
      };
    }
    answers.push(-1);
    return null;
  });
  return { style, given, relative, score, columns, answers, sonorities };
}

/** A piece, with what is learnt from it. */
export interface Lesson {
  readonly piece: Piece;
  readonly melody: Example;
  readonly other: Example;
}
