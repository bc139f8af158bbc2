import { get as readSymbol } from "@tonaljs/chord";
import { chordOf } from "./chord.ts";
import { InputError, quote } from "./input-error.ts";
import { hasMinorThird, inSignature, keyLabel, signatureOf, type Key } from "./key.ts";
import { numeralText, parseNumeral, ROMAN, type Numeral } from "./numeral.ts";
import { parseTone, plainAccidentals, type Tone } from "./pitch.ts";

const ON_DEGREES = ROMAN.flatMap((upper) => {
  const lower = upper.toLowerCase();
  return [upper, lower, `${lower}o`, `${upper}+`, `${upper}7`, `${lower}7`, `${upper}M7`, `${lower}ø7`, `${lower}o7`];
});

/** Root-position numerals in the order in which a teacher would reach for them: V/V before II. */
function candidates(key: Key): Numeral[] {
  const targets = hasMinorThird(key) ? ["V", "iv", "III", "VI", "VII"] : ["V", "IV", "ii", "vi", "iii"];
  const plain = ON_DEGREES.map(parseNumeral);
  const diatonic = plain.filter((numeral) =>
    chordOf(numeral, key).tones.every((tone) => inSignature(tone, signatureOf(key)) === tone),
  );
  const dominants = ["V", "V7", "viio", "viio7", "viiø7"];
  const applied = targets.flatMap((target) => dominants.map((chord) => `${chord}/${target}`));
  const altered = ["b", "#"].flatMap((sign) => ON_DEGREES.map((text) => sign + text));
  return [...diatonic, ...[...dominants, ...applied].map(parseNumeral), ...plain, ...altered.map(parseNumeral)];
}

const tables = new Map<string, ReadonlyMap<string, Numeral>>();

/** The root-position numeral that names some tones in a key, if any does: D F♯ A in C is V/V, or if not applied, II. */
export function numeralFor(tones: readonly (Tone | null)[], key: Key, applied = true): Numeral | undefined {
  let table = tables.get(key.mode + applied);
  if (!table) {
    const onC = { tonic: 0, mode: key.mode };
    const numerals = candidates(onC).filter((numeral) => applied || !numeral.of);
    table = new Map(numerals.reverse().map((numeral) => [chordOf(numeral, onC).tones.join(), numeral]));
    tables.set(key.mode + applied, table);
  }
  return table.get(tones.map((tone) => tone === null || tone - key.tonic).join());
}

/** The numeral for a chord symbol: D7/F# in C is V65/V. */
function numeralForSymbol(text: string, key: Key): Numeral {
  const [name, bassName, ...more] = plainAccidentals(text).replace("°", "o").split("/");
  const tones = readSymbol(name).notes.map(parseTone);
  const bass: Tone | null = bassName === undefined ? tones[0] : parseTone(bassName);
  if (tones.length === 0 || bass === null || more.length > 0) {
    throw new InputError(`${quote(text)} is not a chord: write a symbol such as Em7 or G/B, or a numeral such as V7.`);
  }
  const numeral = numeralFor(tones, key);
  if (!numeral)
    throw new InputError(`${quote(text)} is not a triad or seventh chord with a numeral in ${keyLabel(key)}.`);
  if (!tones.includes(bass)) throw new InputError(`The bass of ${quote(text)} is not a note of the chord.`);
  return { ...numeral, inversion: tones.indexOf(bass) };
}

export function isChordSymbol(text: string): boolean {
  return /^[A-G]/.test(text) && !/^(Cad64|Cad$|Fr|Ger)/i.test(text.replace("/", ""));
}

/** Reads a numeral or a chord symbol, and gives the numeral as the document stores it. */
export function readChord(text: string, key: Key): string {
  const typed = text.trim();
  return numeralText(isChordSymbol(typed) ? numeralForSymbol(typed, key) : parseNumeral(typed));
}
