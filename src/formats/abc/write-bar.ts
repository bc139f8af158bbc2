import { beamGroups, gcd, writtenRhythm, type Written } from "../../score/rhythm.ts";
import {
  between,
  endOf,
  sortedTimes,
  startingIn,
  type DynamicMark,
  type Note,
  type Score,
  type Span,
} from "../../score/score.ts";
import type { PlacedBar } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { alterInSignature } from "../../theory/key.ts";
import { plainAccidentals, type Pitch } from "../../theory/pitch.ts";
import type { WrittenLabel } from "../writing/labels.ts";
import { breathesAfter, showsFermata } from "../writing/voices.ts";
import { CAPO_SHAPE, CHORD_ENDS, PINNED, PINNED_SYMBOL } from "./read-marks.ts";

/** One voice of a tune that is being written. */
export interface VoiceSheet {
  readonly score: Score;
  readonly voice: Voice;
  readonly openScore: boolean;
  /** How far above their sound its clef has the notes written. */
  readonly octavesUp: number;
  /** The length of a bare letter, in ticks. */
  readonly unit: number;
  readonly slurs: ReadonlyMap<Note, "start" | "stop">;
  readonly labels: readonly WrittenLabel[];
  readonly dynamics: readonly (DynamicMark & Span)[];
  /** It is the top voice, over which the signs of the form stand. */
  readonly top: boolean;
}

const SIGNS = ["__", "_", "=", "^", "^^"];
/** A tuplet's sign counts with one digit. */
const MOST_IN_TUPLET = 9;

/** A bar's heads. A label or a dynamic stands only before a head, so a head is cut in two where one falls within it. */
export function headsOf({ score, voice, labels, dynamics }: VoiceSheet, bar: PlacedBar): Written[] {
  return writtenRhythm(score.voices[voice], bar).flatMap((head) => {
    const marks = [...startingIn(labels, head), ...startingIn(dynamics, head)];
    const cuts = sortedTimes([head.start, endOf(head), ...marks.map(({ start }) => start)]);
    return between(cuts).map((span) => ({
      ...head,
      ...span,
      tie: endOf(span) < endOf(head) ? !!head.note?.pitch : head.tie,
    }));
  });
}

export function lengthText(ticks: number, unit: number): string {
  const common = gcd(ticks, unit);
  const [top, bottom] = [ticks / common, unit / common];
  return (top === 1 ? "" : `${top}`) + (bottom === 1 ? "" : `/${bottom}`);
}

export function letterText({ letter, octave }: Pitch): string {
  return octave > 4 ? letter.toLowerCase() + "'".repeat(octave - 5) : letter + ",".repeat(4 - octave);
}

/** Programs differ on whether an accidental holds in other octaves, so one is written unless both readings agree. */
export function accidentalWriter(signature: number): (pitch: Pitch) => string {
  const inForce = new Map<string, number>();
  return (pitch) => {
    const scopes = [pitch.letter, pitch.letter + pitch.octave];
    const usual = alterInSignature(pitch.letter, signature);
    if (scopes.every((scope) => (inForce.get(scope) ?? usual) === pitch.alter)) return "";
    for (const scope of scopes) inForce.set(scope, pitch.alter);
    return SIGNS[pitch.alter + 2];
  };
}

function labelText(labels: readonly WrittenLabel[]): string {
  const ends = labels.some(({ kind }) => kind === "none") ? `[r:${CHORD_ENDS}]` : "";
  const shown = labels.filter(({ kind }) => kind !== "none");
  const quoted = shown.map(({ kind, text, prefix }) =>
    kind === "symbol" ? `"${text}"` : `"_${prefix ? `${plainAccidentals(prefix)} ` : ""}${text}"`,
  );
  const pinned = shown.filter(({ generated }) => !generated);
  const remark = pinned.every(({ kind }) => kind === "symbol") ? PINNED_SYMBOL : PINNED;
  const shapes = shown.map(({ capo }) => (capo ? `[r:${CAPO_SHAPE}]"^${plainAccidentals(capo)}"` : ""));
  return shapes.join("") + ends + (pinned.length > 0 ? `[r:${remark}]` : "") + quoted.join("");
}

/** What stands before a head where it opens a tuplet, and its length as that has it written. */
export function timingOf(head: Written, heads: readonly Written[], unit: number): { tuplet: string; length: string } {
  const { actual, normal } =
    head.tuplet && head.tuplet.actual <= MOST_IN_TUPLET ? head.tuplet : { actual: 1, normal: 1 };
  const group = heads.filter(({ tuplet }) => tuplet === head.tuplet);
  const left = group.length - group.indexOf(head);
  const count = Math.min(left, MOST_IN_TUPLET);
  const opens = actual > 1 && group.indexOf(head) % MOST_IN_TUPLET === 0;
  const tuplet = !opens ? "" : actual === 3 && count === 3 ? "(3" : `(${actual}:${normal}:${count}`;
  return { tuplet, length: lengthText(head.length * actual, unit * normal) };
}

/** The notes of one voice in one bar, without barlines. */
export function barText(sheet: VoiceSheet, bar: PlacedBar, heads: readonly Written[]): string {
  const { score, voice, openScore, octavesUp, unit, slurs, labels, dynamics } = sheet;
  const accidental = accidentalWriter(bar.signature);
  const beamed = new Set(beamGroups(heads, bar).flatMap((group) => group.slice(1)));
  const texts = heads.map((head, i) => {
    const { note } = head;
    const { tuplet, length } = timingOf(head, heads, unit);
    const slur = note && slurs.get(note);
    return [
      i === 0 || beamed.has(head) ? "" : " ",
      labelText(startingIn(labels, head)),
      startingIn(dynamics, head)
        .map(({ mark }) => `!${mark}!`)
        .join(""),
      breathesAfter(score, head) ? "!breath!" : "",
      note && showsFermata(score, voice, head, openScore) ? "!fermata!" : "",
      tuplet,
      slur === "start" && head.start === note?.start ? "(" : "",
      note?.pitch
        ? accidental(note.pitch) + letterText({ ...note.pitch, octave: note.pitch.octave + octavesUp })
        : note
          ? "z"
          : "x",
      length,
      head.tie ? "-" : "",
      note && slur === "stop" && endOf(head) === endOf(note) ? ")" : "",
    ].join("");
  });
  return texts.join("");
}
