import * as v from "valibot";
import { voicesOf } from "../../score/choir.ts";
import { checkSize } from "../../score/limits.ts";
import { fitToBars } from "../../score/notes.ts";
import { mapVoices, type Score } from "../../score/score.ts";
import { scoreLength } from "../../score/timeline.ts";
import { VOICE_IDS } from "../../score/voice.ts";
import { flawOf } from "../../score/well-formed.ts";
import { InputError, messageOf, quote } from "../../theory/input-error.ts";
import { decodeText } from "../decode.ts";
import { checkFileSize } from "../limits.ts";
import { FORMAT, storedScore, VERSION, type StoredMusic } from "./schema.ts";

/** Tells a .partsong file by its start, whatever its name. */
function isPartsong(text: string): boolean {
  return /^\s*\{/.test(text) && /"format"\s*:\s*"partsong"/.test(text);
}

function damaged(reason: string): InputError {
  return new InputError(`The piece is damaged. ${reason}`);
}

function describe(issue: v.BaseIssue<unknown>): string {
  const place = v.getDotPath(issue) ?? "score";
  if (issue.expected === "never") return `${quote(place)} is not part of the format.`;
  return issue.input === undefined ? `${quote(place)} is missing.` : `At ${place}: ${issue.message.slice(0, 200)}`;
}

function parseJson(text: string): unknown {
  if (text.trim() === "") throw new InputError("The file is empty.");
  try {
    return JSON.parse(text);
  } catch (error) {
    if (isPartsong(text)) throw damaged(`Its text is cut short or garbled (${messageOf(error)}).`);
    return null;
  }
}

function voicesIn(stored: StoredMusic): Score["voices"] {
  const stray = VOICE_IDS.find((voice) => stored.voices[voice]?.length && !voicesOf(stored).includes(voice));
  if (stray) throw damaged(`It has notes for the ${stray}, which its choir does not have.`);
  return mapVoices(stored, (voice) => {
    const notes = stored.voices[voice];
    if (!notes) throw damaged(`"voices.${voice}" is missing.`);
    return notes;
  });
}

function scoreOf(stored: StoredMusic): Score {
  const score = { ...stored, voices: voicesIn(stored) };
  checkSize(score.bars.length, scoreLength(score));
  const flaw = flawOf(score);
  if (flaw) throw damaged(flaw);
  // A tie that leads nowhere means nothing, and is no reason to refuse a piece.
  return { ...score, voices: mapVoices(score, (voice) => fitToBars(score.voices[voice], score)) };
}

/** Reads a .partsong file of this or any earlier version. */
export function readPartsong(contents: Uint8Array | string): Score {
  checkFileSize(contents.length);
  const file = parseJson(typeof contents === "string" ? contents : decodeText(contents));
  if (!v.is(v.looseObject({ format: v.literal(FORMAT) }), file)) throw new InputError("This is not a Partsong file.");
  const { version } = file;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) throw damaged("It has no version.");
  if (version > VERSION) {
    throw new InputError(
      `The piece was saved by a newer Partsong, in format ${version}, and this one reads up to format ${VERSION}. Update Partsong to open it.`,
    );
  }
  const parsed = v.safeParse(storedScore, file.score, { abortEarly: true });
  if (!parsed.success) throw damaged(describe(parsed.issues[0]));
  const { exercise, ...music } = parsed.output;
  return { ...scoreOf(music), ...(exercise && { exercise: { ...exercise, sheet: scoreOf(exercise.sheet) } }) };
}
