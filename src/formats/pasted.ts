import { VOICES } from "../score/voice.ts";
import { InputError, quote } from "../theory/input-error.ts";
import type { TypedScore } from "./text.ts";

const FIELDS = [...VOICES, "chords", "key", "meter", "pickup", "title"] as const;
type Field = (typeof FIELDS)[number];

export type TypedPiece = TypedScore & { readonly title?: string };

const LABELLED = new RegExp(`^(${FIELDS.join("|")})\\s*[:=](.*)$`, "is");
const OPTION = /(?:^|\s)--([\w-]+)(?:(?:=|\s+)(?:["“”]([^"“”]*)["“”]|'([^']*)'|((?!--)\S+)))?/g;
const NOTE = /^([A-Ga-g][#b♯♭xn]{0,2}\d|r|\*)(:\S+)?$/;

function fieldNamed(name: string): Field | undefined {
  return FIELDS.find((field) => field === name.toLowerCase());
}

/** Bare words are a melody if most of them are notes. "G7 C" has a note's name in it too, but only by chance. */
function fieldFor(line: string): Field | undefined {
  const words = line.split(/[\s|]+/).filter((word) => word && !/^\*(:|$)/.test(word));
  const share = (pattern: RegExp): number => words.filter((word) => pattern.test(word)).length / words.length;
  if (share(NOTE) > 0.5 && share(/^[A-G][#b]?7/) < 0.5) return "soprano";
  return share(/^([A-G][#b♯♭]?(m|dim|aug|sus|[\d/:+°]|$)|[b#♭♯]?[IViv]+(?![a-np-z])|N6|It6|Fr|Ger|Cad)/) > 0.5
    ? "chords"
    : undefined;
}

/**
 * Reads typed pins from a text: lines such as `soprano: E4 D4 C4`, the options of a command such as
 * `--soprano "E4 D4 C4"`, or bare notes or chords. Gives null for a text that is none of these.
 */
export function typedPieceIn(text: string): { piece: TypedPiece; notices: string[] } | null {
  const piece: Partial<Record<Field, string>> = {};
  const add = (field: Field, value: string): string => (piece[field] = `${piece[field] ?? ""} ${value}`.trim());
  const options = [...text.replace(/\\\r?\n/g, " ").matchAll(OPTION)];
  if (options.some(([, name]) => fieldNamed(name))) {
    const unused: string[] = [];
    for (const [, name, ...values] of options) {
      const field = fieldNamed(name);
      if (field) add(field, values.find(Boolean) ?? "");
      else unused.push(`--${name}`);
    }
    return { piece, notices: unused.length > 0 ? [`These options were left out: ${unused.join(", ")}.`] : [] };
  }
  let field: Field | undefined;
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  for (const [i, line] of lines.entries()) {
    if (line === "") continue;
    const [, label, value] = LABELLED.exec(line) ?? [];
    const unknown = !label && /^([a-z]{3,})\s*:\s/i.exec(line)?.[1];
    if (unknown && field) throw new InputError(`Line ${i + 1}: ${quote(unknown)} is not one of ${FIELDS.join(", ")}.`);
    // A line without a label carries on the notes or chords before it.
    const carriesOn = field && FIELDS.indexOf(field) <= FIELDS.indexOf("chords");
    const turnsToChords = !label && fieldFor(line) === "chords" && !line.split(/\s/).some((word) => NOTE.test(word));
    const first = field === undefined;
    field = label ? fieldNamed(label) : carriesOn && !turnsToChords ? field : fieldFor(line);
    if (field) add(field, label ? value : line);
    else if (first) return null;
    else throw new InputError(`Line ${i + 1} is neither notes nor chords. Start it with a label such as "soprano:".`);
  }
  return { piece, notices: [] };
}

/** Whether a text starts unmistakably as typed notes or chords, and not as prose that happens to. */
export function looksTyped(text: string): boolean {
  const start = text.trimStart().slice(0, 200);
  const words = start.split(/[\s|]+/).slice(0, 3);
  const labelled = /(^|\n\s*|--)(soprano|alto|tenor|bass|chords)(:|\s+["'])/i.test(start);
  return labelled || (words.length === 3 && words.every((word) => NOTE.test(word)) && /\d/.test(words.join("")));
}
