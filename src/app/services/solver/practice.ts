import { readText } from "../../../formats/text.ts";
import { voicesOf } from "../../../score/choir.ts";
import type { Score } from "../../../score/score.ts";

/** Steps, leaps, long notes and quick ones, so that every part of the solver is run. */
const BARS = [
  "G4 A4:0.5 B4:0.5 C5 B4",
  "D5:1.5 C5:0.5 B4 G4",
  "E5 D5 C5:0.5 B4:0.5 A4",
  "B4 A4 G4:2",
  "E4 F#4 G4 B4",
  "A4:2 F#4:0.5 E4:0.5 D4",
  "G4 G4 C5:0.75 B4:0.25 A4",
];
const STYLES = ["hymn", "chorale", "textbook", "song"] as const;

/** A new worker has yet to load the weights and compile the search, and its first solves take several times as long. */
export const WARM_UP_ROUNDS = 24;

/** A different tune for each round of warming up. The first is short, so that a real job need not wait long behind it. */
export function practiceTune(round: number): Score {
  const bars = Array.from({ length: Math.min(2 * round, 12) }, (_, bar) => BARS[(round + bar) % BARS.length]);
  const [key, close] = round % 5 === 4 ? ["Em", "G4 F#4 E4:2"] : ["G", "B4 A4 G4:2"];
  return {
    ...readText({ key, soprano: [...bars, close].join(" ") }),
    settings: { style: STYLES[round % STYLES.length] },
  };
}

const MOST_QUICK_BARS = 48;

/** Whether a piece is a tune that can be set unasked, without holding up whatever the user does ask for. */
export function isQuick(score: Score): boolean {
  const { formulation, counts, repeatedPhrases } = score.settings ?? {};
  const given = voicesOf(score).filter((voice) => score.voices[voice].some(({ pinned }) => pinned));
  const demanding = formulation === "xyz" || !!counts?.length || !!repeatedPhrases;
  return given.length === 1 && score.bars.length <= MOST_QUICK_BARS && !demanding && !score.exercise;
}
