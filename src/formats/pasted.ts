import { parseVoice, VOICE_IDS } from "../score/voice.ts";
import { attempt, InputError, quote } from "../theory/input-error.ts";
import type { TypedScore } from "./text.ts";

const FIELDS = [...VOICE_IDS, "chords", "choir", "melody", "key", "meter", "pickup", "title"] as const;
type Field = (typeof FIELDS)[number];

export type TypedPiece = TypedScore & { readonly title?: string };

const LABELLED = /^([a-z]+(?: ?[12])?)\s*[:=](.*)$/is;
const LABEL_OF_MUSIC = RegExp(`(^|\\n\\s*|--)((${VOICE_IDS.join("|")})( ?[12]|-notes)?|chords)(:|\\s+["'])`, "i");
const OPTION = /(?:^|\s)--([\w-]+)(?:(?:=|\s+)(?:["“”]([^"“”]*)["“”]|'([^']*)'|((?!--)\S+)))?/g;
const NOTE = /^([A-Ga-g][#b♯♭xn]{0,2}\d|r|\*)(:\S+)?$/;

/** The field of a label or an option, such as "Tenor 2". A "melody" that is notes is the tune, not the voice that has it. */
function fieldNamed(name: string, value = ""): Field | undefined {
  const plain = name.toLowerCase().replace(/^descant-notes$/, "descant");
  if (plain === "melody" && !attempt(() => parseVoice(value)) && fieldFor(value) === "soprano") return "soprano";
  return FIELDS.find((field) => field === plain) ?? attempt(() => parseVoice(plain));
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
      const value = values.find(Boolean) ?? "";
      const field = fieldNamed(name, value);
      // The command's --descant asks for one, and takes no value: what follows it may be a file's name.
      if (field) add(field, name === "descant" && fieldFor(value) !== "soprano" ? "" : value);
      else unused.push(`--${name}`);
    }
    return { piece, notices: unused.length > 0 ? [`These options were left out: ${unused.join(", ")}.`] : [] };
  }
  let field: Field | undefined;
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  for (const [i, line] of lines.entries()) {
    if (line === "") continue;
    const [, name = "", value] = LABELLED.exec(line) ?? [];
    const label = fieldNamed(name, value);
    const unknown = !label && /^([a-z]{3,}(?: ?\d)?)\s*:\s/i.exec(line)?.[1];
    if (unknown && field) throw new InputError(`Line ${i + 1}: ${quote(unknown)} is not one of ${FIELDS.join(", ")}.`);
    // A line without a label carries on the notes or chords before it.
    const carriesOn = field && FIELDS.indexOf(field) <= FIELDS.indexOf("chords");
    const turnsToChords = !label && fieldFor(line) === "chords" && !line.split(/\s/).some((word) => NOTE.test(word));
    const first = field === undefined;
    field = label ?? (carriesOn && !turnsToChords ? field : fieldFor(line));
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
  const labelled = LABEL_OF_MUSIC.test(start);
  return labelled || (words.length === 3 && words.every((word) => NOTE.test(word)) && /\d/.test(words.join("")));
}
