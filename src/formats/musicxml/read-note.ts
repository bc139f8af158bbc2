import { QUARTER, type Syllable } from "../../score/score.ts";
import type { Pitch } from "../../theory/pitch.ts";
import { checkVerse } from "../limits.ts";
import type { FileNote } from "../reading/file-music.ts";
import { oneLine, soundingPitch } from "../reading/notation.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import { childrenOf, find, findAll, textAt, type XmlElement } from "../xml.ts";
import { quartersIn } from "./note-types.ts";
import { transpositionOn, type Attributes } from "./read-attributes.ts";
import { letterAt, numberAt } from "./values.ts";

/** Some programs round the durations of tuplets, so a tuplet's written value outranks a duration that is near it. */
export function exactLength(note: XmlElement, stated: number, divisions: number): number {
  const tuplet = find(note, "time-modification");
  if (!tuplet) return stated;
  const ratio = numberAt(tuplet, "normal-notes", 1) / numberAt(tuplet, "actual-notes", 1);
  const written = quartersIn(textAt(note, "type"), childrenOf(note, "dot").length) * ratio * QUARTER;
  return Math.abs(written - stated) <= (1.5 * QUARTER) / divisions ? written : stated;
}

export interface NoteContext {
  readonly attributes: Attributes;
  /** The staves that are printed as slashes, with 0 for all. */
  readonly slashed: ReadonlySet<number>;
  /** The names of the part's verses, in the order in which they were met. */
  readonly verses: string[];
}

/** Heads for what is spoken or clapped. The triangles, squares and diamonds of shape notes are sung. */
const SPOKEN_HEADS = ["x", "cross", "circle-x"];

/** Null for what takes time but is neither sung nor a visible rest. */
export function readNote(
  note: XmlElement,
  start: number,
  length: number,
  { attributes, slashed, verses }: NoteContext,
  notice: Notice,
): FileNote | null {
  const [staff, head] = [numberAt(note, "staff", 1), textAt(note, "notehead") ?? ""];
  const hidden = note.attributes["print-object"] === "no";
  if (head === "slash" || slashed.has(staff) || slashed.has(0)) notice(LEFT_OUT.slashes);
  else if (find(note, "unpitched")) notice(LEFT_OUT.unpitched);
  else if (SPOKEN_HEADS.includes(head)) notice(LEFT_OUT.slashes);
  else if (find(note, "pitch") && (hidden || head === "none")) notice(LEFT_OUT.hidden);
  else if (find(note, "cue")) notice("Cue notes were left out");
  else if (length === 0) notice(LEFT_OUT.lengthless);
  else if (!hidden) {
    const ties = [...childrenOf(note, "tie"), ...findAll(note, "notations/tied")];
    return {
      start,
      length,
      pitch: find(note, "rest")
        ? null
        : soundingPitch(writtenPitch(note, notice), transpositionOn(attributes, staff), notice),
      staff,
      voice: textAt(note, "voice") ?? "",
      tie: ties.some((tie) => tie.attributes.type === "start"),
      fermata: !!find(note, "notations/fermata"),
      lyrics: readLyrics(note, verses),
    };
  }
  return null;
}

function writtenPitch(note: XmlElement, notice: Notice): Pitch {
  const letter = letterAt(note, "pitch/step");
  const alter = numberAt(note, "pitch/alter", 0);
  if (!Number.isInteger(alter)) notice(LEFT_OUT.microtones);
  return { letter, alter: Math.trunc(alter) || 0, octave: Math.round(numberAt(note, "pitch/octave")) };
}

export function readLyrics(note: XmlElement, verseNames: string[]): Syllable[] {
  const syllables = childrenOf(note, "lyric").flatMap((lyric, i): Syllable[] => {
    // MuseScore writes an elision as a run of text in its music font.
    const runs = childrenOf(lyric, "text").map((run) => oneLine(run.text.replace(/[\ue550-\ue552]/g, "")));
    const text = runs.filter(Boolean).join("‿");
    if (!text) return [];
    // Sibelius numbers verses "part1verse2", and others name them "chorus".
    const name = (lyric.attributes.number ?? `${i + 1}`).slice(-20);
    if (!verseNames.includes(name)) verseNames.push(name);
    const verse = Number(/\d+$/.exec(name)?.[0]) || verseNames.indexOf(name) + 1;
    checkVerse(verse);
    return [{ verse, text, hyphen: /begin|middle/.test(childrenOf(lyric, "syllabic").at(-1)?.text ?? "") }];
  });
  return [...new Map(syllables.map((syllable) => [syllable.verse, syllable])).values()];
}
