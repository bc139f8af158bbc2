import { octavesToFit, type LineSummary } from "../../formats/reading/octaves.ts";
import { CHOIR_RANGES } from "../../rules/rule.ts";
import type { Range } from "../../score/range.ts";
import { VOICES, type Voice } from "../../score/voice.ts";
import { midiOf, parsePitch } from "../../theory/pitch.ts";
import { usePiece } from "./piece.ts";

/** The user's own choir carries over to a piece that is opened. */
function rangeOf(voice: Voice): Range {
  const own = usePiece.getState().score.settings?.ranges?.[voice];
  return own ? [midiOf(parsePitch(own[0])), midiOf(parsePitch(own[1]))] : CHOIR_RANGES[VOICES.indexOf(voice)];
}

/** How many octaves up would bring a line into a voice's range; 0 if it lies well enough. */
export function moveOffered(line: LineSummary, voice: Voice): number {
  return octavesToFit(line, rangeOf(voice));
}
