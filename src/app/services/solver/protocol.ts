import type { Analysis } from "../../../advice/check.ts";
import type { ChordOption } from "../../../advice/chord-options.ts";
import type { Conflict } from "../../../advice/conflict.ts";
import type { Fix } from "../../../advice/fixes.ts";
import type { Objection } from "../../../advice/pitch-options.ts";
import type { Repair } from "../../../advice/repair/repair.ts";
import type { Moved } from "../../../arranging/change-choir.ts";
import type { Richness } from "../../../arranging/substitution/substitute.ts";
import type { DrawOptions } from "../../../exercises/drawing/draw.ts";
import type { Hint } from "../../../exercises/hints.ts";
import type { Row } from "../../../exercises/marks/class.ts";
import type { Answer } from "../../../exercises/marks/row.ts";
import type { Setup } from "../../../exercises/set.ts";
import type { Harmonized, HarmonizeResult, Infeasible } from "../../../harmonize/harmonize.ts";
import type { Choir } from "../../../score/choir.ts";
import type { HintStep, Weights } from "../../../score/exercise.ts";
import type { Score, Span } from "../../../score/score.ts";
import type { Voice } from "../../../score/voice.ts";
import type { Progress } from "../../../solver/options.ts";
import type { Pitch } from "../../../theory/pitch.ts";

interface Job<Input, Output, News = never> {
  readonly input: Input;
  readonly output: Output;
  /** What it reports on the way. */
  readonly news: News;
}

/** A lawful setting that is not yet proved the best. */
export type Draft = Omit<Harmonized, "steps">;

/** A piece under another choir. `solved` is null if it was only moved, and not set anew. */
export interface Rearranged extends Moved {
  readonly solved: Omit<Harmonized, "steps"> | null;
}

/** A line of the table of marks, with the answer as it was marked. */
export interface MarkedAnswer {
  readonly row: Row;
  readonly score?: Score;
}

/** The slow jobs, which the page hands to a worker. */
export interface Jobs {
  harmonize: Job<Score, Omit<Harmonized, "steps"> | Infeasible, Progress | Draft>;
  /** Harmonizes, and writes the melody too in the gaps that lie in `span`. No other job does. */
  compose: Job<{ score: Score; span: Span }, Omit<Harmonized, "steps"> | Infeasible, Progress | Draft>;
  /** With `bestKey`, the piece is transposed as well. */
  forChoir: Job<{ score: Score; choir: Choir; bestKey: boolean }, Rearranged, Progress>;
  /** Richer or simpler chords, and the piece set anew over them. */
  otherChords: Job<{ score: Score; richness: Richness; passage: Span | null }, Omit<Harmonized, "steps"> | Infeasible>;
  /** Of the whole piece, or of one passage. */
  alternatives: Job<{ score: Score; passage: Span | null; count: number }, null, HarmonizeResult>;
  repair: Job<{ score: Score; keep: readonly Voice[] }, Repair, Repair>;
  lpFile: Job<Score, string>;
  check: Job<Score, Analysis>;
  fixes: Job<{ score: Score; conflict: Conflict }, Fix[]>;
  chords: Job<{ score: Score; time: number; numerals: readonly string[] }, ChordOption[]>;
  pitches: Job<{ score: Score; voice: Voice; span: Span; pitches: readonly Pitch[] }, (Objection | null)[]>;
  draw: Job<DrawOptions, Score>;
  /** There is no `obstacle` if the solver has found a faultless answer. */
  set: Job<{ score: Score; setup: Setup }, { exercise: Score; obstacle: string | null }>;
  hint: Job<{ score: Score; step: HintStep }, Hint>;
  modelAnswer: Job<Score, Score>;
  mark: Job<{ answers: readonly Answer[]; exercise?: Score; weights: Partial<Weights> }, MarkedAnswer[]>;
}

export type JobName = keyof Jobs;

export type Handlers = {
  [Name in JobName]: (
    input: Jobs[Name]["input"],
    report: (news: Jobs[Name]["news"]) => void,
  ) => Promise<Jobs[Name]["output"]> | Jobs[Name]["output"];
};

export interface Request<Name extends JobName = JobName> {
  readonly id: number;
  readonly name: Name;
  readonly input: Jobs[Name]["input"];
}

export type Reply = { readonly id: number } & (
  | { readonly news: Jobs[JobName]["news"] }
  | { readonly output: Jobs[JobName]["output"] }
  /** `fatal` is set when the fault was not in the input, and the worker is no longer to be trusted. */
  | { readonly error: string; readonly fatal: boolean }
);
