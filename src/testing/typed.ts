import { soundingNotes } from "../score/notes.ts";
import { QUARTER } from "../score/score.ts";
import { pitchName } from "../theory/pitch.ts";

/** A voice in the typed syntax, with ties joined. */
export function typed(score, voice) {
  return soundingNotes(score.voices[voice])
    .map(
      ({ pitch, length }) =>
        (pitch ? pitchName(pitch) : "r") + (length === QUARTER ? "" : `:${Number((length / QUARTER).toFixed(3))}`),
    )
    .join(" ");
}
