import { readText } from "../formats/text.ts";
import { mapVoices, withChoir } from "../score/score.ts";

/** A piece in C for a choir, from a typed line of one length for each voice, from the top down. */
export function pieceFor(choir, lines) {
  const scores = lines.map((soprano) => readText({ key: "C", soprano }));
  const voices = mapVoices({ choir }, (_, i) => scores[i].voices.soprano);
  return { ...withChoir(scores[0], choir), title: choir.name, voices };
}
