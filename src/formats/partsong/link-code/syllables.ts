import { hash, hashOf, type Guesser } from "./guesser.ts";

// A voice's syllables are stored note by note, with the verses interleaved. Here each verse is coded once as running
// text, which is far easier to guess, and a syllable only says where it ends.

export interface StoredSyllable {
  readonly verse: number;
  readonly text: string;
  readonly hyphen: boolean;
}

/** One with any further field is coded like any other object, so the field is kept. */
export function isPlainSyllable(value: unknown): value is StoredSyllable {
  if (typeof value !== "object" || value === null || Object.keys(value).join() !== "verse,text,hyphen") return false;
  const { verse, text, hyphen } = value as Record<string, unknown>;
  return typeof verse === "number" && typeof text === "string" && typeof hyphen === "boolean";
}

/** The text of each verse of these syllables. */
export function linesOf(syllables: readonly StoredSyllable[]): Map<number, string> {
  const lines = new Map<number, string>();
  for (const { verse, text, hyphen } of syllables)
    lines.set(verse, (lines.get(verse) ?? "") + text + (hyphen ? "" : " "));
  return lines;
}

/** A verse, and how far it has been sung. */
export interface Line {
  readonly text: string;
  at: number;
}

/** Letters as vowels and consonants, with the e apart since it may be silent. */
function soundsOf(text: string): string {
  return text
    .replace(/[^ a-zA-Z\u00c0-\uffff]/g, ".")
    .replace(/[^ .eaiouyAIOUYE]/g, "c")
    .replace(/[aiouyAIOUYE]/g, "v");
}

/** Writes or reads the next syllable of a line. */
export function codeSyllable(guesser: Guesser, line: Line, given?: StoredSyllable): Omit<StoredSyllable, "verse"> {
  const start = line.at;
  for (let sung = false; ; line.at++) {
    if (line.at > line.text.length) throw new RangeError("A syllable runs past its verse.");
    const before = line.text.slice(Math.max(start, line.at - 4), line.at);
    const after = line.text.slice(line.at, line.at + 4);
    const [behind, ahead] = [soundsOf(before), soundsOf(after)];
    sung ||= /[ve]/.test(behind);
    const contexts = [
      `${ahead[0]}`,
      `${behind.slice(-1)}|${ahead.slice(0, 2)}`,
      `${behind.slice(-2)}|${ahead.slice(0, 3)}`,
      `${behind.slice(-1)}|${ahead}`,
      `${before.slice(-1)}|${after.slice(0, 1)}`,
      `${behind.slice(-1)}|${after.slice(0, 3)}`,
      `${before.slice(-2)}|${after.slice(0, 2)}`,
      `${before}|${after}`,
    ].map((context) => hash(hashOf(context), Number(sung)));
    if (guesser.flag("end of syllable", contexts, line.at - start === given?.text.length)) break;
  }
  const text = line.text.slice(start, line.at);
  const next = soundsOf(line.text.slice(line.at, line.at + 1));
  const hyphen = guesser.flag("hyphen", [hashOf(next), hashOf(String(next === " "))], given?.hyphen);
  if (!hyphen) line.at++;
  return { text, hyphen };
}
