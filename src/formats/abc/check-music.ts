import { checkSize } from "../../score/limits.ts";
import { InputError } from "../../theory/input-error.ts";
import { checkNoteCount, MAX_DEPTH } from "../limits.ts";
import { lineAt, type AbcVoice } from "./voice-text.ts";

/** No music has this many signs in a row without a note. */
const MOST_SIGNS = 200;
/** Text, a decoration, grace notes, a note, a tuplet, or any other sign. */
const SIGN = /"[^"]{0,2000}"|![^!\s]{1,40}!|\{[^}]{0,200}\}|([A-Ga-gxz])|\(\d|\S/g;

/** Counts roughly and from below, to spare abcjs what is past the limits: it would be slow to read. */
export function checkMusic(voices: readonly AbcVoice[]): void {
  let notes = 0;
  for (const voice of voices) {
    let [bars, signs, slurs, barHasNotes] = [0, 0, 0, false];
    for (const { 0: sign, 1: note, index } of voice.music.matchAll(SIGN)) {
      if (note) checkNoteCount(++notes);
      if (sign === "|" && barHasNotes) checkSize(++bars);
      barHasNotes = !!note || (barHasNotes && sign !== "|");
      signs = note || /^[XZ]$/.test(sign) ? 0 : signs + 1;
      slurs = Math.max(slurs + (sign === "(" ? 1 : sign === ")" ? -1 : 0), 0);
      if (slurs > MAX_DEPTH) {
        throw new InputError(`Line ${lineAt(voice, index)}: slurs are nested deeper than the limit of ${MAX_DEPTH}.`);
      }
      if (signs > MOST_SIGNS) {
        throw new InputError(`Line ${lineAt(voice, index)} is not music: it has ${MOST_SIGNS} signs with no note.`);
      }
    }
  }
}
