import { endOf } from "../score/score.ts";
import { isVoice, type Voice } from "../score/voice.ts";
import { attempt, InputError, quote } from "../theory/input-error.ts";
import { symbolIn } from "../theory/symbol.ts";
import { sectionIn } from "./reading/form-words.ts";
import { noteItems, noteTokens } from "./typed/notes.ts";
import { fieldNamed, FIELDS, fieldsOf, keyIn, labelOf, type Field } from "./typed/labels.ts";
import { heightOf, kindOfLine, lettersAreChords, withChordsCapitalized, type LineKind } from "./typed/line-kinds.ts";

// Sorts the lines of a typed or pasted text into notes, chords, words and settings.

/** Notes and chords keep the lines of the text, so that a message can name one. */
export type TypedPiece = Partial<Readonly<Record<Field, string>>>;

/** How a text with two readings was read. */
export interface Reading {
  readonly said: string;
  /** What to offer, and the same text with the labels that ask for it. */
  readonly other?: { readonly label: string; readonly text: string };
}

export interface Pasted {
  readonly piece: TypedPiece;
  /** The line on which each field starts, from 1. */
  readonly lineOf: Partial<Readonly<Record<Field, number>>>;
  readonly readings: readonly Reading[];
}

const OPTION = /(?:^|\s)--([\w-]+)(?:(?:=|\s+)(?:["“”]([^"“”]*)["“”]|'([^']*)'|((?!--)\S+)))?/g;

/** The options of a command, such as `--soprano "E4 D4 C4"`. */
function optionsIn(text: string): Pasted | null {
  const options = [...text.replace(/\\\r?\n/g, " ").matchAll(OPTION)];
  if (!options.some(([, name]) => name.length > 2 && fieldNamed(name))) return null;
  const piece: Partial<Record<Field, string>> = {};
  const unused: string[] = [];
  for (const [, name, ...values] of options) {
    const value = values.find(Boolean) ?? "";
    const field = fieldNamed(name, value);
    // The command's --descant asks for one, and takes no value: what follows it may be a file's name.
    if (field)
      piece[field] = `${piece[field] ?? ""} ${name === "descant" && kindOfLine(value) !== "notes" ? "" : value}`.trim();
    else unused.push(`--${name}`);
  }
  const said = `These options were left out: ${unused.join(", ")}.`;
  return { piece, lineOf: {}, readings: unused.length > 0 ? [{ said }] : [] };
}

interface Row {
  /** From 0. */
  readonly index: number;
  readonly value: string;
  /** Set where the line has a label, or carries on one that has. */
  field?: Field;
  readonly kind?: LineKind;
}

const LONGEST_TITLE = 60;
/** As ChordPro has them: "[G]Amazing [C]grace". */
const INLINE_CHORD = /\[([A-H][^\]\s]{0,15})\]/g;
const CAPO = /^capo\b.{0,20}$/i;

/** A section's name, alone or before its chords. Before words it is a verse. */
function isSection(line: string, next: string): boolean {
  const label = labelOf(line);
  const rest = line.replace(/^\[[^\]]*\]:?|^[^:|]*:/, "").trim();
  const named = line.startsWith("[") || sectionIn(label ?? line) || /^[A-Z]$/.test(label ?? "");
  return !!named && /chords|letters/.test(kindOfLine(rest === line || rest === "" ? next : rest) ?? "");
}

/** Null for a text that does not start as music does. */
function rowsOf(lines: readonly string[]): Row[] | null {
  const filled = lines.flatMap((value, index) =>
    value === "" || CAPO.test(value) || /^(#\s|\/\/|```)/.test(value) ? [] : { index, value },
  );
  const rows: Row[] = [];
  let open: Field | undefined;
  for (const [i, { index, value }] of filled.entries()) {
    const next = filled[i + 1]?.value ?? "";
    const labelled = fieldsOf(value);
    const kind = kindOfLine(value);
    const unknown = /^(\p{L}{3,}(?: ?\d)?)\s*:\s(.*)/u.exec(value);
    const inline = [...value.matchAll(INLINE_CHORD)].map(([, chord]) => chord);
    if (inline.length > 0 && inline.every(symbolIn) && /\]\p{L}|\] \p{Ll}/u.test(value)) {
      rows.push(
        { index, field: "chords", value: inline.join(" ") },
        { index, field: "words", value: value.replace(INLINE_CHORD, "") },
      );
    } else if (labelled.length > 0) {
      rows.push(...labelled.map((own) => ({ ...own, index })));
      open = labelled.findLast(({ field }) => isVoice(field) || field === "chords" || field === "words")?.field;
    } else if (open !== "words" && isSection(value, next)) rows.push({ index, value, field: (open = "chords") });
    else if (open === "words" && (!kind || unknown)) rows.push({ index, value, field: open });
    else if (unknown && rows.length > 0 && !sectionIn(unknown[1])) {
      throw new InputError(`Line ${index + 1}: ${quote(unknown[1])} is not one of ${FIELDS.join(", ")}.`);
    } else if (kind) {
      // A line carries on the notes or chords before it, unless it is plainly of the other kind.
      if (
        open === "words" ||
        (open && kind !== "letters" && (kind === "chords") !== (open === "chords") && !/^[A-G][#b]?[5-7]\b/.test(value))
      )
        open = undefined;
      rows.push({ index, value, kind, field: open });
    } else if (rows.length === 0) {
      if (
        value.length > LONGEST_TITLE ||
        !(kindOfLine(next) || fieldsOf(next).length > 0 || isSection(next, filled[i + 2]?.value ?? ""))
      )
        return null;
      rows.push({ index, value, field: "title" });
    } else if ((value.match(/\p{L}{3}\S*/gu)?.length ?? 0) > 1 || sectionIn(value))
      rows.push({ index, value, field: "words" });
    else if (open ?? rows.at(-1)?.kind) rows.push({ index, value, field: open, kind: rows.at(-1)?.kind });
    else
      throw new InputError(
        `Line ${index + 1}: ${quote(value)} is neither notes nor chords. Start it with a label such as "soprano:".`,
      );
  }
  return rows;
}

/** Without bullets, quotation marks, and the numbers of lines of notes. */
function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/).map((written) => {
    const line = written
      .replace(/\s+/g, " ")
      .trim()
      .replace(/^[•·] ?|^"(.*)"$/, "$1");
    return withChordsCapitalized(line.replace(/^\d[.)] (?=[A-G][#b♯♭]?[2-5])/, ""));
  });
}

/** Whether a text is typed music, be it right or wrong. */
export function startsAsMusic(opening: string): boolean {
  return attempt(() => rowsOf(linesOf(opening))) !== null;
}

/** The text with a label before each of some rows. */
function relabelled(lines: readonly string[], rows: readonly Row[], labelFor: (i: number) => Field): string {
  const labels = new Map(rows.map(({ index }, i) => [index, labelFor(i)]));
  return lines.map((line, i) => (labels.has(i) ? `${labels.get(i)}: ${line}` : line)).join("\n");
}

/** Bare letters are whatever the rest of the text lacks, or else what they look like. */
function settleLetters(rows: readonly Row[], lines: readonly string[]): Reading[] {
  const letters = rows.filter(({ field, kind }) => !field && kind === "letters");
  if (letters.length === 0) return [];
  const hasTune = rows.some(({ field, kind }) => (field ? isVoice(field) : kind === "notes"));
  const hasChords = rows.some(({ field, kind }) => (field ?? kind) === "chords");
  // Under a tune, or among the rows of a chart.
  const asChords =
    hasTune ||
    lettersAreChords(letters.map(({ value }) => value)) ||
    (hasChords && rows.some(({ field }) => field === "words"));
  for (const row of letters) row.field = asChords ? "chords" : "soprano";
  const [taken, other] = asChords ? ["chords", "a tune"] : ["a tune", "chords"];
  const text = relabelled(lines, letters, () => (asChords ? "soprano" : "chords"));
  return [{ said: `The letters were read as ${taken}.`, other: { label: `Read them as ${other}`, text } }];
}

/** A last line this far under the first is a voice of its own, in semitones. */
const VOICES_APART = 9;
/** As MIDI numbers: a line that lies about C4 or lower is a man's. */
const HIGHEST_MAN = 60;

function voicesFor(heights: readonly number[]): Voice[] {
  const low = heights.map((height) => height <= HIGHEST_MAN);
  if (heights.length === 2) return ["soprano", low[1] ? "bass" : "alto"];
  return heights.length === 3
    ? ["soprano", low[1] ? "tenor" : "alto", low[2] ? "bass" : "tenor"]
    : ["soprano", "alto", "tenor", "bass"];
}

/** Lines of notes that are equally long and go down the page from high to low are voices. Any others are one tune. */
function settleNotes(rows: readonly Row[], lines: readonly string[]): Reading[] {
  const notes = rows.filter(({ field, kind }) => !field && kind === "notes");
  for (const row of notes) row.field = "soprano";
  if (notes.length < 2 || notes.length > 4) return [];
  const lengths = notes.map(({ value }) => attempt(() => noteTokens(value, "").slice(-1).map(endOf)[0]));
  const heights = notes.map(({ value }) => heightOf(value));
  const voices = voicesFor(heights);
  const apart =
    heights.every((height, i) => i === 0 || height < heights[i - 1]) &&
    heights[0] - heights[heights.length - 1] >= VOICES_APART;
  const equal = new Set(lengths).size === 1;
  const names = `${voices.slice(0, -1).join(", ")} and ${voices.at(-1)}`;
  if (!apart || !equal) {
    const other = { label: `Read them as ${names}`, text: relabelled(lines, notes, (i) => voices[i]) };
    return apart || equal ? [{ said: "The lines were read as one tune.", other }] : [];
  }
  notes.forEach((row, i) => (row.field = voices[i]));
  const other = { label: "Read them as one tune", text: relabelled(lines, notes, () => "soprano") };
  return [{ said: `The lines were read as ${names}.`, other }];
}

/**
 * Reads typed pins from a text: lines such as `soprano: E4 D4 C4`, the options of a command, or bare notes or chords.
 * Gives null for a text that is none of these.
 */
export function typedPieceIn(text: string): Pasted | null {
  const options = optionsIn(text);
  if (options) return options;
  const lines = linesOf(text);
  const rows = rowsOf(lines);
  if (!rows) return null;
  const readings = [...settleLetters(rows, lines), ...settleNotes(rows, lines)];
  const piece: Partial<Record<Field, string>> = {};
  const [lineOf, reached]: Partial<Record<Field, number>>[] = [{}, {}];
  let localKey = "";
  for (const { index, value, field = "chords" } of rows) {
    const before = piece[field];
    const key = field === "key" ? (keyIn(value) ?? value) : undefined;
    if (key && before !== undefined) {
      // A further key stands before numerals, and is local to them.
      if (!rows.some((row) => row.index === index && row.field === "chords"))
        throw new InputError(
          `Line ${index + 1}: the key was given in line ${lineOf.key}. To change it, write it before a numeral, as in D:V7.`,
        );
      localKey = key !== before || piece.chords ? `${key.replace(" ", "")}:` : "";
      continue;
    }
    const inPlace = isVoice(field) || field === "chords" || (field === "words" && before !== undefined);
    const gap = inPlace
      ? "\n".repeat(field === "words" && lines[index - 1] !== "" ? 1 : index - (reached[field] ?? 0))
      : before
        ? " "
        : "";
    piece[field] = (before ?? "") + gap + localKey + (key ?? value.trim());
    localKey = "";
    reached[field] = index;
    lineOf[field] ??= index + 1;
  }
  if (rows.some(({ field, index }) => field === "title" && fieldsOf(lines[index]).length === 0)) {
    readings.push({ said: "The first line was taken for the title." });
  }
  if (lines.some((line) => CAPO.test(line)))
    readings.push({ said: "The capo was left out: the chords sound as they are written." });
  // Chords over words, with no tune to count them against, are a song sheet.
  if (
    piece.words &&
    piece.chords &&
    !piece.chordsPer &&
    !piece.chords.includes("|") &&
    !Object.keys(piece).some(isVoice)
  ) {
    piece.chordsPer = "bar";
    readings.push({ said: "Each chord was given a bar. Add barlines, as in | C | F G |, to say otherwise." });
  }
  return { piece, lineOf, readings };
}

/** Whether a text starts unmistakably as typed notes or chords, and not as prose that happens to. */
export function looksTyped(text: string): boolean {
  const start = text.trimStart().slice(0, 200);
  const lines = start.split(/\r\n?|\n/).map((line) => line.trim());
  const isMusic = (line: string): boolean =>
    fieldsOf(line).some(({ field, value }) => (isVoice(field) || field === "chords") && kindOfLine(value));
  const options = Object.keys(optionsIn(start)?.piece ?? {}).some((field) => isVoice(field) || field === "chords");
  const items = noteItems(lines[0]).slice(0, 3);
  const bare =
    items.length === 3 &&
    kindOfLine(items.join(" ")) === "notes" &&
    items.every((item) => kindOfLine(`${item} ${item}`) === "notes" || /^[dfr*]$/.test(item));
  return options || bare || lines.some(isMusic);
}
