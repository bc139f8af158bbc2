import type { Opened } from "../../formats/musicxml/read.ts";
import type { Score } from "../../score/score.ts";
import type { HarmonizeResult } from "../../solver/harmonize.ts";
import type { Progress } from "../../solver/options.ts";

/** The slow jobs, which the page hands to the worker. */
export interface Jobs {
  warmUp: { input: null; output: null };
  harmonize: { input: Score; output: HarmonizeResult };
  lpFile: { input: Score; output: string };
  open: { input: Uint8Array; output: Opened };
}

export type JobName = keyof Jobs;

export interface Request<Name extends JobName = JobName> {
  readonly id: number;
  readonly name: Name;
  readonly input: Jobs[Name]["input"];
}

export type Reply = { readonly id: number } & (
  | { readonly progress: Progress }
  | { readonly output: Jobs[JobName]["output"] }
  /** `fatal` is set when the fault was not in the input, and the worker is no longer to be trusted. */
  | { readonly error: string; readonly fatal: boolean }
);
