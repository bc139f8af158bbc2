import { setKey } from "../score/bar-edits.ts";
import {
  choirOf,
  harmonyVoicesOf,
  melodyFirst,
  partOf,
  rangeOf,
  SATB,
  voiceLabel,
  voicesOf,
  type Choir,
} from "../score/choir.ts";
import { parseChoir, withDescant, withMelodyIn } from "../score/choirs.ts";
import { barsFor, emptyScore } from "../score/create.ts";
import { uncrossed } from "../score/entry-pitch.ts";
import { findKey } from "../score/find-key.ts";
import { inBestOctave } from "../score/key-fit.ts";
import { barLength, COMMON_TIME, parseMeter } from "../score/meter.ts";
import { fitToBars, soundingNotes } from "../score/notes.ts";
import { middleOf } from "../score/range.ts";
import {
  between,
  endOf,
  mapVoices,
  sortedTimes,
  spanAt,
  withChoir,
  type Note,
  type Score,
  type Span,
} from "../score/score.ts";
import { scoreLength, timeline } from "../score/timeline.ts";
import { byVoice, parseVoice, VOICE_IDS, type Voice } from "../score/voice.ts";
import { at, InputError, quote } from "../theory/input-error.ts";
import { C_MAJOR, parseKey, type Key } from "../theory/key.ts";
import { parseTone, type Tone } from "../theory/pitch.ts";
import { chordTokens, isChart, isNumeral, withChart, withChords } from "./typed/chords.ts";
import { parseLength, type Tell, type Token } from "./typed/items.ts";
import { keyOfSolFa, lacksOctaves, notesOf, noteTokens } from "./typed/notes.ts";

/** Pins as typed. Voices are written "C4 G4:2 * r F#4:0.5", and chords "* vi * I64:2 G:V7", where "G:" pins a local key. */
export interface TypedScore extends Partial<Readonly<Record<Voice, string>>> {
  /** "SAB", or a list of voices. SATB by default. */
  readonly choir?: string;
  /** The voice that has the tune; the top one by default. */
  readonly melody?: string;
  readonly chords?: string;
  /** "note" for a chord to each note, or "bar" for a chart. By default they are told apart by the count. */
  readonly chordsPer?: string;
  /** Without a key, numerals are read in C major, and notes alone have their key detected. */
  readonly key?: string;
  /** The note that is do in sol-fa; the keynote by default. */
  readonly do?: string;
  readonly meter?: string;
  /** The length of the first bar in quarter notes, when it is a pickup. */
  readonly pickup?: string;
}

/** A tune without octaves is put this many semitones under the middle of its voice, so that "C D E" starts on middle C. */
const BELOW_MIDDLE = 3;

function unheard(): void {}

function typedVoices(typed: TypedScore): Voice[] {
  return VOICE_IDS.filter((voice) => typeof typed[voice] === "string" && typed[voice].trim());
}

function voiceTokens(typed: TypedScore, choir: Choir): Record<Voice, Token[]> {
  for (const voice of typedVoices(typed)) partOf(choir, voice);
  return byVoice(voicesOf({ choir }), (voice) => noteTokens(typed[voice] ?? "", `The ${voiceLabel(choir, voice)}`));
}

function typedDo({ do: name }: TypedScore): Tone | undefined {
  const tone = name === undefined ? undefined : parseTone(name.trim());
  if (tone === null) throw new InputError(`Do cannot be ${quote(name ?? "")}. Name a note, as in "do = G".`);
  return tone;
}

function typedNotes(
  score: Score,
  voice: Voice,
  line: readonly Token[],
  key: Key | undefined,
  doh: Tone | undefined,
  tell: Tell,
): Note[] {
  return fitToBars(notesOf(line, { key, doh, middle: middleOf(rangeOf(score, voice)) - BELOW_MIDDLE }, tell), score);
}

/** A score with these notes, and with the lines that were typed without octaves in their order from the top down. */
function besideNeighbours(
  score: Score,
  lines: Record<Voice, Token[]>,
  notesIn: (voice: Voice) => readonly Note[],
): Score {
  const free = harmonyVoicesOf(score).filter((voice) => lacksOctaves(lines[voice]));
  return uncrossed({ ...score, voices: mapVoices(score, notesIn) }, free);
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

/** In "G: I IV V I" the key is the piece's, unless that has one. */
function withKeyBeforeChords(typed: TypedScore): TypedScore {
  const [label, space, key] = /^(\s*)([A-Ga-g][#b♯♭]?m?):\s+(?=[b#♭♯]?[IViv])/.exec(typed.chords ?? "") ?? [];
  return label && typed.key === undefined
    ? { ...typed, key, chords: space + typed.chords?.slice(label.length) }
    : typed;
}

function endOfAll(lines: readonly (readonly Span[])[]): number {
  return Math.max(0, ...lines.flatMap((line) => line.slice(-1).map(endOf)));
}

/** Makes a score from typed pins. `usual` is its choir, unless they name one. `tell` hears of text with two readings. */
export function readText(pins: TypedScore, usual: Choir = SATB, tell: Tell = unheard): Score {
  const typed = withKeyBeforeChords(pins);
  const choir = typedChoir(typed, usual);
  // A tune that is typed alone for the soprano goes to whichever voice has the melody.
  if (choir.melody !== "soprano" && `${typedVoices(typed)}` === "soprano") {
    const tune = { ...typed, soprano: undefined, [choir.melody]: typed.soprano };
    return inBestOctave(readText(tune, usual, tell), choir.melody);
  }
  const voices = voiceTokens(typed, choir);
  const tune = leadOf(choir, (voice) => voices[voice]);
  const meter = typed.meter === undefined ? COMMON_TIME : parseMeter(typed.meter);
  const pickup = typed.pickup === undefined ? 0 : at("The pickup", () => parseLength(typed.pickup ?? ""));
  if (pickup >= barLength(meter)) throw new InputError("The pickup must be shorter than a bar.");
  const [stated, doh] = [typed.key === undefined ? undefined : parseKey(typed.key), typedDo(typed)];
  const key =
    stated ??
    Object.values(voices)
      .map((line) => keyOfSolFa(line, doh))
      .find(Boolean);
  const barsTo = (end: number): Score["bars"] => barsFor(end, meter, key ?? C_MAJOR, pickup);

  const text = typed.chords ?? "";
  const sung = endOfAll(Object.values(voices));
  const chart = isChart(text, typed.chordsPer, tune, { bars: barsTo(sung || pickup + barLength(meter)) }, tell);
  const chords = chart ? [] : chordTokens(text, tune);
  const length = Math.max(sung, endOfAll([chords])) || (chart ? pickup || barLength(meter) : 0);
  if (length === 0) throw new InputError("There is nothing to harmonize: give some notes or chords.");
  const empty = emptyScore(barsTo(length), choir);
  const notes = besideNeighbours(empty, voices, (voice) => typedNotes(empty, voice, voices[voice], stated, doh, tell));
  const score = chart ? withChart(notes, text, tell) : notes;

  const struck = chart ? [...score.chords, ...timeline(score)] : chords;
  const edges = sortedTimes([0, ...[...Object.values(voices), struck].flat().map(endOf)]);
  const blank = (span: Span): boolean =>
    harmonyVoicesOf({ choir }).every((voice) => (spanAt(voices[voice], span.start)?.name ?? "*") === "*");
  const blanked = { ...score, blanks: between(edges).filter(blank) };
  const names = [...chords, ...score.chords.map(({ start, symbol, numeral }) => ({ start, name: symbol ?? numeral }))];
  const symbols = names.map(({ start, name }) => ({ start, text: name }));
  const settled = key !== undefined || names.some(({ name }) => isNumeral(name));
  const keyed = settled
    ? blanked
    : setKey(blanked, findKey(blanked, { start: 0, length: scoreLength(score) }, 0, symbols));
  return chart ? keyed : withChords(keyed, chords);
}

/** Adds typed pins to a score from a file. A typed voice takes the place of the file's. */
export function withTypedPins(piece: Score, typed: TypedScore, tell: Tell = unheard): Score {
  const score = typedVoices(typed).includes("descant") ? withChoir(piece, withDescant(choirOf(piece), true)) : piece;
  const lines = voiceTokens(typed, choirOf(score));
  const { voices } = besideNeighbours(score, lines, (voice) =>
    lines[voice].length > 0
      ? typedNotes(score, voice, lines[voice], score.bars[0].key, typedDo(typed), tell)
      : score.voices[voice],
  );
  const tune = leadOf(choirOf(score), (voice) =>
    lines[voice].length > 0 ? lines[voice] : soundingNotes(voices[voice]),
  );
  const text = typed.chords ?? "";
  const chart = isChart(text, typed.chordsPer, tune, score, tell);
  const chords = chart ? [] : chordTokens(text, tune);
  const late = [...Object.values(lines), chords].flat().find((token) => endOf(token) > scoreLength(score));
  if (late) throw new InputError(`${late.place}: this runs past the end of the piece.`);
  if (!chart) return chords.length > 0 ? withChords({ ...score, voices }, chords) : { ...score, voices };
  const charted = withChart({ ...score, voices }, text, tell);
  const extra = charted.bars.length - score.bars.length;
  if (extra > 0)
    throw new InputError(`The chords run ${extra} ${extra > 1 ? "bars" : "bar"} past the end of the piece.`);
  return charted;
}
