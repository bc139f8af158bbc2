import { choirOf, harmonyPartsOf, partOf, stavesOf, voicesOf, type Choir, type Clef } from "../../score/choir.ts";
import type { Score } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import { accompanimentRecord } from "../partsong/accompaniment.ts";
import { choirRecord } from "../partsong/choir.ts";
import { bracketed, KEYBOARD_NAME, writtenParts, type WrittenPart } from "../writing/parts.ts";
import type { Field } from "./fields.ts";
import { ACCOMPANIMENT_DIRECTIVE, pianoLayout, pianoVoices } from "./piano.ts";
import { toAbcName } from "./text.ts";

// How a choir stands in Partsong's own ABC.

export const VOICE_LETTERS: Readonly<Record<Voice, string>> = {
  descant: "D",
  soprano: "S",
  soprano2: "S2",
  alto: "A",
  alto2: "A2",
  tenor: "T",
  tenor2: "T2",
  baritone: "Bar",
  bass: "B",
};

/** Starts each directive that records the choir. Other programs pass over one with our prefix. */
const CHOIR_DIRECTIVE = "partsong:choir ";

/**
 * Older programs disagree on the octave that notes have under "treble-8", so a tenor below women reads the bass clef,
 * as in a hymnal. Men's choirs lie too high for that, and have their own clef as the standard defines it.
 */
export function clefOf(choir: Choir, voice: Voice, open: boolean): Clef {
  const { clef } = stavesOf(choir, open).find(({ voices }) => voices.includes(voice)) ?? partOf(choir, voice);
  return clef === "treble-8" && harmonyPartsOf(choir)[0].clef === "treble" ? "bass" : clef;
}

function layoutOf(choir: Choir, written: readonly Voice[], open: boolean): string {
  const parts = writtenParts(choir, open);
  const joined = bracketed(parts);
  const stavesIn = (some: readonly WrittenPart[]): string[] =>
    some
      .flatMap(({ staves }) => staves)
      .map(({ voices }) => voices.filter((voice) => written.includes(voice)).map((voice) => VOICE_LETTERS[voice]))
      .flatMap((ids) => (ids.length > 1 ? `(${ids.join(" ")})` : ids));
  const alone = stavesIn(parts.filter((part) => !part.played && !joined.includes(part)));
  const [sung, hands] = [joined, parts.filter(({ played }) => played)].map(stavesIn);
  return [...alone, sung.length > 0 && `[${sung.join(" ")}]`, hands.length > 0 && `{${hands.join(" | ")}}`]
    .filter(Boolean)
    .join(" ");
}

/** The lines of a tune's header that set out the voices that are written, and record the whole choir. */
export function choirFields(score: Score, written: readonly Voice[], open: boolean): string[] {
  const choir = choirOf(score);
  const played = written.filter((voice) => choir.keyboard && voice !== "descant");
  const declared = written.map((voice) => {
    const name = played.includes(voice) ? voice === played[0] && KEYBOARD_NAME : partOf(choir, voice).name;
    const named = name ? ` name="${toAbcName(name)}"` : "";
    return `V:${VOICE_LETTERS[voice]}${named} clef=${clefOf(choir, voice, open)}`;
  });
  // A line for each part, since abc2midi complains of a long directive.
  const record = score.choir ? choirRecord(choir).split(/(?=\{"voice")/) : [];
  const [accompaniment, hands] = [accompanimentRecord(score), pianoVoices(score.piano)];
  return [
    ...(accompaniment?.split(/(?="piano")/) ?? []).map((line) => `%%${ACCOMPANIMENT_DIRECTIVE}${line}`),
    ...record.map((line) => `%%${CHOIR_DIRECTIVE}${line}`),
    `%%score ${layoutOf(choir, written, open)}${hands.length > 0 ? ` ${pianoLayout(hands)}` : ""}`,
    ...declared,
    ...hands.map(({ declaration }) => declaration),
  ];
}

/** The record of the choir, or another, in a tune's header, if it has one. */
export function recordAmong(header: readonly Field[], directive = CHOIR_DIRECTIVE): string | undefined {
  const lines = header.filter(({ name, value }) => name === "I" && value.startsWith(directive));
  return lines.map(({ value }) => value.slice(directive.length)).join("") || undefined;
}

/** The voice that each of a tune's voices was written for, unless one has been added that the choir lacks. */
export function voicesByLetter(ids: readonly string[], choir: Choir): Voice[][] | undefined {
  const voices = ids.map((id) => voicesOf({ choir }).filter((voice) => VOICE_LETTERS[voice] === id));
  return voices.every((own) => own.length > 0) ? voices : undefined;
}
