import { parseVoice, VOICE_IDS, type Voice } from "../../score/voice.ts";
import { attempt } from "../../theory/input-error.ts";
import { parseKey } from "../../theory/key.ts";
import { parseTone } from "../../theory/pitch.ts";
import { isNumeral, chordItems } from "./chords.ts";
import { kindOfLine } from "./line-kinds.ts";

// The labels with which a typed line may start.

export const FIELDS = [
  ...VOICE_IDS,
  "chords",
  "words",
  "choir",
  "melody",
  "key",
  "meter",
  "pickup",
  "tempo",
  "title",
  "composer",
] as const;
export type Field = (typeof FIELDS)[number] | "do" | "chordsPer";

const OTHER_NAMES: readonly (readonly [RegExp, Field])[] = [
  [/^(notes|tune|mel|sol-?fa|solf[eè]ge)$/, "soprano"],
  [/^descant-notes$/, "descant"],
  [/^(chord|chart|numerals|harmony|progression|figures|rn)$/, "chords"],
  [/^chords[ -]?(per|by)$/, "chordsPer"],
  [/^(lyrics?|text)$/, "words"],
  [/^(time|time signature|metre)$/, "meter"],
  [/^(upbeat|anacrusis)$/, "pickup"],
  [/^bpm$/, "tempo"],
];

const SHORT_VOICES: readonly (readonly [RegExp, string])[] = [
  [/^s(op|opr|opran)?(?=\d|$)/, "soprano"],
  [/^a(lt)?(?=\d|$)/, "alto"],
  [/^t(en)?(?=\d|$)/, "tenor"],
  [/^bari?$/, "baritone"],
  [/^b(as|s)?$/, "bass"],
  [/^desc$/, "descant"],
  [/^mezzo$/, "soprano2"],
];

function voiceNamed(name: string): Voice | undefined {
  const plain = name
    .replace(/[.\s]+ii$/, "2")
    .replace(/[.\s]+i$/, "1")
    .replace(/[.\s]/g, "");
  return attempt(() => parseVoice(SHORT_VOICES.reduce((full, [short, voice]) => full.replace(short, voice), plain)));
}

/** The field of a label or an option, such as "Tenor 2". A "melody" that is notes is the tune, not the voice that has it. */
export function fieldNamed(name: string, value = ""): Field | undefined {
  const plain = name.toLowerCase();
  if (plain === "melody" && !attempt(() => parseVoice(value)) && kindOfLine(value)) return "soprano";
  if (/^doh?$/.test(plain)) return parseTone(value.trim()) === null ? undefined : "do";
  return (
    FIELDS.find((field) => field === plain) ??
    OTHER_NAMES.find(([pattern]) => pattern.test(plain))?.[1] ??
    voiceNamed(plain)
  );
}

/** A key as people name it: "G", "in E minor", "key of B flat". */
export function keyIn(text: string): string | undefined {
  const name = text
    .trim()
    .replace(/^(in )?(the )?(key (of )?)?/i, "")
    .replace(
      /^([A-G])[ -]?(flat|sharp)/i,
      (_, letter: string, sign: string) => letter + (/flat/i.test(sign) ? "b" : "#"),
    );
  return attempt(() => parseKey(name)) && name;
}

export interface Labelled {
  readonly field: Field;
  readonly value: string;
}

const LABELLED = /^(\p{L}[\p{L}\d#♯♭. -]{0,24}?)\s*(?::|=(?!>))(.*)$/su;
const UNPUNCTUATED =
  /^(soprano|alto|tenor|baritone|bass|descant|chords|key|meter|time|tempo|pickup|doh?(?= is))( [12])?(?: is| of| [-–])?\s+(.*)$/is;
/** "S C5 D5". A bare letter before notes that all have octaves is a voice. */
const INITIALLED = /^([SATB])\.? ((?:[A-G][#b♯♭]?[2-5](?::[\d./]+)?[\s|,]*){2,})$/;

/** The name before a colon, unless the colon is that of a length or of a local key. */
export function labelOf(line: string): string | undefined {
  return /^([^:|]{1,30}):(\s|$)/.exec(line)?.[1];
}

/** What a line sets by its label, or by being a key or a meter. A key before numerals gives both. */
export function fieldsOf(line: string): Labelled[] {
  const [, name = "", value = ""] = LABELLED.exec(line) ?? [];
  const kind = name === "" ? undefined : kindOfLine(value);
  const key = labelOf(line) && kind === "chords" && chordItems(value).some(isNumeral) && keyIn(name);
  if (key)
    return [
      { field: "key", value: key },
      { field: "chords", value },
    ];
  const field = name === "" ? undefined : fieldNamed(name, value);
  // "A:2" is a note with its length, and "A: C G" a section of a chart.
  const isLetter =
    name.length < 3 &&
    (/^[\d.]/.test(value) || kind === "chords" || (!labelOf(line) && /^[a-z]$/.test(name) && /:/.test(value)));
  if (field && (!isLetter || field === "do"))
    return [
      { field: field === "tenor" && name === "T" && !kind && value.trim() ? "title" : field, value: value.trim() },
    ];
  if (/^\d{1,2}\/\d{1,2}( time)?$/.test(line)) return [{ field: "meter", value: line.split(" ")[0] }];
  const alone = /^in |key|\s[a-z]{5}/i.test(line) && keyIn(line);
  if (alone) return [{ field: "key", value: alone }];
  const [, chords, place] = /^(.*\S),? \(?(in .{1,15}?)\)?$/.exec(line) ?? [];
  const named = place && kindOfLine(chords) && keyIn(place);
  if (named)
    return [
      { field: "key", value: named },
      { field: kindOfLine(chords) === "chords" ? "chords" : "soprano", value: chords },
    ];
  const [, initial, notes] = INITIALLED.exec(line) ?? [];
  const voice = initial && fieldNamed(initial);
  if (voice) return [{ field: voice, value: notes }];
  const [, word, number = "", rest] = UNPUNCTUATED.exec(line) ?? [];
  const bare = word && fieldNamed(word + number, rest);
  return bare && (kindOfLine(rest) || /^\d[\d/.]*$/.test(rest)) ? [{ field: bare, value: rest }] : [];
}
