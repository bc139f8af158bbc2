import { THIRD } from "../../theory/chord.ts";
import { allGiven, inAnyVoice, type Rule } from "../rule.ts";

export const unresolvedSuspension: Rule = {
  id: "unresolved-suspension",
  name: "unresolved suspension",
  concerns: 1,
  explanation: "The fourth of a sus4 chord falls by step to the third, or stays where it is.",
  motion: inAnyVoice(
    (note, next, _voice, from) =>
      from.harmony.numeral.sus === 4 && note.member === THIRD && next.step !== note.step && next.step !== note.step - 1,
  ),
  forced: allGiven,
};
