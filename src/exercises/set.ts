import { check } from "../advice/check.ts";
import { lowestOf, partOf, choirOf } from "../score/choir.ts";
import { ROOT_POSITION } from "../score/implied-figures.ts";
import type { Terms } from "../score/exercise.ts";
import { chordMark } from "../score/local-key.ts";
import { fitToBars } from "../score/notes.ts";
import { endOf, mapVoices, spanAt, type ChordMark, type FigurePin, type Note, type Score } from "../score/score.ts";
import { barAt } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { chordOf } from "../theory/chord.ts";
import { figuresOf, readFigures } from "../theory/figures.ts";
import { attempt, InputError } from "../theory/input-error.ts";
import { parseKey } from "../theory/key.ts";
import { parseNumeral } from "../theory/numeral.ts";
import { ticksOf } from "./marks/faults.ts";
import { checkExercise } from "./marks/mark.ts";
import { weightsOf } from "./marks/scheme.ts";
import { allPinned, courseOf, exerciseIn, handOut, placesOf } from "./sheet.ts";

/** What a teacher chooses in making an exercise of a piece. Its chords, rules and ranges come from the piece's settings. */
export interface Setup extends Partial<Omit<Terms, "student">> {
  /** The voices that are given and locked. */
  readonly given?: readonly Voice[];
  /** The first chord is given in every voice. */
  readonly firstChord?: boolean;
  /** How the harmony is given, if at all. */
  readonly harmony?: "numerals" | "figures";
  /** The other voices keep their notes, for the student to correct. */
  readonly correct?: boolean;
}

/** The piece's own numerals, and the checker's where it has none. */
function numeralsOf(piece: Score): ChordMark[] {
  const own = piece.chords
    .filter(({ numeral }) => numeral !== "")
    .map((chord) =>
      chordMark(piece, chord, chord.numeral, chord.key ?? barAt(piece, chord.start).key, true, chord.pivot),
    );
  const heard = check(piece, { style: "textbook" })
    .chords.filter(({ chord }) => chord !== "")
    .map(({ time, length, chord, key, pivot }) =>
      chordMark(piece, { start: ticksOf(time), length: ticksOf(length) }, chord, parseKey(key), true, pivot),
    )
    .filter((chord) => !own.some((other) => other.start < endOf(chord) && chord.start < endOf(other)));
  return [...own, ...heard].sort((a, b) => a.start - b.start);
}

/** Root position is figured only where it follows another chord over the same bass, as after a six-four. */
function figuresFor(piece: Score): FigurePin[] {
  if (piece.figures?.length && piece.chords.length === 0)
    return [...(exerciseIn(allPinned(piece)).sheet.figures ?? [])];
  let before: number | undefined;
  return numeralsOf(piece).flatMap(({ start, length, numeral, key }) => {
    const bar = barAt(piece, start);
    const chord = chordOf(parseNumeral(numeral), key ?? bar.key);
    const written = figuresOf(chord, bar.signature);
    const resolves = chord.bass === before && chord.bass === chord.tones[0] && chord.tones.length === 3;
    before = chord.bass === chord.tones[0] ? undefined : chord.bass;
    const text =
      resolves && written.length < 2 && !written[0]?.includes("5") ? `5 ${written[0] ?? 3}` : written.join(" ");
    const figures = attempt(() => readFigures(text || ROOT_POSITION));
    return figures ? { start, length, figures } : [];
  });
}

/** Makes an exercise of a piece. What is not given is taken out, so the answer does not travel with it. */
export function setExercise(source: Score, setup: Setup): Score {
  const { given = [], firstChord, harmony, correct, instructions = "", help = [], ...terms } = setup;
  const { title, composer, tempo, bars, choir, fermatas, breaths, keys } = source;
  const piece = { ...source, exercise: undefined };
  for (const voice of given) partOf(choirOf(piece), voice);
  weightsOf(terms.weights);
  if (harmony === "figures" && !given.includes(lowestOf(piece)))
    throw new InputError("Figures need their bass to be given too.");

  const chords = harmony === "numerals" ? numeralsOf(piece) : [];
  const figures = harmony === "figures" ? figuresFor(piece) : [];
  if (harmony && chords.length + figures.length === 0)
    throw new InputError(`The piece has no chords to give as ${harmony}. Harmonize it first, or write its chords.`);

  const [opening] = placesOf({ ...piece, chords: piece.chords.length > 0 ? piece.chords : chords, blanks: [] });
  const voices = mapVoices(piece, (voice) => {
    const first = firstChord && opening ? spanAt(piece.voices[voice], opening.start) : undefined;
    const notes = piece.voices[voice].flatMap((note): Note[] => {
      if (given.includes(voice) || voice === "descant") return [{ ...note, pinned: true }];
      if (note === first)
        return [{ ...note, length: Math.min(endOf(note), endOf(opening)) - note.start, pinned: true }];
      return correct ? [{ ...note, pinned: false }] : [];
    });
    return fitToBars(notes, piece);
  });
  if (!harmony && Object.values(voices).every((notes) => notes.length === 0))
    throw new InputError("Give the student something to start from: a voice, the first chord or the harmony.");

  const sheet: Score = {
    ...{ title, composer, tempo, bars, fermatas, voices, chords },
    ...(choir && { choir }),
    ...(breaths && { breaths }),
    ...(figures.length > 0 && { figures }),
    keys: harmony === "numerals" ? keys : [],
    blanks: [],
    settings: courseOf(piece.settings),
  };
  const exercise = handOut({ sheet, instructions, help, ...terms });
  checkExercise(exercise);
  return exercise;
}
