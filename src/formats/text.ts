import { setKey } from "../score/bar-edits.ts";
import {
  choirOf,
  harmonyVoicesOf,
  melodyFirst,
  partOf,
  SATB,
  voiceLabel,
  voicesOf,
  type Choir,
} from "../score/choir.ts";
import { parseChoir, withDescant, withMelodyIn } from "../score/choirs.ts";
import { figurePins } from "../score/chord-edits.ts";
import { barsFor, emptyScore } from "../score/create.ts";
import { findKey } from "../score/find-key.ts";
import { inBestOctave } from "../score/key-fit.ts";
import { pinnedChord } from "../score/local-key.ts";
import { barLength, COMMON_TIME, parseMeter } from "../score/meter.ts";
import { fitToBars, soundingNotes } from "../score/notes.ts";
import {
  between,
  endOf,
  mapVoices,
  QUARTER,
  sortedTimes,
  spanAt,
  withChoir,
  type ChordMark,
  type FigurePin,
  type KeyPin,
  type Note,
  type Score,
  type Span,
} from "../score/score.ts";
import { barAt, scoreLength } from "../score/timeline.ts";
import { byVoice, parseVoice, VOICE_IDS, type Voice } from "../score/voice.ts";
import { isChordSymbol } from "../theory/chord-symbol.ts";
import { isFigures } from "../theory/figures.ts";
import { at, InputError, quote } from "../theory/input-error.ts";
import { C_MAJOR, parseKey } from "../theory/key.ts";
import { parsePitch } from "../theory/pitch.ts";

/** Pins as typed. Voices are written "C4 G4:2 * r F#4:0.5", and chords "* vi * I64:2 G:V7", where "G:" pins a local key. */
export interface TypedScore extends Partial<Readonly<Record<Voice, string>>> {
  /** "SAB", or a list of voices. SATB by default. */
  readonly choir?: string;
  /** The voice that has the tune; the top one by default. */
  readonly melody?: string;
  readonly chords?: string;
  /** Without a key, numerals are read in C major, and notes alone have their key detected. */
  readonly key?: string;
  readonly meter?: string;
  /** The length of the first bar in quarter notes, when it is a pickup. */
  readonly pickup?: string;
}

interface Token extends Span {
  readonly name: string;
  readonly place: string;
  /** The "D" of "D:V7". */
  readonly key?: string;
}

/** Reads "2", "0.5" or "1/3" quarter notes. "0.33" and "0.667" are taken as the thirds that they stand for. */
function parseLength(text: string): number {
  const [, top, bottom = "1"] = /^(\d+\.?\d*|\.\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  const quarters = Number(top) / Number(bottom);
  if (!(quarters > 0 && quarters < Infinity)) {
    throw new InputError(`${quote(text)} is not a length. Write quarter notes above 0, as in C4:2, C4:0.5 or C4:1/3.`);
  }
  const grids = [32, 24, 20, 28, 36].filter(
    (parts) => Math.abs(quarters * parts - Math.round(quarters * parts)) < 1e-9,
  );
  if (grids.length > 0) return Math.round(quarters * QUARTER);
  const sixths = Math.round(quarters * 6);
  if (sixths > 0 && Math.abs(quarters - sixths / 6) < 0.004) return (sixths * QUARTER) / 6;
  throw new InputError(`A length of ${text} quarter notes cannot be written as a note.`);
}

function tokens(line: string, label: string, usualLength: (start: number) => number, keyed = false): Token[] {
  let start = 0;
  const words = line.split(/[\s|]+/).filter(Boolean);
  return words.map((word, i) => {
    const place = `${label}, item ${i + 1}`;
    const parts = word.split(":");
    const key = keyed && /^[^\d.-]/.test(parts[1] ?? "") && /^[A-Ga-g]/.test(word) ? parts.shift() : undefined;
    const [name, ...typed] = parts;
    const length = typed.length === 0 ? usualLength(start) : at(place, () => parseLength(typed.join(":")));
    start += length;
    return { name, place, key, start: start - length, length };
  });
}

function typedVoices(typed: TypedScore): Voice[] {
  return VOICE_IDS.filter((voice) => typeof typed[voice] === "string" && typed[voice].trim());
}

function voiceTokens(typed: TypedScore, choir: Choir): Record<Voice, Token[]> {
  for (const voice of typedVoices(typed)) partOf(choir, voice);
  return byVoice(voicesOf({ choir }), (voice) =>
    tokens(typed[voice] ?? "", `The ${voiceLabel(choir, voice)}`, () => QUARTER),
  );
}

/** A chord with no length of its own lasts for a note of the melody, or else a quarter. */
function chordTokens(line: string, melody: readonly Span[]): Token[] {
  return tokens(
    line,
    "The chords",
    (start) => {
      const note = spanAt(melody, start);
      return note ? endOf(note) - start : QUARTER;
    },
    true,
  );
}

function notesOf(line: readonly Token[]): Note[] {
  return line
    .filter(({ name }) => name !== "*")
    .map(({ name, place, start, length }) => {
      const pitch = /^r$/i.test(name) ? null : at(place, () => parsePitch(name));
      return { start, length, pitch, pinned: true };
    });
}

/** Adds typed chords and key pins. As in a written analysis, a key holds for the numerals after it. */
function withChords(score: Score, line: readonly Token[]): Score {
  const chords: ChordMark[] = [];
  const keys: KeyPin[] = [];
  const figures: FigurePin[] = [];
  for (const token of line) {
    const { name, place, start, key: typedKey } = token;
    if (typedKey) keys.push({ start, key: at(place, () => parseKey(typedKey)) });
    const key = keys.at(-1)?.key ?? barAt(score, start).key;
    if (isFigures(name)) figures.push(...at(place, () => figurePins(token, name)));
    else if (name !== "*" && name !== "r") chords.push(at(place, () => pinnedChord(score, token, name, key)));
  }
  return { ...score, chords, keys, ...((figures.length > 0 || score.figures) && { figures }) };
}

/** The melody, or else the highest line that has anything. */
function leadOf(choir: Choir, lineOf: (voice: Voice) => readonly Span[]): readonly Span[] {
  return (
    melodyFirst({ choir })
      .map(lineOf)
      .find((line) => line.length > 0) ?? []
  );
}

function typedChoir(typed: TypedScore, usual: Choir): Choir {
  const named = typed.choir === undefined ? usual : parseChoir(typed.choir);
  const choir = typed.melody === undefined ? named : withMelodyIn(named, parseVoice(typed.melody));
  return typedVoices(typed).includes("descant") ? withDescant(choir, true) : choir;
}

/** Makes a score from typed pins. `usual` is its choir, unless they name one. */
export function readText(typed: TypedScore, usual: Choir = SATB): Score {
  const choir = typedChoir(typed, usual);
  // A tune that is typed alone for the soprano goes to whichever voice has the melody.
  if (choir.melody !== "soprano" && `${typedVoices(typed)}` === "soprano") {
    const tune = { ...typed, soprano: undefined, [choir.melody]: typed.soprano };
    return inBestOctave(readText(tune, usual), choir.melody);
  }
  const voices = voiceTokens(typed, choir);
  const chords = chordTokens(
    typed.chords ?? "",
    leadOf(choir, (voice) => voices[voice]),
  );
  const lines = [...Object.values(voices), chords];
  const edges = sortedTimes([0, ...lines.flat().map(endOf)]);
  const length = edges[edges.length - 1];
  if (length === 0) throw new InputError("There is nothing to harmonize: give some notes or chords.");

  const meter = typed.meter === undefined ? COMMON_TIME : parseMeter(typed.meter);
  const pickup = typed.pickup === undefined ? 0 : at("The pickup", () => parseLength(typed.pickup ?? ""));
  if (pickup >= barLength(meter)) throw new InputError("The pickup must be shorter than a bar.");
  const key = typed.key === undefined ? C_MAJOR : parseKey(typed.key);
  const empty = emptyScore(barsFor(length, meter, key, pickup), choir);
  const blank = (span: Span): boolean =>
    harmonyVoicesOf({ choir }).every((voice) => (spanAt(voices[voice], span.start)?.name ?? "*") === "*");
  const score = {
    ...empty,
    voices: mapVoices(empty, (voice) => fitToBars(notesOf(voices[voice]), empty)),
    blanks: between(edges).filter(blank),
  };
  const numerals = chords.some(({ name }) => name !== "*" && !isChordSymbol(name) && !isFigures(name));
  const keyed =
    typed.key !== undefined || numerals
      ? score
      : setKey(
          score,
          findKey(
            score,
            { start: 0, length },
            0,
            chords.map(({ start, name }) => ({ start, text: name })),
          ),
        );
  return withChords(keyed, chords);
}

/** Adds typed pins to a score from a file. A typed voice takes the place of the file's. */
export function withTypedPins(piece: Score, typed: TypedScore): Score {
  const score = typedVoices(typed).includes("descant") ? withChoir(piece, withDescant(choirOf(piece), true)) : piece;
  const lines = voiceTokens(typed, choirOf(score));
  const voices = mapVoices(score, (voice) =>
    lines[voice].length > 0 ? fitToBars(notesOf(lines[voice]), score) : score.voices[voice],
  );
  const chords = chordTokens(
    typed.chords ?? "",
    leadOf(choirOf(score), (voice) => (lines[voice].length > 0 ? lines[voice] : soundingNotes(voices[voice]))),
  );
  const late = [...Object.values(lines), chords].flat().find((token) => endOf(token) > scoreLength(score));
  if (late) throw new InputError(`${late.place}: this runs past the end of the piece.`);
  return chords.length > 0 ? withChords({ ...score, voices }, chords) : { ...score, voices };
}
