import { readChordNames } from "../../theory/chord-symbol.ts";
import { attempt } from "../../theory/input-error.ts";
import { C_MAJOR } from "../../theory/key.ts";
import { sum } from "../../theory/lists.ts";
import { midiOf, parsePitch, parseTone } from "../../theory/pitch.ts";
import { symbolIn } from "../../theory/symbol.ts";
import { chordItems } from "./chords.ts";
import { noteItems, stemOf } from "./notes.ts";
import { isSolFa } from "./sol-fa.ts";

// What a line without a label holds.

/** Bare capitals may be notes or chords. */
export type LineKind = "notes" | "chords" | "letters";

/** So much of a line tells what it is. */
const SAMPLE = 400;
const NOTE = /^([A-Ga-g][#bxn]{0,2}\d|[a-g][#bxn]{0,2}|[A-Ga-g][#bxn]{0,2}['’]+|[rRz]|rest)(:\S+)?$/;
const LETTER = /^[A-G][#bn]?(:\S+)?$/;
const CHORD =
  /^(\(?[A-H][#b♯♭]?(m|M|dim|aug|sus|add|[\d/:+°ø(Δ)]|$)|[b#♭♯]?[IViv]+(?![e-np-z])|N6|N\.?C|It6|Fr\+?\d|Ger\+?\d|Cad6|%)/;
const FILLER = /^(\*(:\S+)?|[-./:]+)$/;

function shareOf(items: readonly string[], test: (item: string) => boolean): number {
  return items.filter(test).length / items.length;
}

function isChordLike(item: string): boolean {
  // "Amazing" starts as "Am" does.
  return (
    CHORD.test(item) && (!/^\p{L}{4,}[.!?]?$/u.test(item) || attempt(() => readChordNames(item, C_MAJOR)) !== undefined)
  );
}

/** A line is notes if most of it is. "G7 C" has a note's name in it too, but only by chance. */
export function kindOfLine(line: string): LineKind | undefined {
  const [notes, chords] = [noteItems, chordItems].map((itemsOf) =>
    itemsOf(line.slice(0, SAMPLE)).filter((item) => !FILLER.test(item)),
  );
  if (shareOf(notes, (item) => LETTER.test(item)) === 1 && !/[%/]|\|:|\s\.\s/.test(line)) return "letters";
  const sevenths = shareOf(notes, (item) => /^[A-G][#b]?[79]/.test(item));
  const lettered =
    shareOf(notes, (item) => NOTE.test(item) || LETTER.test(item)) === 1 &&
    notes.some((item) => /^[A-G][#b]?[1-5]|^[rz]|['’]/.test(item));
  if ((shareOf(notes, (item) => NOTE.test(item)) > 0.5 && sevenths < 0.5) || (lettered && sevenths === 0))
    return "notes";
  if (notes.length > 1 && isSolFa(notes.map(stemOf))) return "notes";
  return shareOf(chords, isChordLike) > 0.5 ? "chords" : undefined;
}

/** "am f c g" with its capitals. Any other line is left as it is. */
export function withChordsCapitalized(line: string): string {
  if (!/(^|[\s|,-])[a-g][#b]?(m|maj|min|sus|dim|add)\d*(?=[\s|,/-]|$)/.test(line) || line.length > SAMPLE) return line;
  const capitals = line.replace(/(?<=^|[\s|,/-])[a-g]/g, (letter) => letter.toUpperCase());
  const items = chordItems(capitals);
  return items.length > 1 && items.every((item) => FILLER.test(item) || item === "%" || symbolIn(item))
    ? capitals
    : line;
}

/** The major chords of one key have roots within this many fifths. */
const PRIMARY_CHORDS = 2;

/** "C F G C" is a row of chords, and "E D C D E" is a tune. */
export function lettersAreChords(lines: readonly string[]): boolean {
  const roots = new Set(lines.flatMap(noteItems).flatMap((item) => parseTone(stemOf(item)) ?? []));
  return Math.max(...roots) - Math.min(...roots) <= PRIMARY_CHORDS;
}

/** The mean MIDI number of a line's notes, or NaN if it gives no octaves. */
export function heightOf(line: string): number {
  const midis = noteItems(line).flatMap((item) => attempt(() => midiOf(parsePitch(item.split(":")[0]))) ?? []);
  return sum(midis, (midi) => midi) / midis.length;
}
