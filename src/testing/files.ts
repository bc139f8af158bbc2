import { contentsOf } from "../formats/open.ts";
import { arrange } from "../formats/reading/arrange.ts";
import { voicesOf as voicesOfChoir } from "../score/choir.ts";
import { flawOf } from "../score/well-formed.ts";
import { typed } from "./typed.ts";

/** Opens text or bytes as a file of any format. Whatever opens must be a sound score. */
export async function opened(file, tune = 0, choices = undefined) {
  const contents = await contentsOf(typeof file === "string" ? new TextEncoder().encode(file) : file);
  const result = "opened" in contents ? contents.opened : arrange(contents.musicOf(tune), choices);
  const flaw = flawOf(result.score);
  if (flaw) throw new Error(flaw);
  return result;
}

export function voicesOf({ score }) {
  return voicesOfChoir(score).map((voice) => typed(score, voice));
}

/** A verse as it is typed, with "_" under a note that has no syllable. */
export function verseOf({ score }, verse = 1, voice = "soprano") {
  const sung = score.voices[voice].filter((note) => note.pitch);
  const syllables = sung.map(({ lyrics }) => lyrics?.find((syllable) => syllable.verse === verse));
  return syllables.map((syllable) => (syllable ? syllable.text + (syllable.hyphen ? "-" : "") : "_")).join(" ");
}
