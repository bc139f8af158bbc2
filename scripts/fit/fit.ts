import type { FittedName } from "../../src/styles/fitted/features.ts";
import { isSteady } from "../../src/styles/fitted/steady.ts";
import type { Habits, Weights } from "../../src/styles/fitted/weights.ts";
import { oncePer } from "../../src/theory/once.ts";
import { balancedHabits } from "./balance.ts";
import type { Piece } from "./corpus.ts";
import { exampleOf, type Lesson } from "./examples.ts";
import { trainCadences } from "./train-cadences.ts";
import { trainSteady } from "./train-steady.ts";
import { Trainer } from "./train.ts";

/** Each piece is learnt from its melody, and once more from one of these in turn. Null gives no voice. */
const OTHER_VOICES = ["bass", "alto", "bass", "tenor", null] as const;

export function lessonsOf(pieces: readonly Piece[]): Lesson[] {
  return pieces.map((piece, i) => ({
    piece,
    melody: exampleOf(piece, "soprano"),
    other: exampleOf(piece, OTHER_VOICES[i % OTHER_VOICES.length]),
  }));
}

/** Bach's phrases wander between a key and its relative, so what he does in one teaches the other. */
const inRelativeKey = oncePer((piece: Piece) => exampleOf(piece, "soprano", true));

/** A kind of tune with fewer pieces than this gets no habits of its own. */
const FEWEST_OF_A_KIND = 30;

type Report = (line: string) => void;

/** Adds to a chord model how its composers lead their voices. */
export async function withHabits(
  model: Omit<Weights, "habits" | "steady">,
  name: FittedName,
  lessons: readonly Lesson[],
  report: Report,
): Promise<Weights> {
  const habitsOf = (some: readonly Lesson[]): Promise<Habits> =>
    balancedHabits(model, name, some, (done, total) =>
      report(`Balancing ${some.length} pieces, round ${done} of ${total}`),
    );
  const signs = name === "hymn" ? trainSteady(lessons.map(({ melody }) => melody)) : {};
  const steady = lessons.filter(({ melody }) =>
    isSteady(
      melody.columns.map(({ moment }) => moment),
      name,
      signs,
    ),
  );
  const moving = lessons.filter((lesson) => !steady.includes(lesson));
  if (Math.min(steady.length, moving.length) < FEWEST_OF_A_KIND) return { ...model, habits: await habitsOf(lessons) };
  return { ...model, habits: await habitsOf(moving), steady: { signs, habits: await habitsOf(steady) } };
}

/** A style's chords are also learnt from the other style's pieces, and the network is told which it is hearing. */
export async function fit(
  name: FittedName,
  lessons: readonly Lesson[],
  report: Report,
  trainer = new Trainer(),
): Promise<Weights> {
  const own = lessons.filter(({ piece }) => piece.style === name);
  if (own.length === 0) throw new Error(`No piece is in the ${name} style.`);
  report("Fitting the chords");
  const examples = lessons.flatMap(({ piece, melody, other }) =>
    name === "chorale" && piece.style === name ? [melody, other, inRelativeKey(piece)] : [melody, other],
  );
  const cadences = name === "chorale" ? trainCadences(own.map(({ melody }) => melody)) : [];
  return withHabits({ ...trainer.train(examples, name), cadences }, name, own, report);
}
