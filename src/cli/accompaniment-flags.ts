import { Option, type Command } from "commander";
import { checkAccompaniment, type AccompanimentOptions } from "../score/accompaniment-options.ts";
import { capoOf, keyOfShapes } from "../score/capo.ts";
import { harmonyVoicesOf } from "../score/choir.ts";
import { PATTERNS, type Score } from "../score/score.ts";
import { at } from "../theory/input-error.ts";
import { keyLabel } from "../theory/key.ts";

export interface AccompanimentFlags extends Omit<AccompanimentOptions, "capo"> {
  readonly capo?: string;
}

export function addAccompanimentOptions(command: Command): Command {
  return command
    .addOption(
      new Option(
        "--accompaniment <pattern>",
        "a piano part under the choir (default: the file's own, or none)",
      ).choices(["none", ...PATTERNS]),
    )
    .option("--introduction", "the piano plays the last phrase first")
    .option("--no-introduction", "leave out the introduction of a file")
    .option("--capo <fret|auto>", "guitar shapes over the chord symbols; auto takes the easiest fret, and 0 none");
}

export function accompanimentOf({
  accompaniment,
  introduction,
  capo: typed,
}: AccompanimentFlags): AccompanimentOptions {
  const capo = typed === undefined || typed === "auto" ? typed : /^\d+$/.test(typed) ? Number(typed) : NaN;
  at(`--capo ${typed}`, () => checkAccompaniment({ capo }));
  return { accompaniment, introduction, capo };
}

/** What the user should know of a piano or a capo that was asked for. */
export function accompanimentNotices(score: Score, { accompaniment, capo }: AccompanimentOptions): string[] {
  const voices = harmonyVoicesOf(score).filter((voice) => score.voices[voice].length > 0);
  const fret = capoOf(score);
  const notices = [
    accompaniment &&
      score.accompaniment &&
      score.chords.length === 0 &&
      voices.length < 2 &&
      'The tune has no chords, so the piano only doubles it. "partsong harmonize" writes some.',
    !!capo && score.chords.length === 0 && "The piece has no chords to show for a capo.",
    capo === "auto" &&
      score.chords.length > 0 &&
      (fret > 0
        ? `The easiest shapes are those of ${keyLabel(keyOfShapes(score.bars[0].key, fret))}, with the capo at fret ${fret}.`
        : "The chords are easiest with no capo."),
  ];
  return notices.filter((notice) => typeof notice === "string");
}
