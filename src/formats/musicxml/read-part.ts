import { COMMON_TIME, parseMeter } from "../../score/meter.ts";
import { QUARTER, type Meter, type Syllable } from "../../score/score.ts";
import { at, InputError, quote } from "../../theory/input-error.ts";
import { parseMode, type Mode } from "../../theory/key.ts";
import { isWritable, LETTERS, midiOf, spell, toneOf, type Letter, type Pitch } from "../../theory/pitch.ts";
import type { Notices } from "../notices.ts";
import { childrenOf, find, findAll, textAt, type XmlElement } from "../xml.ts";
import { quartersIn } from "./note-types.ts";

/** A head or rest as the file has it, at sounding pitch. `start` counts from the barline. */
export interface FileNote {
  readonly start: number;
  readonly length: number;
  readonly pitch: Pitch | null;
  readonly staff: number;
  readonly voice: string;
  readonly tie: boolean;
  readonly fermata: boolean;
  readonly lyrics: readonly Syllable[];
}

export interface FileBar {
  readonly element: XmlElement;
  /** The bar's number in the file, for messages. */
  readonly label: string;
  readonly length: number;
  readonly meter: Meter;
  readonly signature: number;
  readonly mode: Mode | null;
  readonly notes: readonly FileNote[];
}

/** What `<attributes>` sets, and stays in force. */
interface State {
  divisions: number;
  meter: Meter;
  /** As written, before any transposition. */
  signature: number;
  mode: Mode | null;
  transposition: { readonly semitones: number; readonly fifths: number };
  readonly verses: string[];
}

type Notice = (what: string) => void;

const LEFT_OUT: Readonly<Record<string, string>> = {
  harmony: "Chord symbols and numerals were not read",
  "figured-bass": "Figured bass was not read",
  "note/notations/slur": "Slurs were left out",
  "note/notations/ornaments": "Ornaments were left out",
  "note/notations/articulations": "Articulations were left out",
  "direction/direction-type/dynamics": "Dynamics were left out",
};

export function readPart(measures: readonly XmlElement[], notices: Notices): FileBar[] {
  const state: State = {
    divisions: 1,
    meter: COMMON_TIME,
    signature: 0,
    mode: null,
    transposition: { semitones: 0, fifths: 0 },
    verses: [],
  };
  return measures.map((measure, i) => {
    const label = (measure.attributes.number ?? `${i + 1}`).slice(0, 12);
    return at(`Bar ${label}`, () => readBar(measure, label, state, (what) => notices.add(what, label)));
  });
}

function numberAt(element: XmlElement, path: string, usual?: number): number {
  const text = textAt(element, path);
  const value = text ? Number(text) : (usual ?? NaN);
  if (Number.isFinite(value)) return value;
  throw new InputError(
    text ? `<${path}> is ${quote(text)}, which is not a number.` : `a <${element.name}> has no <${path}>.`,
  );
}

function readBar(element: XmlElement, label: string, state: State, notice: Notice): FileBar {
  for (const [path, what] of Object.entries(LEFT_OUT)) if (find(element, path)) notice(what);
  const notes: FileNote[] = [];
  const clock = new Clock();
  let opening: State | undefined;
  let start = 0;
  for (const child of element.children) {
    if (child.name === "attributes") {
      const before = state.signature;
      readAttributes(child, state, notice);
      if (clock.now === 0) opening = undefined;
      else if (state.signature !== before && clock.now < clock.end)
        notice("A key change within a bar was moved to the next barline");
    }
    if (child.name !== "note" && child.name !== "backup" && child.name !== "forward") continue;
    opening ??= { ...state };
    if (find(child, "grace")) {
      notice("Grace notes were left out");
      continue;
    }
    const stated = (numberAt(child, "duration") * QUARTER) / state.divisions;
    if (stated < 0) throw new InputError("a duration is negative.");
    if (child.name !== "note") {
      clock.jump(child.name === "backup" ? -stated : stated);
      continue;
    }
    const length = exactLength(child, stated, state.divisions);
    if (!find(child, "chord")) start = clock.advance(stated, length);
    const note = readNote(child, start, length, state, notice);
    if (note) notes.push(note);
  }
  const { meter, signature, mode, transposition } = opening ?? state;
  const length = notes.reduce((end, note) => Math.max(end, note.start + note.length), clock.end);
  const sounding = signature + transposition.fifths;
  if (Math.abs(sounding) > 7) notice("A signature of more than seven sharps or flats was respelled");
  const respelled = Math.abs(sounding) > 7 ? sounding - 12 * Math.round(sounding / 12) : sounding;
  return { element, label, length, meter, signature: respelled, mode, notes };
}

/** The place in the bar. Some programs round the durations of tuplets, so it keeps both their count and the true one. */
class Clock {
  now = 0;
  end = 0;
  #stated = 0;
  readonly #known = new Map<number, number>();

  /** Gives the time at which the note starts. */
  advance(stated: number, exact: number): number {
    const start = this.now;
    this.#stated += stated;
    this.#known.set(Math.round(this.#stated), start + exact);
    this.#moveTo(start + exact);
    return start;
  }

  jump(stated: number): void {
    this.#stated = Math.max(this.#stated + stated, 0);
    const rounded = Math.round(this.#stated);
    this.#moveTo(this.#known.get(rounded) ?? rounded);
  }

  #moveTo(time: number): void {
    this.now = time;
    this.end = Math.max(this.end, time);
  }
}

function exactLength(note: XmlElement, stated: number, divisions: number): number {
  const ratio =
    numberAt(note, "time-modification/normal-notes", 1) / numberAt(note, "time-modification/actual-notes", 1);
  const written = quartersIn(textAt(note, "type"), childrenOf(note, "dot").length) * ratio * QUARTER;
  const length = ratio !== 1 && Math.abs(written - stated) <= (1.5 * QUARTER) / divisions ? written : stated;
  if (Math.abs(length - Math.round(length)) > 1e-6) {
    throw new InputError(
      "a note has a length that Partsong cannot hold. It takes notes down to 128ths, and tuplets of 3, 5, 6, 7 and 9.",
    );
  }
  return Math.round(length);
}

function readAttributes(attributes: XmlElement, state: State, notice: Notice): void {
  state.divisions = numberAt(attributes, "divisions", state.divisions);
  if (state.divisions <= 0) throw new InputError("<divisions> must be above 0.");
  const key = find(attributes, "key");
  if (key) {
    if (find(key, "key-step")) notice("A non-standard key signature was written out as accidentals");
    state.signature = Math.round(numberAt(key, "fifths", 0));
    state.mode = parseMode(textAt(key, "mode") ?? "");
  }
  const time = find(attributes, "time");
  const units = childrenOf(time, "beat-type").map((unit) => Number(unit.text));
  if (units.length > 0) {
    // 3+2/8, and 3/8 + 2/4, are added up.
    const unit = Math.max(...units);
    const counts = childrenOf(time, "beats").flatMap(({ text }, i) =>
      text.split("+").map((n) => (Number(n) * unit) / units[i]),
    );
    state.meter = parseMeter(`${counts.reduce((sum, count) => sum + count, 0)}/${unit}`);
    if (counts.length > 1) notice("An additive meter was written as its sum");
  }
  const transpose = find(attributes, "transpose");
  if (transpose) {
    const chromatic = Math.round(numberAt(transpose, "chromatic", 0));
    const diatonic = Math.round(numberAt(transpose, "diatonic", (chromatic * 7) / 12));
    const semitones = chromatic + 12 * Math.round(numberAt(transpose, "octave-change", 0));
    state.transposition = { semitones, fifths: 7 * chromatic - 12 * diatonic };
  }
}

function readNote(note: XmlElement, start: number, length: number, state: State, notice: Notice): FileNote | null {
  if (find(note, "unpitched")) notice("Unpitched notes were left out");
  else if (find(note, "cue")) notice("Cue notes were left out");
  else if (length === 0) notice("Notes without a length were left out");
  else if (find(note, "pitch") || note.attributes["print-object"] !== "no") {
    const ties = [...childrenOf(note, "tie"), ...findAll(note, "notations/tied")];
    return {
      start,
      length,
      pitch: find(note, "rest") ? null : readPitch(note, state, notice),
      staff: numberAt(note, "staff", 1),
      voice: textAt(note, "voice") ?? "",
      tie: ties.some((tie) => tie.attributes.type === "start"),
      fermata: !!find(note, "notations/fermata"),
      lyrics: readLyrics(note, state.verses),
    };
  }
  return null;
}

function readPitch(note: XmlElement, { transposition }: State, notice: Notice): Pitch {
  const letter = (textAt(note, "pitch/step") ?? "").toUpperCase() as Letter;
  if (!LETTERS.includes(letter)) throw new InputError(`a note's <step> is ${quote(letter)}, not a letter from A to G.`);
  const alter = numberAt(note, "pitch/alter", 0);
  if (!Number.isInteger(alter)) notice("Microtones were rounded to semitones");
  const written = { letter, alter: Math.trunc(alter), octave: Math.round(numberAt(note, "pitch/octave")) };
  let tone = toneOf(written) + transposition.fifths;
  if (tone < -15 || tone > 19) {
    notice("Triple sharps and flats were respelled");
    tone %= 12;
  }
  const pitch = spell(midiOf(written) + transposition.semitones, tone);
  if (!isWritable(pitch)) throw new InputError("a note lies outside A0 to C8.");
  return pitch;
}

const MAX_VERSES = 20;

function readLyrics(note: XmlElement, verseNames: string[]): Syllable[] {
  const syllables = childrenOf(note, "lyric").flatMap((lyric, i): Syllable[] => {
    const text = childrenOf(lyric, "text")
      .map((part) => part.text.replace(/\s+/g, " ").trim())
      .join("‿");
    if (!text) return [];
    // Sibelius numbers verses "part1verse2", and others name them "chorus".
    const name = lyric.attributes.number ?? `${i + 1}`;
    if (!verseNames.includes(name)) verseNames.push(name);
    const verse = Number(/\d+$/.exec(name)?.[0]) || verseNames.indexOf(name) + 1;
    if (verse > MAX_VERSES) throw new InputError(`there are more verses than the limit of ${MAX_VERSES}.`);
    return [{ verse, text, hyphen: /begin|middle/.test(childrenOf(lyric, "syllabic").at(-1)?.text ?? "") }];
  });
  return [...new Map(syllables.map((syllable) => [syllable.verse, syllable])).values()];
}
