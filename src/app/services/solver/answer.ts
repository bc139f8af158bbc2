import wasmUrl from "highs/runtime?url";
import { check } from "../../../advice/check.ts";
import { chordOptions } from "../../../advice/chord-options.ts";
import { fixesFor } from "../../../advice/fixes.ts";
import { pitchObjections } from "../../../advice/pitch-options.ts";
import { repair } from "../../../advice/repair/repair.ts";
import { forChoir } from "../../../harmonize/for-choir.ts";
import {
  harmonize,
  harmonizeWithDrafts,
  settingsFor,
  type Harmonized,
  type HarmonizeResult,
  type Infeasible,
} from "../../../harmonize/harmonize.ts";
import { withOtherChords } from "../../../harmonize/other-chords.ts";
import type { HarmonizeOptions } from "../../../harmonize/prepare.ts";
import { reharmonizations } from "../../../harmonize/reharmonize.ts";
import { silenced, type Silenced } from "../../../score/gaps.ts";
import type { Score, Span } from "../../../score/score.ts";
import { articleLpFile } from "../../../solver/article/unaided.ts";
import { locateHighs } from "../../../solver/milp/highs.ts";
import type { Progress } from "../../../solver/options.ts";
import { problemOf } from "../../../solver/problem.ts";
import { InputError, messageOf } from "../../../theory/input-error.ts";
import { EXERCISE_JOBS, keepAnswerBack } from "./exercise-jobs.ts";
import type { Draft, Handlers, JobName, Reply, Request } from "./protocol.ts";

const PROGRESS_EVERY_MS = 100;
/** Someone at a screen would sooner have a good setting now than a proof later. */
const SECONDS_TO_PROVE = 4;

locateHighs(wasmUrl);

function isXyz({ settings }: Score): boolean {
  return settings?.style === "article" && settings.formulation === "xyz";
}

function limitFor(score: Score): HarmonizeOptions {
  return isXyz(score) ? {} : { timeLimit: SECONDS_TO_PROVE * Math.ceil(score.bars.length / 64) };
}

/** The options for a solve that the user watches. */
function watched(score: Score, report: (progress: Progress) => void): HarmonizeOptions {
  let last = performance.now();
  return {
    ...limitFor(score),
    onProgress(progress) {
      // HiGHS cannot be heard from while it runs, so the start of the x/y/z program is always told.
      if (performance.now() - last < PROGRESS_EVERY_MS && !isXyz(score)) return;
      last = performance.now();
      report(progress);
    },
  };
}

/** The page has no use for the steps, and unpacking them would hold it up. */
function withoutSteps<Result extends object>(result: Result): Result & { steps: undefined } {
  return { ...result, steps: undefined };
}

function restored(result: HarmonizeResult, { restore }: Silenced): HarmonizeResult {
  return result.status === "infeasible" ? result : { ...result, score: restore(result.score) };
}

/** Adds no melody to the user's, except where that is `asked` for. */
async function harmonizeAsWritten(
  score: Score,
  report: (news: Progress | Draft) => void,
  asked?: Span,
): Promise<Draft | Infeasible> {
  const tune = silenced(score, asked);
  const onDraft = (draft: Harmonized): void => report(withoutSteps({ ...draft, score: tune.restore(draft.score) }));
  return withoutSteps(restored(await harmonizeWithDrafts(tune.score, watched(score, report), onDraft), tune));
}

const handlers: Handlers = {
  ...EXERCISE_JOBS,
  harmonize: (score, report) => harmonizeAsWritten(score, report),
  compose: ({ score, span }, report) => harmonizeAsWritten(score, report, span),
  async forChoir({ score, choir, bestKey }, report) {
    const result = await forChoir(score, choir, { ...watched(score, report), ...(bestKey && { transpose: "auto" }) });
    return { ...result, solved: result.solved && withoutSteps(result.solved) };
  },
  async otherChords({ score, richness, passage }) {
    const tune = silenced(score);
    const other = await withOtherChords(tune.score, richness, limitFor(score), passage ?? undefined);
    const result = restored(await harmonize(other.score, limitFor(score)), tune);
    if (result.status === "infeasible") return result;
    return withoutSteps({ ...result, changes: other.changes, notices: [...other.notices, ...result.notices] });
  },
  async alternatives({ score, passage, count }, report) {
    const options = { ...limitFor({ ...score, settings: {} }), formulation: "flow" } as const;
    const tune = silenced(score);
    const results = passage
      ? await reharmonizations(tune.score, passage, options)
      : settingsFor(await problemOf(tune.score, options));
    for (const result of results) {
      report(restored(result, tune));
      if (--count === 0) break;
    }
    return null;
  },
  repair: ({ score, keep }, report) => repair(score, keep, {}, report),
  lpFile: (score) => articleLpFile(score),
  check: (score) => check(score),
  fixes: ({ score, conflict }) => fixesFor(score, conflict),
  chords: ({ score, time, numerals }) => chordOptions(score, time, numerals),
  pitches: ({ score, voice, span, pitches }) => pitchObjections(score, voice, span, pitches),
};

export async function answer<Name extends JobName>({ id, name, input }: Request<Name>): Promise<void> {
  const reply = (message: Reply): void => self.postMessage(message);
  try {
    keepAnswerBack({ id, name, input });
    reply({ id, output: await handlers[name](input, (news) => reply({ id, news })) });
  } catch (error) {
    reply({ id, error: messageOf(error), fatal: !(error instanceof InputError) });
  }
}
