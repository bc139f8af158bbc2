import * as v from "valibot";
import { create } from "zustand";
import { readPartsong } from "../../formats/partsong/read.ts";
import { writePartsong } from "../../formats/partsong/write.ts";
import * as passages from "../../score/passage.ts";
import { endOf, type Score } from "../../score/score.ts";
import { openTime } from "../../score/time-edits.ts";
import { VOICE_IDS } from "../../score/voice.ts";
import { selectedPassage, selectRange, useEntry, writingTime } from "./entry.ts";
import { say, sayError } from "./message.ts";
import { eraseSelected } from "./note-commands.ts";
import { usePiece } from "./piece.ts";
import { editNotes } from "./words.ts";

const CLIP_TYPE = "application/x-partsong-clip";
const storedClip = v.object({ score: v.string(), voices: v.array(v.picklist(VOICE_IDS)), marks: v.boolean() });

/** The last copy, for the Paste button: a page may not read the system's clipboard unasked. */
const useClipboard = create<{ clip: passages.Clip | null }>(() => ({ clip: null }));

function selectedClip(): passages.Clip | null {
  const { score } = usePiece.getState();
  const passage = selectedPassage();
  return passage && passages.copy(score, passage, !!useEntry.getState().range && passages.ownsMarks(score, passage));
}

export function copy(): void {
  const clip = selectedClip();
  if (!clip) return;
  useClipboard.setState({ clip });
  // Through the system's clipboard, notes reach other tabs. Only this old call may put a type of our own there.
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData(CLIP_TYPE, JSON.stringify({ ...clip, score: writePartsong(clip.score) }));
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  document.execCommand("copy");
  document.removeEventListener("copy", fill);
}

export function cut(): void {
  copy();
  eraseSelected();
}

function pasteAt(clip: passages.Clip, start: number): void {
  const { voice, inserting, caret } = useEntry.getState();
  const target = passages.pastedAt(usePiece.getState().score, clip, start, voice);
  const withRoom = (score: Score): Score => (inserting && start === caret ? openTime(score, target) : score);
  if (!editNotes((score) => passages.paste(withRoom(score), clip, start, voice))) return;
  selectRange(target, target.voices);
  useEntry.setState({ voice: target.voices[0] });
}

export function paste(clip = useClipboard.getState().clip): void {
  if (clip) pasteAt(clip, writingTime(usePiece.getState().score, useEntry.getState()));
  else say({ kind: "info", text: "Nothing has been copied yet." });
}

/** Writes the selection again, straight after itself. */
export function repeatSelected(): void {
  const [clip, passage] = [selectedClip(), selectedPassage()];
  if (clip && passage) pasteAt(clip, endOf(passage));
}

/** Takes a paste that holds notes, and lets any other go by. */
export function onPaste(event: ClipboardEvent): void {
  const data = event.clipboardData;
  const ours = data?.getData(CLIP_TYPE);
  if (!ours && (data?.types.length || !useClipboard.getState().clip)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  try {
    const stored = ours ? v.parse(storedClip, JSON.parse(ours)) : undefined;
    paste(stored && { ...stored, score: readPartsong(stored.score) });
  } catch (error) {
    sayError(error, "The copied notes could not be pasted. ");
  }
}
