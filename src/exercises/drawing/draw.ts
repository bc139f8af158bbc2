import { harmoniesOf } from "../../analysis/harmony.ts";
import { barsFor, emptyScore } from "../../score/create.ts";
import { HINTS, KINDS, LEVELS, type Help, type Kind, type Level } from "../../score/exercise.ts";
import { pinsOnly, withNotes } from "../../score/note-edits.ts";
import { fitToBars } from "../../score/notes.ts";
import { endOf, mapVoices, QUARTER, spanAt, type ChordMark, type Exercise, type Score } from "../../score/score.ts";
import { InputError, quote } from "../../theory/input-error.ts";
import { keyLabel, keyWithSignature, parseKey, SIGNATURES, type Key } from "../../theory/key.ts";
import { bestSetting, isFaultless } from "../complete.ts";
import { setExercise, type Setup } from "../set.ts";
import { courseOf } from "../sheet.ts";
import { diceOf, type Dice } from "./dice.ts";
import { KIND_NAMES } from "./names.ts";
import { chordsUpTo, drawPhrase, type Shape } from "./phrases.ts";
import { withMistakes } from "./plant.ts";
import { drawTune } from "./tune.ts";

export interface DrawOptions {
  readonly kind: Kind;
  /** From 1, the default, to 5. */
  readonly level?: number;
  /** A major or minor key, such as "Eb" or "F#m". By default the seed picks one that suits the level. */
  readonly key?: string;
  /** The same options and seed give the same exercise. By default it is picked by chance. */
  readonly seed?: number;
  /** By default, the hints and the marks. */
  readonly help?: readonly Help[];
  /** The student must name every chord that has no numeral. */
  readonly asksNumerals?: boolean;
}

const SETUPS: Readonly<Record<Kind, Setup>> = {
  numerals: { harmony: "numerals", firstChord: true },
  "figured-bass": { given: ["bass"], harmony: "figures", firstChord: true },
  melody: { given: ["soprano"], firstChord: true },
  "find-the-errors": { given: ["bass"], harmony: "numerals", firstChord: true },
};

interface Plan {
  /** The most sharps or flats. */
  readonly signature: number;
  /** Beats in a bar, and the chords of each phrase. Every phrase ends on a strong beat. */
  readonly forms: readonly (readonly [beats: number, ...chords: number[]])[];
  readonly mistakes: number;
}

const PLANS: Readonly<Record<Level, Plan>> = {
  1: {
    signature: 2,
    forms: [
      [4, 7],
      [4, 7],
      [4, 9],
      [3, 7],
    ],
    mistakes: 2,
  },
  2: {
    signature: 3,
    forms: [
      [4, 7],
      [4, 7],
      [4, 9],
      [3, 7],
    ],
    mistakes: 2,
  },
  3: {
    signature: 3,
    forms: [
      [4, 9],
      [4, 11],
      [3, 10],
    ],
    mistakes: 3,
  },
  4: {
    signature: 4,
    forms: [
      [4, 11],
      [4, 7, 7],
      [3, 10],
    ],
    mistakes: 3,
  },
  5: {
    signature: 4,
    forms: [
      [4, 7, 7],
      [4, 7, 7],
      [4, 7, 9],
    ],
    mistakes: 4,
  },
};

/** Up to this level a melody is to be set with the level's own chords. */
const LISTED_CHORDS = 3;
const SEEDS = 1_000_000;
const MOST_TRIES = 500;

export function anySeed(): number {
  return 1 + Math.floor(Math.random() * (SEEDS - 1));
}

function drawKey(level: Level, dice: Dice): Key {
  const signature = dice.pick(SIGNATURES.filter((own) => Math.abs(own) <= PLANS[level].signature));
  return keyWithSignature(signature, level === 1 ? "major" : dice.pick(["major", "minor"] as const));
}

function drawProgression(level: Level, key: Key, dice: Dice): Score {
  const [beatsInBar, ...lengths] = dice.pick(PLANS[level].forms);
  const chords: ChordMark[] = [];
  const ends = lengths.map((count, phrase) => {
    const shape: Shape = { chords: count, beatsInBar, close: phrase === lengths.length - 1 ? "full" : "half" };
    for (const [i, numeral] of drawPhrase(shape, level, key, dice).entries()) {
      const beats = i === count - 1 ? beatsInBar - (i % beatsInBar) : 1;
      chords.push({
        start: chords.length > 0 ? endOf(chords[chords.length - 1]) : 0,
        length: beats * QUARTER,
        numeral,
        pinned: true,
      });
    }
    return chords[chords.length - 1];
  });
  const bars = barsFor(endOf(chords[chords.length - 1]), { count: beatsInBar, unit: 4 }, key);
  return {
    ...emptyScore(bars),
    chords,
    fermatas: ends.length > 1 ? ends.map(({ start }) => start) : [],
    settings: courseOf(),
  };
}

function withTune(score: Score, key: Key, dice: Dice): Score | null {
  const tune = drawTune(
    score.chords.map(({ numeral }) => harmoniesOf(numeral, key)[0]),
    dice,
  );
  return (
    tune &&
    withNotes(
      score,
      "soprano",
      score.chords.map(({ start, length }, i) => ({ start, length, pitch: tune[i], pinned: true })),
    )
  );
}

/** A note in every voice for each chord, as an exercise is written. */
function inBlockChords(score: Score): Score {
  const voices = mapVoices(score, (voice) =>
    fitToBars(
      score.chords.map(({ start, length }) => ({
        start,
        length,
        pitch: spanAt(score.voices[voice], start)?.pitch ?? null,
        pinned: true,
      })),
      score,
    ),
  );
  return { ...score, voices };
}

function instructionsFor(kind: Kind, key: Key, mistakes: number, asksNumerals: boolean): string {
  const numerals = asksNumerals ? "" : " Any numerals that you add are marked too.";
  const inKey = keyLabel(key);
  return {
    numerals: `Write these chords in four parts, in ${inKey}, going on from the chord that is given.`,
    "figured-bass": `Realize this figured bass in four parts, in ${inKey}. A note without figures takes a triad in root position.${numerals}`,
    melody: `Harmonize this melody in four parts, in ${inKey}, with a chord for each note and a clear cadence.${numerals}`,
    "find-the-errors": `This setting in ${inKey} has ${mistakes} mistakes. Find them, and put them right by changing the upper voices.`,
  }[kind];
}

function checked({ kind, level = 1, key, seed = anySeed() }: DrawOptions): { level: Level; key?: Key; seed: number } {
  if (!KINDS.includes(kind))
    throw new InputError(`${quote(`${kind}`)} is not a kind of exercise. The kinds are ${KINDS.join(", ")}.`);
  if (!LEVELS.includes(level as Level)) throw new InputError(`The level is a whole number from 1 to ${LEVELS.length}.`);
  if (!Number.isSafeInteger(seed) || seed < 0) throw new InputError("The seed is a whole number from 0.");
  const own = key === undefined ? undefined : parseKey(key);
  if (own && own.mode !== "major" && own.mode !== "minor")
    throw new InputError(`Exercises are in major or minor, not in ${keyLabel(own)}.`);
  return { level: level as Level, key: own, seed };
}

/** A new exercise. It is handed out only once the solver, from its givens alone, has written an answer that gets full marks. */
export async function drawExercise(options: DrawOptions): Promise<Score> {
  const { kind, help = [...HINTS, "marks"], asksNumerals = false } = options;
  const { level, seed, ...asked } = checked(options);
  const dice = diceOf(`${kind} ${level} ${seed}`);
  const drawnKey = drawKey(level, dice);
  const key = asked.key ?? drawnKey;
  const { mistakes } = PLANS[level];
  const chords = kind === "melody" && level <= LISTED_CHORDS ? chordsUpTo(level, key) : undefined;
  const setup: Setup = {
    ...SETUPS[kind],
    instructions: instructionsFor(kind, key, mistakes, asksNumerals),
    help,
    ...(asksNumerals && SETUPS[kind].harmony !== "numerals" && { asksNumerals }),
    drawn: { kind, level, seed },
  };
  const title = `${KIND_NAMES[kind]}, level ${level}, no. ${seed}`;

  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const outline = withTune(drawProgression(level, key, dice), key, dice);
    const setting = outline && (await bestSetting(outline));
    if (!setting) continue;
    const model = { ...inBlockChords(setting), title, settings: { chords } };
    const score = setExercise(model, setup);
    const exercise = score.exercise as Exercise;
    // Nothing is excused in the model for having been given.
    const bare = {
      sheet: { ...exercise.sheet, voices: emptyScore().voices, blanks: model.chords, chords: [], figures: undefined },
    };
    if (!isFaultless(model, exercise) || !isFaultless(model, bare)) continue;
    const answer = await bestSetting(pinsOnly(exercise.sheet));
    if (!answer || !isFaultless(answer, exercise)) continue;
    if (kind !== "find-the-errors") return score;
    const faulty = withMistakes(model, exercise, mistakes, dice);
    if (faulty) return setExercise(faulty, { ...setup, correct: true });
  }
  throw new InputError(`No exercise came of seed ${seed} in ${keyLabel(key)}. Try another seed.`);
}
