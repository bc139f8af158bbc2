import { at, InputError } from "../../theory/input-error.ts";
import { checkNoteCount, checkPartCount } from "../limits.ts";
import type { Field } from "./fields.ts";
import { isReadApart } from "./read-marks.ts";
import { FIELD, type SourceLine } from "./tunebook.ts";
import type { AbcVoice } from "./voice-text.ts";

// abcjs arranges a tune for drawing: it has one key and one note length for all voices, and loses track of verses
// that skip a note. So the voices are parted here, and abcjs is given the music of each alone.

export interface PartedTune {
  /** The fields that hold for every voice. */
  readonly header: readonly Field[];
  readonly voices: readonly AbcVoice[];
}

const LONGEST_FIELD = 2000;
/** Quoted text, an inline field, a decoration, a run of barline signs, or any other sign that needs care. */
const TOKEN =
  /"(?:\\.|[^"\\])*"|[“”„][^"“”„]*["“”]|"[^"“”„]*[“”]|\[[A-Za-z]:[^[\]]*\]|![^!\s|[\]]{1,40}!|\+[^+\s|]{1,40}\+|:{1,4}\|{1,2}:+|:{2,4}\||\|::+|\.[-|]|\([',]|["“”„&$\\!{}]|[H-Wh-w~]/g;

/** The sign of a broken rhythm, with what parts it from its note; or else text, in which nothing is to move. */
const LATE_DOT = /(?<=[A-Ga-gxz\d,'/\]])((?:\)|\s|\{[^{}]{0,200}\}){1,9})([<>]{1,3})|"[^"]*"|\[[A-Za-z]:[^[\]]*\]/g;

/** Spells a sign as abcjs knows it. `symbols` holds what `U:` fields have defined. */
function plainSign(token: string, symbols: ReadonlyMap<string, string>): string {
  if (/^["“”„]$/.test(token)) throw new InputError("a quotation mark is never closed.");
  if (/^[$\\!]$/.test(token)) return "";
  if (token[0] === ".") return token[1];
  if (token[0] === "(") return "(";
  if (/^[:|]/.test(token)) return token[0] === "|" ? "|:" : token.endsWith(":") ? "::" : ":|";
  // Before ABC 1.6, chords were written between plus signs.
  if (/^\+([_^=]*[A-Ga-g][,']*[\d/]*){2,9}\+$/.test(token) && !/^\+f+\+$/.test(token)) return `[${token.slice(1, -1)}]`;
  const sign = symbols.get(token) ?? token;
  return /^[!+].*ferm/.test(sign) ? "!fermata!" : /^[!+](nil|none)[!+]$/.test(sign) ? "" : sign;
}

/** Parts the lines of a tune among its voices. */
export function partVoices(lines: readonly SourceLine[]): PartedTune {
  const header: Field[] = [];
  const voices = new Map<string, AbcVoice>();
  const symbols = new Map(Object.entries({ S: "!segno!", O: "!coda!" }));
  const hasKey = lines.some(({ text }) => text.startsWith("K:"));
  let inBody = !hasKey;
  let current: AbcVoice | undefined;
  let lineFrom = 0;
  let continued = false;
  let lastField: Field | undefined;

  function voiceNamed(id: string): AbcVoice {
    const voice = voices.get(id) ?? { id, music: "", fields: [], marks: [], lineStarts: [], words: [] };
    checkPartCount(voices.set(id, voice).size);
    return voice;
  }

  function addField(field: Field): void {
    const defined = field.name === "U" && /^([H-Wh-w~])\s*=\s*([!+"]\S{0,40}[!+"])$/.exec(field.value);
    if (defined) symbols.set(defined[1], defined[2]);
    const named = field.name === "V" ? voiceNamed(field.value.split(/\s/)[0]) : undefined;
    if (named && inBody && named !== current) [current, continued] = [named, false];
    const voice = named ?? current;
    if (voice) voice.fields.push({ ...field, at: voice.music.length });
    else header.push(field);
    if (voice && inBody && field.line === voice.lineStarts.at(-1)?.line) voice.music += " ";
    inBody ||= field.name === "K";
  }

  function currentVoice(): AbcVoice {
    return (current ??= voiceNamed([...voices.keys()][0] ?? "1"));
  }

  function addSign(sign: string, line: number): void {
    if (/^["“”„]/.test(sign)) addMark(`"${sign.slice(1, -1)}`);
    else if (/^[!+]/.test(sign) && isReadApart(sign.slice(1, -1))) addMark(`!${sign.slice(1, -1)}`);
    else addMusic(sign, line);
  }

  function addMark(text: string): void {
    const voice = currentVoice();
    checkNoteCount(voice.marks.push({ at: voice.music.length, text }));
  }

  function addMusic(text: string, line: number): void {
    if (text.trim() === "") return;
    const voice = currentVoice();
    if (!continued) lineFrom = voice.music.length;
    continued = true;
    if (voice.lineStarts.at(-1)?.line !== line) {
      voice.lineStarts.push({ start: voice.music.length, line });
      voice.music += " ";
    }
    voice.music += text;
  }

  function addMusicLine({ text: written, number: line }: SourceLine): void {
    // abcjs finds the sign of a broken rhythm only right after its note.
    const text = written.replace(LATE_DOT, (whole, between?: string, sign?: string) => (sign ? sign + between : whole));
    let [done, graces] = [0, 0];
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      addMusic(text.slice(done, index).replace(/\s+/g, " "), line);
      done = index + token.length;
      graces += token === "{" ? 1 : token === "}" ? -1 : 0;
      // Each further colon is one more time through.
      const colons = /^(:{2,})\|/.exec(token)?.[1].length;
      if (colons) addMark(`"^${colons + 1}x`);
      if (token[0] === "[")
        addField({ name: token[1], value: token.slice(3, -1).trim().slice(0, LONGEST_FIELD), line });
      else if (token === "&") addField({ name: "&", value: "", line });
      else addSign(plainSign(token, symbols), line);
      if (token.startsWith("|::")) addMark(`"^${token.length}x`);
    }
    if (graces > 0) throw new InputError("the brace before some grace notes is never closed.");
    addMusic(text.slice(done).replace(/\s+/g, " "), line);
    continued = text.endsWith("\\");
  }

  function addWords(text: string, goesOn: boolean): void {
    if (!current) return;
    const last = current.words.at(-1);
    if (last && goesOn) last.verses.push(`${last.verses.pop()?.replace(/\\$/, "")} ${text}`);
    else if (last?.to === current.music.length) last.verses.push(text);
    else current.words.push({ from: Math.max(lineFrom, last?.to ?? 0), to: current.music.length, verses: [text] });
  }

  for (const source of lines) {
    // "A:|" and "B::" are notes before a repeat sign.
    const [, name, value] = (!(inBody && /^[A-Ga-g]:[|:]/.test(source.text)) && FIELD.exec(source.text)) || [];
    const field = name ? { name, value: value.trim(), line: source.number } : undefined;
    const wordsGoOn = lastField?.name === "w" && (name === "+" || (name === "w" && lastField.value.endsWith("\\")));
    at(`Line ${source.number}`, () => {
      if (field && (name === "w" || wordsGoOn)) addWords(field.value, wordsGoOn);
      else if (field) addField({ ...field, value: field.value.slice(0, LONGEST_FIELD) });
      else if (inBody) addMusicLine(source);
    });
    if (name !== "+") lastField = field;
  }
  return { header, voices: [...voices.values()].filter((voice) => voice.lineStarts.length > 0) };
}
