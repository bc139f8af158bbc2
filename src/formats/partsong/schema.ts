import * as v from "valibot";
import { HELP, KINDS, LEVELS, MOST_POINTS, type Drawn, type Weights } from "../../score/exercise.ts";
import { MAX_BARS, MAX_VERSES } from "../../score/limits.ts";
import {
  DYNAMICS,
  JUMPS,
  LANGUAGES,
  type Bar,
  type Exercise,
  type KeptChord,
  type Note,
  type Score,
  type Verse,
} from "../../score/score.ts";
import { STRICTNESS, TEXTURES, type Settings } from "../../score/settings.ts";
import { byVoice, VOICE_IDS } from "../../score/voice.ts";
import { readFigures } from "../../theory/figures.ts";
import { messageOf } from "../../theory/input-error.ts";
import { MODES, type Key, type Mode } from "../../theory/key.ts";
import { parseNumeral } from "../../theory/numeral.ts";
import { parsePitch, toneOf, type Letter, type Pitch } from "../../theory/pitch.ts";
import { NO_CHORD_TEXT, parseSymbol } from "../../theory/symbol.ts";
import { MAX_PASSES } from "../limits.ts";
import { accompanimentFields } from "./accompaniment.ts";
import { choirSchema } from "./choir.ts";

// Files live on in users' hands, so nothing here may ever be narrowed or renamed. A new field needs a new VERSION,
// so that an older Partsong refuses the file instead of dropping the field.

export const FORMAT = "partsong";
export const VERSION = 2;

/** Makes a field of the document that has no place in the file a type error. */
type Fields<T> = Record<keyof T, v.GenericSchema>;

function whole(min: number, max = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
}

/** Text that `parse` accepts, kept as it is. */
function readBy(parse: (text: string) => unknown): v.GenericSchema<string> {
  return v.pipe(
    v.string(),
    v.rawCheck(({ dataset, addIssue }) => {
      try {
        if (dataset.typed) parse(dataset.value);
      } catch (error) {
        addIssue({ message: messageOf(error) });
      }
    }),
  );
}

/** The letter and the signs at the start of a name. */
function spelling(name: string): Pick<Pitch, "letter" | "alter"> {
  return { letter: name[0] as Letter, alter: name.split("#").length - name.split("b").length };
}

// Wider than what can be typed: a remote local key may have eight sharps, and its chords a triple sharp.
const pitch = v.pipe(
  v.string(),
  v.regex(/^[A-G](#{0,3}|b{1,3})\d$/, ({ received }) => `${received} is not a pitch such as "F#4".`),
  v.transform((name): Pitch => ({ ...spelling(name), octave: Number(name.at(-1)) })),
);
const key = v.pipe(
  v.string(),
  v.regex(
    RegExp(`^[A-G](#{0,2}|b{1,2}) (${MODES.join("|")})$`),
    (it) => `${it.received} is not a key such as "G major".`,
  ),
  v.transform((name): Key => ({ tonic: toneOf(spelling(name)), mode: name.split(" ")[1] as Mode })),
);
const numeral = readBy(parseNumeral);
const flag = v.optional(v.boolean());
const tempo = v.pipe(v.number(), v.minValue(1), v.maxValue(1000));
const span = { start: whole(0), length: whole(1) };

const bar = v.strictObject({
  length: whole(1),
  meter: v.strictObject({ count: whole(1, 64), unit: v.picklist([1, 2, 4, 8, 16, 32]) }),
  signature: whole(-14, 14),
  key,
  repeatStart: flag,
  repeatTimes: v.optional(whole(1, MAX_PASSES)),
  ending: v.optional(v.array(whole(1, MAX_PASSES))),
  doubleBar: flag,
  segno: flag,
  coda: flag,
  section: v.optional(v.string()),
  tempo: v.optional(tempo),
  toCoda: flag,
  fine: flag,
  jump: v.optional(v.picklist(JUMPS)),
} satisfies Fields<Omit<Bar, "introduction">>);

const note = v.strictObject({
  ...span,
  pitch: v.nullable(pitch),
  pinned: v.boolean(),
  tie: flag,
  slur: flag,
  lyrics: v.optional(v.array(v.strictObject({ verse: whole(1, MAX_VERSES), text: v.string(), hyphen: v.boolean() }))),
} satisfies Fields<Note>);

const chord = v.pipe(
  v.strictObject({
    ...span,
    numeral: readBy((text) => text === "" || parseNumeral(text)),
    symbol: v.optional(readBy((text) => text === NO_CHORD_TEXT || parseSymbol(text))),
    key: v.optional(key),
    pivot: v.optional(numeral),
    pinned: v.boolean(),
  } satisfies Fields<Score["chords"][number]>),
  v.check((mark) => mark.numeral !== "" || mark.symbol !== undefined, "A chord needs a numeral or a symbol."),
);

const settings = v.strictObject({
  style: v.optional(v.picklist(["auto", "hymn", "chorale", "folk", "song", "textbook", "article"])),
  ranges: v.optional(
    v.strictObject(byVoice(VOICE_IDS, () => v.optional(v.tuple([readBy(parsePitch), readBy(parsePitch)])))),
  ),
  leaps: v.optional(v.strictObject(byVoice(VOICE_IDS, () => v.optional(whole(0))))),
  rules: v.optional(v.record(v.string(), v.picklist(STRICTNESS))),
  chords: v.optional(v.array(v.string())),
  repeatedPhrases: v.optional(v.picklist(["same", "different"])),
  counts: v.optional(
    v.array(v.strictObject({ chord: v.string(), atLeast: v.optional(whole(0)), atMost: v.optional(whole(0)) })),
  ),
  decoration: v.optional(whole(0, 3)),
  texture: v.optional(v.picklist(TEXTURES)),
  maxLeap: v.optional(whole(0)),
  feasibilityOnly: flag,
  formulation: v.optional(v.picklist(["flow", "xyz"])),
} satisfies Fields<Settings>);

const keptChord = v.strictObject({
  ...span,
  numeral,
  key: v.optional(key),
  written: v.optional(v.boolean()),
} satisfies Fields<KeptChord>);

const verse = v.strictObject({
  verse: whole(1, MAX_VERSES),
  text: v.string(),
  language: v.optional(v.picklist(LANGUAGES)),
} satisfies Fields<Verse>);

/** A file need list only the voices of its choir. */
export type StoredMusic = Omit<Score, "voices" | "exercise" | "piano"> & { readonly voices: Partial<Score["voices"]> };
type StoredScore = StoredMusic & { readonly exercise?: Omit<Exercise, "sheet"> & { readonly sheet: StoredMusic } };

const music = {
  title: v.string(),
  composer: v.string(),
  tempo,
  bars: v.pipe(
    v.array(bar),
    v.minLength(1, "A piece has at least one bar."),
    v.maxLength(MAX_BARS, `The piece is longer than the limit of ${MAX_BARS} bars.`),
  ),
  choir: v.optional(choirSchema),
  voices: v.strictObject(byVoice(VOICE_IDS, () => v.optional(v.array(note)))),
  chords: v.array(chord),
  keptChords: v.optional(v.array(keptChord)),
  keys: v.array(v.strictObject({ start: whole(0), key })),
  figures: v.optional(v.array(v.strictObject({ ...span, figures: readBy(readFigures) }))),
  fermatas: v.array(whole(0)),
  dynamics: v.optional(v.array(v.strictObject({ start: whole(0), mark: v.picklist(DYNAMICS) }))),
  breaths: v.optional(v.array(whole(1))),
  blanks: v.array(v.strictObject(span)),
  verses: v.optional(v.array(verse)),
  settings: v.optional(settings),
  ...accompanimentFields,
} satisfies Fields<StoredMusic>;

const points = v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(MOST_POINTS)));
const share = v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1)));

const exercise = v.strictObject({
  sheet: v.strictObject({
    ...music,
    settings: v.optional(v.strictObject({ ...settings.entries, chords: v.optional(v.array(numeral)) })),
  }),
  instructions: v.string(),
  help: v.array(v.picklist(HELP)),
  asksNumerals: flag,
  weights: v.optional(
    v.strictObject({
      chord: points,
      connection: points,
      numeral: points,
      voicing: share,
      slip: share,
    } satisfies Fields<Weights>),
  ),
  drawn: v.optional(
    v.strictObject({ kind: v.picklist(KINDS), level: v.picklist(LEVELS), seed: whole(0) } satisfies Fields<Drawn>),
  ),
  student: v.optional(v.string()),
} satisfies Fields<Exercise>);

export const storedScore: v.GenericSchema<unknown, StoredScore> = v.strictObject({
  ...music,
  exercise: v.optional(exercise),
} satisfies Fields<StoredScore>);
