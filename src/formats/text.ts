import { setKey } from "../score/bar-edits.ts";
import { figurePins } from "../score/chord-edits.ts";
import { barsFor, emptyScore } from "../score/create.ts";
import { findKey } from "../score/find-key.ts";
import { chordMark } from "../score/local-key.ts";
import { barLength, COMMON_TIME, parseMeter } from "../score/meter.ts";
import { fitToBars, soundingNotes } from "../score/notes.ts";
import {
  between,
  endOf,
  QUARTER,
  sortedTimes,
  spanAt,
  type ChordMark,
  type FigurePin,
  type KeyPin,
  type Note,
  type Score,
  type Span,
} from "../score/score.ts";
import { barAt, scoreLength } from "../score/timeline.ts";
import { perVoice, VOICES, type Voice } from "../score/voice.ts";
import { isChordSymbol, readChord } from "../theory/chord-symbol.ts";
import { isFigures } from "../theory/figures.ts";
import { at, InputError, quote } from "../theory/input-error.ts";
import { C_MAJOR, parseKey } from "../theory/key.ts";
import { parsePitch } from "../theory/pitch.ts";

/** Pins as typed. Voices are written "C4 G4:2 * r F#4:0.5", and chords "* vi * I64:2 G:V7", where "G:" pins a local key. */
export interface TypedScore extends Partial<Readonly<Record<Voice, string>>> {
  readonly chords?: string;
  /** Without a key, numerals are read in C major, and notes alone have their key detected. */
  readonly key?: string;
  readonly meter?: string;
  /** The length of the first bar in quarter notes, when it is a pickup. */
  readonly pickup?: string;
}

interface Token extends Span {
  readonly name: string;
  readonly place: string;
  /** The "D" of "D:V7". */
  readonly key?: string;
}

/** Reads "2", "0.5" or "1/3" quarter notes. "0.33" and "0.667" are taken as the thirds that they stand for. */
function parseLength(text: string): number {
  const [, top, bottom = "1"] = /^(\d+\.?\d*|\.\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  const quarters = Number(top) / Number(bottom);
  if (!(quarters > 0 && quarters < Infinity)) {
    throw new InputError(`${quote(text)} is not a length. Write quarter notes above 0, as in C4:2, C4:0.5 or C4:1/3.`);
  }
  const grids = [32, 24, 20, 28, 36].filter(
    (parts) => Math.abs(quarters * parts - Math.round(quarters * parts)) < 1e-9,
  );
  if (grids.length > 0) return Math.round(quarters * QUARTER);
  const sixths = Math.round(quarters * 6);
  if (sixths > 0 && Math.abs(quarters - sixths / 6) < 0.004) return (sixths * QUARTER) / 6;
  throw new InputError(`A length of ${text} quarter notes cannot be written as a note.`);
}

function tokens(line: string, label: string, usualLength: (start: number) => number, keyed = false): Token[] {
  let start = 0;
  const words = line.split(/[\s|]+/).filter(Boolean);
  return words.map((word, i) => {
    const place = `${label}, item ${i + 1}`;
    const parts = word.split(":");
    const key = keyed && /^[^\d.-]/.test(parts[1] ?? "") && /^[A-Ga-g]/.test(word) ? parts.shift() : undefined;
    const [name, ...typed] = parts;
    const length = typed.length === 0 ? usualLength(start) : at(place, () => parseLength(typed.join(":")));
    start += length;
    return { name, place, key, start: start - length, length };
  });
}

function voiceTokens(typed: TypedScore): Record<Voice, Token[]> {
  return perVoice((voice) => tokens(typed[voice] ?? "", `The ${voice}`, () => QUARTER));
}

/** A chord with no length of its own lasts for a note of the highest voice, or else a quarter. */
function chordTokens(line: string, melody: readonly Span[]): Token[] {
  return tokens(
    line,
    "The chords",
    (start) => {
      const note = spanAt(melody, start);
      return note ? endOf(note) - start : QUARTER;
    },
    true,
  );
}

function notesOf(line: readonly Token[]): Note[] {
  return line
    .filter(({ name }) => name !== "*")
    .map(({ name, place, start, length }) => {
      const pitch = /^r$/i.test(name) ? null : at(place, () => parsePitch(name));
      return { start, length, pitch, pinned: true };
    });
}

/** Adds typed chords and key pins. As in a written analysis, a key holds for the numerals after it. */
function withChords(score: Score, line: readonly Token[]): Score {
  const chords: ChordMark[] = [];
  const keys: KeyPin[] = [];
  const figures: FigurePin[] = [];
  for (const token of line) {
    const { name, place, start, key: typedKey } = token;
    if (typedKey) keys.push({ start, key: at(place, () => parseKey(typedKey)) });
    const key = keys.at(-1)?.key ?? barAt(score, start).key;
    if (isFigures(name)) figures.push(...at(place, () => figurePins(token, name)));
    else if (name !== "*" && name !== "r")
      chords.push(
        chordMark(
          score,
          token,
          at(place, () => readChord(name, key)),
          key,
          true,
        ),
      );
  }
  return { ...score, chords, keys, ...((figures.length > 0 || score.figures) && { figures }) };
}

function highest<T>(voices: Readonly<Record<Voice, readonly T[]>>): readonly T[] {
  return VOICES.map((voice) => voices[voice]).find((line) => line.length > 0) ?? [];
}

/** Makes a score from typed pins. */
export function readText(typed: TypedScore): Score {
  const voices = voiceTokens(typed);
  const chords = chordTokens(typed.chords ?? "", highest(voices));
  const lines = [...Object.values(voices), chords];
  const edges = sortedTimes([0, ...lines.flat().map(endOf)]);
  const length = edges[edges.length - 1];
  if (length === 0) throw new InputError("There is nothing to harmonize: give some notes or chords.");

  const meter = typed.meter === undefined ? COMMON_TIME : parseMeter(typed.meter);
  const pickup = typed.pickup === undefined ? 0 : at("The pickup", () => parseLength(typed.pickup ?? ""));
  if (pickup >= barLength(meter)) throw new InputError("The pickup must be shorter than a bar.");
  const key = typed.key === undefined ? C_MAJOR : parseKey(typed.key);
  const empty = emptyScore(barsFor(length, meter, key, pickup));
  const blank = (span: Span): boolean =>
    Object.values(voices).every((line) => (spanAt(line, span.start)?.name ?? "*") === "*");
  const score = {
    ...empty,
    voices: perVoice((voice) => fitToBars(notesOf(voices[voice]), empty)),
    blanks: between(edges).filter(blank),
  };
  const numerals = chords.some(({ name }) => name !== "*" && !isChordSymbol(name) && !isFigures(name));
  const keyed = typed.key !== undefined || numerals ? score : setKey(score, findKey(score, { start: 0, length }, 0));
  return withChords(keyed, chords);
}

/** Adds typed pins to a score from a file. A typed voice takes the place of the file's. */
export function withTypedPins(score: Score, typed: TypedScore): Score {
  const lines = voiceTokens(typed);
  const voices = perVoice((voice) =>
    lines[voice].length > 0 ? fitToBars(notesOf(lines[voice]), score) : score.voices[voice],
  );
  const chords = chordTokens(
    typed.chords ?? "",
    highest(perVoice((v): readonly Span[] => (lines[v].length > 0 ? lines[v] : soundingNotes(voices[v])))),
  );
  const late = [...Object.values(lines), chords].flat().find((token) => endOf(token) > scoreLength(score));
  if (late) throw new InputError(`${late.place}: this runs past the end of the piece.`);
  return chords.length > 0 ? withChords({ ...score, voices }, chords) : { ...score, voices };
}
