import { get as readSymbol } from "@tonaljs/chord";
import { chordOf } from "./chord.ts";
import { InputError, quote } from "./input-error.ts";
import { lettersIn } from "./interval.ts";
import { hasMinorThird, inSignature, keyLabel, signatureOf, type Key } from "./key.ts";
import { numeralText, parseNumeral, ROMAN, type Numeral } from "./numeral.ts";
import { parseTone, plainAccidentals, toneLabel, type Tone } from "./pitch.ts";

const ON_DEGREES = ROMAN.flatMap((upper) => {
  const lower = upper.toLowerCase();
  return [upper, lower, `${lower}o`, `${upper}+`, `${upper}7`, `${lower}7`, `${upper}M7`, `${lower}ø7`, `${lower}o7`];
});
const MINOR_MAJOR = ROMAN.map((upper) => `${upper.toLowerCase()}M7`);
const SUSPENDED = ROMAN.flatMap((upper) => [`${upper}sus4`, `${upper}sus2`, `${upper}7sus4`]);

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
  const rare = [
    ...altered,
    ...["", "b", "#"].flatMap((sign) => [...SUSPENDED, ...MINOR_MAJOR].map((text) => sign + text)),
  ];
  return [...diatonic, ...[...dominants, ...applied].map(parseNumeral), ...plain, ...rare.map(parseNumeral)];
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
function numeralForSymbol(text: string, key: Key): string {
  const [name, bassName, ...more] = plainAccidentals(text)
    .replace(/[°º˚]/g, "o")
    .replace(/[()\s]/g, "")
    .replace(/[øØ]7?/, "m7b5")
    .replace(/[Δ∆△]7?/, "maj7")
    .replace(/sus(?!\d)/, "sus4")
    .split("/");
  const written = readSymbol(name).notes.flatMap((note) => parseTone(note) ?? []);
  const bass: Tone | null = bassName === undefined ? written[0] : parseTone(bassName);
  if (written.length === 0 || bass === null || more.length > 0) {
    throw new InputError(`${quote(text)} is not a chord: write a symbol such as Em7 or G/B, or a numeral such as V7.`);
  }
  // C/Bb is C7 over its seventh, and C6 is Am7 over its third.
  const numeral = numeralOver([...written, bass], bass, key);
  if (numeral) return numeral;
  if (!written.includes(bass)) throw new InputError(`The bass of ${quote(text)} is not a note of the chord.`);
  throw new InputError(`${quote(text)} is not a triad, seventh chord or sus chord with a numeral in ${keyLabel(key)}.`);
}

/** The numeral for some tones over a bass, if they make a chord. Where there is a choice of root, the first tone is it. */
export function numeralOver(heard: readonly Tone[], bass: Tone, key: Key): string | undefined {
  const tones = [...new Set(heard)];
  for (const root of tones) {
    const stack = tones.toSorted((a, b) => lettersIn(a - root) - lettersIn(b - root));
    const numeral = numeralFor(stack, key);
    // C/D could be read as a sus chord on another root, but nobody who types it means that.
    if (numeral && (!numeral.sus || root === tones[0]))
      return numeralText({ ...numeral, inversion: stack.indexOf(bass) });
  }
}

/** By a chord's tones, in fifths above its root. */
const SUFFIXES = new Map(
  Object.entries({
    "4,1": "",
    "-3,1": "m",
    "-3,-6": "dim",
    "4,8": "+",
    "4,1,-2": "7",
    "4,1,5": "maj7",
    "-3,1,-2": "m7",
    "-3,1,5": "m(maj7)",
    "-3,-6,-2": "m7♭5",
    "-3,-6,-9": "dim7",
    "4,8,-2": "7♯5",
    "4,8,5": "maj7♯5",
    "4,-6,-2": "7♭5",
    "-1,1": "sus4",
    "2,1": "sus2",
    "-1,1,-2": "7sus4",
    "2,1,-2": "7sus2",
    "-1,1,5": "maj7sus4",
    "2,1,5": "maj7sus2",
  }),
);

/** The chord symbol for a numeral, with real signs: V65/V in C is "D7/F♯". */
export function symbolOf(text: string, key: Key): string {
  const { tones, bass } = chordOf(parseNumeral(text), key);
  const suffix = SUFFIXES.get(`${tones.slice(1).map((tone) => tone - tones[0])}`);
  // A lead sheet writes an Italian or a German sixth as the seventh chord that it sounds like.
  if (suffix === undefined) return `${toneLabel(bass)}7`;
  return toneLabel(tones[0]) + suffix + (bass === tones[0] ? "" : `/${toneLabel(bass)}`);
}

export function isChordSymbol(text: string): boolean {
  return /^[A-G]/.test(text) && !/^(Cad64|Cad$|Fr|Ger)/i.test(text.replace("/", ""));
}

/** Reads a numeral or a chord symbol, and gives the numeral as the document stores it. */
export function readChord(text: string, key: Key): string {
  const typed = text.trim();
  return isChordSymbol(typed) ? numeralForSymbol(typed, key) : numeralText(parseNumeral(typed));
}
