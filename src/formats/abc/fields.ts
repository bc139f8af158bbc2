import type { Clef } from "../../score/choir.ts";
import { barLength, beatLength, COMMON_TIME } from "../../score/meter.ts";
import { QUARTER, WHOLE, type Meter } from "../../score/score.ts";
import { InputError, quote } from "../../theory/input-error.ts";
import { alterInSignature, keyWithSignature, MODES, parseMode, signatureOf, type Mode } from "../../theory/key.ts";
import { sum } from "../../theory/lists.ts";
import { LETTERS, parseTone, plainAccidentals, type Letter } from "../../theory/pitch.ts";
import { FREE_METER, meterOf } from "../reading/notation.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";

export interface Field {
  /** "K" for a key, and so on. "&" stands for the start of a second layer in a bar. */
  readonly name: string;
  readonly value: string;
  readonly line: number;
}

/** What the fields so far have set for a voice. */
export interface Setting {
  readonly meter: Meter;
  /** The length of a bare letter, in ticks. */
  readonly unit: number;
  readonly signature: number;
  readonly mode: Mode | null;
  /** The signature, with any accidentals that the key field adds. */
  readonly alters: Readonly<Record<Letter, number>>;
  readonly octave: number;
  /** In octaves, from a clef such as treble-8. */
  readonly clefShift: number;
  /** In semitones. */
  readonly transpose: number;
  readonly drums: boolean;
  /** Its heads show only a rhythm. */
  readonly slashes: boolean;
  /** How far an accidental carries within its bar. */
  readonly carries: "not" | "octave" | "pitch" | null;
}

function altersOf(signature: number): Record<Letter, number> {
  return Object.fromEntries(LETTERS.map((l) => [l, alterInSignature(l, signature)])) as Record<Letter, number>;
}

export const UNSET: Setting = {
  meter: FREE_METER,
  unit: WHOLE / 8,
  signature: 0,
  mode: null,
  alters: altersOf(0),
  octave: 0,
  clefShift: 0,
  transpose: 0,
  drums: false,
  slashes: false,
  carries: null,
};

function readMeter(text: string, notice: Notice): Meter {
  const plain = text.replace(/[\s()]/g, "");
  if (/^(none|)$/i.test(plain)) return FREE_METER;
  if (/^C$/i.test(plain)) return COMMON_TIME;
  if (/^C\|$/i.test(plain)) return { count: 2, unit: 2 };
  const groups = [...text.replace(/[()]/g, "").matchAll(/((?:\d{1,3}\s*\+\s*){0,15}\d{1,3})\s*\/\s*(\d+)/g)];
  if (groups.length === 0) throw new InputError(`${quote(text)} is not a meter. Write it as 3/4, 6/8, C or none.`);
  const fractions = groups.flatMap(([, counts, unit]) =>
    counts.split("+").map((count) => ({ count: Number(count), unit: Number(unit) })),
  );
  return meterOf(fractions, notice);
}

/** Without an `L:` field, a bare letter is a sixteenth in short meters and an eighth in others. */
export function usualUnit(meter: Meter): number {
  return barLength(meter) < 3 * QUARTER ? WHOLE / 16 : WHOLE / 8;
}

function readUnit(text: string): number {
  const [, top, bottom = "1"] = /^(\d+)(?:\s*\/\s*(\d+))?$/.exec(text) ?? [];
  const unit = (WHOLE * Number(top)) / Number(bottom);
  if (unit > 0 && unit < Infinity) return unit;
  throw new InputError(`${quote(text)} is not a note length. Write it as 1/4 or 1/8.`);
}

/** In quarter notes a minute. A tempo in words alone gives none. */
export function readTempo(text: string, { meter, unit }: Setting): number | undefined {
  const [, beats = "", count] = /^(?:([^=]*)=)?\s*(\d+(?:\.\d+)?)/.exec(text.replace(/"[^"]*"/g, "").trim()) ?? [];
  const fractions = [...beats.matchAll(/(\d{1,3})\/(\d{1,3})/g)];
  const inUnits = /^[CL](\d*)/.exec(beats);
  const written = sum(fractions, ([, top, bottom]) => (WHOLE * Number(top)) / Number(bottom));
  const beat = inUnits ? unit * Number(inUnits[1] || 1) : written || beatLength(meter);
  const tempo = (Number(count) * beat) / QUARTER;
  return tempo > 0 && tempo < Infinity ? tempo : undefined;
}

const KEY = /^([A-G][#b]?|[a-g][#b]?(?=m?(?:\s|$)))\s*(m\b|(?:maj|min|ion|aeo|mix|dor|phr|lyd|loc)[a-z]*)?/;
const ALTERS: Readonly<Record<string, number>> = { "^^": 2, "^": 1, "=": 0, _: -1, __: -2 };
/** Five fifths above its signature's major key. */
const LOCRIAN = 5;

function readKey(written: string, setting: Setting, notice: Notice): Partial<Setting> {
  const text = plainAccidentals(written).replace(/(?<=^\w[#b]?\s{0,9})[A-Z][A-Za-z]{2,}/, (word) => word.toLowerCase());
  if (/^H[Pp]\b/.test(text)) return { signature: 2, mode: "mixolydian", alters: altersOf(2) };
  if (/^(none\b|$)/i.test(text)) return { signature: 0, mode: null, alters: altersOf(0) };
  const [whole = "", name, modeName = "maj"] = KEY.exec(text) ?? [];
  const tonic = name ? parseTone(name) : null;
  const rest = text.slice(whole.length);
  if (!/^(M?$|M?\s|[_^=]|exp|\w+\s*=|treble|alto|tenor|bari|bass|perc)/.test(rest)) {
    throw new InputError(`${quote(written)} is not a key. Write it as G, Em, Bb or D dorian.`);
  }
  const mode = modeName === "m" ? "minor" : parseMode(modeName.slice(0, 3));
  if (tonic !== null && !mode) notice("The Locrian mode was read as another with the same signature");
  const signature = tonic === null ? setting.signature : mode ? signatureOf({ tonic, mode }) : tonic - LOCRIAN;
  const added = [...rest.replace(/[a-z]{2,}\s*=\s*\S+|\bm=\S+/g, "").matchAll(/(\^\^?|__?|=)([A-Ga-g])/g)];
  if (added.length === 0) return tonic === null ? {} : { signature, mode, alters: altersOf(signature) };

  const alters = altersOf(/\bexp\b/i.test(rest) ? 0 : signature);
  for (const [, sign, letter] of added) alters[letter.toUpperCase() as Letter] = ALTERS[sign];
  // "K:D =c" is an ordinary signature after all, that of D Mixolydian.
  const total = sum(LETTERS, (letter) => alters[letter]);
  if (LETTERS.every((letter) => alters[letter] === alterInSignature(letter, total))) {
    return { signature: total, mode: MODES.find((m) => keyWithSignature(total, m).tonic === tonic) ?? null, alters };
  }
  notice(LEFT_OUT.oddSignature);
  return { signature, mode, alters };
}

export const RHYTHM_STYLE = /^(rhythm|x)$/;
const CLEF = /\b(treble|alto|tenor|baritone|bass|perc|(?<=clef=)[GFC])\d?([+-]8)?/;

function withoutNames(field: string): string {
  return field.replace(/"[^"]*"/g, '""').replace(/\b(s?name|subname|s?nm)\s*=\s*\S*/g, "");
}

/** The clef that a voice field states, if it is one that choirs read today. */
export function statedClef(field: string): Clef | undefined {
  const [, kind, eight] = CLEF.exec(withoutNames(field)) ?? [];
  if (kind === "bass" || kind === "F") return "bass";
  if (kind === "treble" || kind === "G") return eight === "-8" ? "treble-8" : "treble";
  return undefined;
}

/** The clef and transposition, which a key field and a voice field may both give. */
function readClef(written: string): Partial<Setting> {
  const text = withoutNames(written);
  const number = (name: string): number | undefined => {
    const value = new RegExp(`\\b(?:${name})\\s*=\\s*([+-]?\\d+)`).exec(text)?.[1];
    return value === undefined ? undefined : Number(value);
  };
  const [clef, kind, eight] = CLEF.exec(text) ?? [];
  const [octave, transpose] = [number("octave"), number("transpose|t")];
  // An old habit saves commas: under "bass middle=d" the notes are typed two octaves high.
  const middle = /\b(?:middle|m)\s*=\s*([dD])(?!,)/.exec(text)?.[1];
  const typedHigh = kind === "bass" && middle && octave === undefined && transpose === undefined;
  // Beside treble-8, an octave or a transposition says the same thing again for programs that ignore the clef.
  const repeated = !!octave || !!transpose;
  const clefShift = typedHigh ? (middle === "d" ? -2 : -1) : eight && !repeated ? Number(eight) / 8 : 0;
  const style = /\bstyle\s*=\s*(\w+)/.exec(text)?.[1];
  return {
    ...(style && { slashes: RHYTHM_STYLE.test(style) }),
    ...(clef && { clefShift, drums: kind === "perc" }),
    ...(octave !== undefined && { octave }),
    ...(transpose !== undefined && { transpose }),
  };
}

export function withField(setting: Setting, { name, value }: Field, notice: Notice): Setting {
  if (name === "M") return { ...setting, meter: readMeter(value, notice) };
  if (name === "L") return { ...setting, unit: readUnit(value) };
  if (name === "K") return { ...setting, ...readKey(value, setting, notice), ...readClef(value) };
  if (name === "V") return { ...setting, ...readClef(value.replace(/^\S+/, "")) };
  if (name !== "I") return setting;
  const carries = /^propagate-accidentals\s+(not|octave|pitch)/.exec(value)?.[1] as Setting["carries"] | undefined;
  if (carries) return { ...setting, carries };
  return /^MIDI\s+channel\s+10\b/.test(value) ? { ...setting, drums: true } : setting;
}
