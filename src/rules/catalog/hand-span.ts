import { NO_VOICES } from "../../analysis/sonority.ts";
import type { Rule } from "../rule.ts";

const OCTAVE = 12;

export const handSpan: Rule = {
  id: "hand-span",
  name: "too wide for the hand",
  explanation: "In keyboard style the right hand plays the upper three notes, so they lie within an octave.",
  sonority: ({ notes }, { roles }) => {
    const top = notes.findIndex(Boolean);
    const thumb = notes.findLastIndex((note, voice) => note && voice < roles.lowest);
    return (notes[top]?.midi ?? 0) - (notes[thumb]?.midi ?? Infinity) > OCTAVE ? (1 << top) | (1 << thumb) : NO_VOICES;
  },
};
