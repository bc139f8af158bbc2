import { chordOf, SEVENTH } from "./chord.ts";
import { InputError, quote } from "./input-error.ts";
import { lettersIn } from "./interval.ts";
import { hasMinorThird, inSignature, keyLabel, signatureOf, type Key } from "./key.ts";
import { numeralText, parseNumeral, ROMAN, type Numeral } from "./numeral.ts";
import { entry, once } from "./once.ts";
import { toneLabel, type Tone } from "./pitch.ts";
import {
  chordOfSymbol,
  isNoChord,
  NO_CHORD_TEXT,
  parseSymbol,
  symbolLabel,
  symbolText,
  type ChordSymbol,
} from "./symbol.ts";

const ON_DEGREES = ROMAN.flatMap((upper) => {
  const lower = upper.toLowerCase();
  return [upper, lower, `${lower}o`, `${upper}+`, `${upper}7`, `${lower}7`, `${upper}M7`, `${lower}ø7`, `${lower}o7`];
});
const MINOR_MAJOR = ROMAN.map((upper) => `${upper.toLowerCase()}M7`);
const SUSPENDED = ROMAN.flatMap((upper) => [`${upper}sus4`, `${upper}sus2`, `${upper}7sus4`]);

const onDegrees = once(() => ON_DEGREES.map(parseNumeral));

/** Root-position numerals in the order in which a teacher would reach for them: V/V before II. */
function candidates(key: Key): Numeral[] {
  const targets = hasMinorThird(key) ? ["V", "iv", "III", "VI", "VII"] : ["V", "IV", "ii", "vi", "iii"];
  const plain = onDegrees();
  const diatonic = plain.filter((numeral) =>
    chordOf(numeral, key).tones.every((tone) => inSignature(tone, signatureOf(key)) === tone),
  );
  const dominants = ["V", "V7", "viio", "viio7", "viiø7"];
  const applied = targets.flatMap((target) => dominants.map((chord) => `${chord}/${target}`));
  return [...diatonic, ...[...dominants, ...applied].map(parseNumeral), ...plain];
}

/** Those that come after them, in any key. */
const rareCandidates = once(() =>
  [
    ...["b", "#"].flatMap((sign) => ON_DEGREES.map((text) => sign + text)),
    ...["", "b", "#"].flatMap((sign) => [...SUSPENDED, ...MINOR_MAJOR].map((text) => sign + text)),
  ].map(parseNumeral),
);

const tables = new Map<string, Map<string, Numeral>>();

/** The root-position numeral that names some tones in a key, if any does: D F♯ A in C is V/V, or if not applied, II. */
export function numeralFor(tones: readonly (Tone | null)[], key: Key, applied = true): Numeral | undefined {
  const onC = { tonic: 0, mode: key.mode };
  const name = tones.map((tone) => tone === null || tone - key.tonic).join();
  const among = (kind: string, numerals: () => Numeral[]): Numeral | undefined =>
    entry(
      tables,
      `${key.mode} ${kind}`,
      () =>
        new Map(
          numerals()
            .toReversed()
            .map((numeral) => [chordOf(numeral, onC).tones.join(), numeral]),
        ),
    ).get(name);
  return (
    among(`${applied}`, () => candidates(onC).filter((numeral) => applied || !numeral.of)) ??
    among("rare", rareCandidates)
  );
}

/**
 * The numeral for the triad or seventh chord within a symbol: D7/F# in C is V65/V, and G13 is V7. Empty where there is
 * none, as for a power chord.
 */
export function numeralOfSymbol(symbol: ChordSymbol, key: Key): string {
  const { tones, bass } = chordOfSymbol(symbol);
  const own = tones.slice(0, symbol.degrees.length);
  const withSeventh = symbol.degrees[SEVENTH]?.number === 7 ? [own.slice(0, SEVENTH + 1)] : [];
  // C/Bb is C7 over its seventh.
  const overSeventh = own.length === 3 && lettersIn(bass - symbol.root) === 6 ? [tones] : [];
  for (const core of [...overSeventh, ...withSeventh, own.slice(0, SEVENTH)]) {
    // A root that is spelled for easy reading, as Gb7 in D, may have its numeral under the other name.
    const numeral = [0, 12, -12]
      .map((by) =>
        numeralFor(
          core.map((tone) => tone + by),
          key,
        ),
      )
      .find(Boolean);
    if (numeral) return numeralText({ ...numeral, inversion: Math.max(core.indexOf(bass), 0) });
  }
  return "";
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
  return (isNoChord(text) || /^\(?[A-H]/.test(text)) && !/^(Cad64|Cad$|Fr|Ger)/i.test(text.replace("/", ""));
}

/** A chord's names as the document stores them. The numeral is empty where a symbol has none. */
export interface ChordNames {
  readonly numeral: string;
  /** Set where the user wrote a symbol. */
  readonly symbol?: string;
}

/** Reads a numeral, a chord symbol or "N.C.". */
export function readChordNames(text: string, key: Key): ChordNames {
  const typed = text.trim();
  if (isNoChord(typed)) return { numeral: "", symbol: NO_CHORD_TEXT };
  if (!isChordSymbol(typed)) return { numeral: numeralText(parseNumeral(typed)) };
  const symbol = parseSymbol(typed);
  return { numeral: numeralOfSymbol(symbol, key), symbol: symbolText(symbol) };
}

/** The numeral of a typed chord, for the settings that count or allow chords by their numerals. */
export function numeralNamed(text: string, key: Key): string {
  const { numeral } = readChordNames(text, key);
  if (numeral === "") throw new InputError(`${quote(text)} has no numeral in ${keyLabel(key)}.`);
  return numeral;
}

/** The symbol to show for a chord, with real signs: the one that was written, or else its numeral's. */
export function shownSymbol({ numeral, symbol }: ChordNames, key: Key): string {
  return symbol === undefined ? symbolOf(numeral, key) : symbolLabel(symbol);
}
