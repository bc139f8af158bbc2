import { voicesWhere } from "../../analysis/sonority.ts";
import { allGiven, type Rule } from "../rule.ts";

export const foreignNote: Rule = {
  id: "vocabulary",
  name: "note outside the chord",
  concerns: 1,
  explanation:
    "Every note belongs to the chord, with the right one in the bass, unless it passes, is a neighbour or resolves by step.",
  sonority: (sonority) => voicesWhere(sonority, (note) => note.foreign),
  // Under a chord that the user has pinned across several notes, the notes between are the user's affair.
  forced: (voices, from, to) => to.pinned && to.struck !== null && allGiven(voices, from, to),
};
