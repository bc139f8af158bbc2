import { MOST_VOICES } from "../../score/choirs.ts";
import { LETTERS } from "../../theory/pitch.ts";
import { startTyping } from "../lyrics/typing.ts";
import { appendBar, deleteBars, insertBars } from "../state/bar-commands.ts";
import { pickChordAtSelection } from "../state/chord-target.ts";
import { copy, cut, repeatSelected } from "../state/clipboard.ts";
import { select, useEntry } from "../state/entry.ts";
import { showFileDialog } from "../state/files.ts";
import { redo, undo } from "../state/history.ts";
import { saveAsFile } from "../state/library.ts";
import { chooseVoiceAt, go, selectAll, WAYS, type Way } from "../state/navigation.ts";
import * as notes from "../state/note-commands.ts";
import { newPiece } from "../state/open-piece.ts";
import { togglePlay } from "../state/playback.ts";
import { harmonize } from "../state/solving.ts";
import { showDialog, toggleDock, usePanes } from "../state/view.ts";
import * as writing from "../state/writing.ts";

/** One row of the sheet of keys, and what its keys do. */
export interface Command {
  readonly does: string;
  /** As shown, where listing the keys would not do. */
  readonly shown?: readonly string[];
  readonly keys: Readonly<Record<string, () => unknown>>;
  /** With nothing selected, these keys are left to the browser, which scrolls with some of them. */
  readonly needsSelection?: boolean;
}

/** Gives the focus to a field once its pane has been drawn. */
function focusSoon(selector: string): void {
  requestAnimationFrame(() => document.querySelector<HTMLElement>(selector)?.focus());
}

function goToVerses(): void {
  if (usePanes.getState().dock !== "lyrics") toggleDock("lyrics");
  focusSoon(".verse textarea");
}

const { alter, moveBySemitones, moveBySteps } = notes;

function ways(keys: Record<string, Way>, prefix = ""): Command["keys"] {
  return Object.fromEntries(
    Object.entries(keys).map(([key, way]) => [key.replace(/[^+]+$/, `${prefix}$&`), () => go(way, !!prefix)]),
  );
}

/** One more than the largest choir has voices, for its descant. */
const VOICE_PLACES = Array.from({ length: MOST_VOICES + 1 }, (_, i) => i);

const NOTES = { "←": WAYS.previous, "→": WAYS.next };
const BARS = { "Ctrl+←": WAYS.previousBar, "Ctrl+→": WAYS.nextBar };
const ENDS = { Home: WAYS.start, End: WAYS.end };

/** The keys are MuseScore's wherever it has one. "Ctrl" is Command on a Mac. */
export const COMMANDS: Readonly<Record<string, readonly Command[]>> = {
  Write: [
    {
      does: "A note, in the nearest octave",
      shown: ["A", "…", "G"],
      keys: Object.fromEntries(LETTERS.map((letter) => [letter, () => writing.typeLetter(letter)])),
    },
    {
      does: "A note before the selected one; the rest moves",
      shown: ["Shift+A", "…", "Shift+G"],
      keys: Object.fromEntries(LETTERS.map((letter) => [`Shift+${letter}`, () => writing.insertLetter(letter)])),
    },
    { does: "Insert, or write over", keys: { N: writing.toggleInserting, Insert: writing.toggleInserting } },
    {
      does: "Sixteenth, eighth, quarter, half, whole",
      shown: ["3", "4", "5", "6", "7"],
      keys: Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((digit) => [digit, () => writing.setValue(2 ** (7 - digit))])),
    },
    {
      does: "Halve or double the length",
      keys: {
        Q: () => writing.setDuration({ value: Math.min(useEntry.getState().value * 2, 64) }),
        W: () => writing.setDuration({ value: Math.max(useEntry.getState().value / 2, 1) }),
      },
    },
    { does: "Dot", keys: { ".": writing.toggleDot } },
    { does: "Rest", keys: { 0: writing.typeRest } },
    { does: "Tie", keys: { T: writing.tie } },
    { does: "Three notes in the chosen length", keys: { "Ctrl+3": writing.startTriplet } },
    {
      does: "The voices, from the top down",
      shown: ["Alt+1", "…", `Alt+${VOICE_PLACES.length}`],
      keys: Object.fromEntries(
        VOICE_PLACES.flatMap((i) => ["Alt", "Ctrl+Alt"].map((held) => [`${held}+${i + 1}`, () => chooseVoiceAt(i)])),
      ),
    },
    { does: "Take back the last note", keys: { Backspace: notes.deleteBack } },
    { does: "Whole verses", keys: { V: goToVerses } },
    { does: "Words, from the selected note", keys: { L: startTyping, "Ctrl+L": startTyping } },
    { does: "Pin a chord", keys: { K: pickChordAtSelection, "Ctrl+K": pickChordAtSelection } },
  ],
  Select: [
    { does: "Previous or next note", keys: ways(NOTES) },
    { does: "Previous or next bar", keys: ways(BARS) },
    { does: "Start or end", needsSelection: true, keys: ways(ENDS) },
    { does: "The voice above or below", keys: ways({ "Alt+↑": WAYS.voiceAbove, "Alt+↓": WAYS.voiceBelow }) },
    {
      does: "A range",
      shown: ["Shift+arrows", "Shift+click"],
      keys: ways(
        { ...NOTES, ...BARS, ...ENDS, "Ctrl+→": WAYS.barEnd, "↑": WAYS.voiceAbove, "↓": WAYS.voiceBelow },
        "Shift+",
      ),
    },
    { does: "All", keys: { "Ctrl+A": selectAll } },
    { does: "Nothing", needsSelection: true, keys: { Escape: () => select(null) } },
  ],
  Change: [
    {
      does: "A semitone",
      needsSelection: true,
      keys: { "↑": () => moveBySemitones(1), "↓": () => moveBySemitones(-1) },
    },
    { does: "An octave", keys: { "Ctrl+↑": () => moveBySemitones(12), "Ctrl+↓": () => moveBySemitones(-12) } },
    { does: "A step", keys: { "Alt+Shift+↑": () => moveBySteps(1), "Alt+Shift+↓": () => moveBySteps(-1) } },
    { does: "Sharp, flat, natural", keys: { "+": () => alter(1), "-": () => alter(-1), "=": () => alter(0) } },
    { does: "Respell", keys: { J: notes.respell } },
    { does: "Slur", keys: { S: notes.toggleSlur } },
    { does: "Fermata", keys: { H: notes.toggleFermata } },
    { does: "Pin or unpin", keys: { P: notes.togglePin } },
    { does: "Delete, and close up", keys: { Delete: notes.deleteSelected } },
    {
      does: "Erase, and leave the time empty",
      shown: ["Shift+Delete"],
      keys: { "Shift+Delete": notes.eraseSelected, "Shift+Backspace": notes.eraseSelected },
    },
    // Pasting is done on the browser's own event, which brings the clipboard with it.
    {
      does: "Cut, copy, paste",
      shown: ["Ctrl+X", "Ctrl+C", "Ctrl+V"],
      needsSelection: true,
      keys: { "Ctrl+X": cut, "Ctrl+C": copy },
    },
    { does: "Repeat the selection", keys: { R: repeatSelected } },
    {
      does: "Insert a bar; add one at the end",
      shown: ["I", "Ctrl+B"],
      keys: { I: insertBars, "Ctrl+B": appendBar },
    },
    {
      does: "Delete the bar",
      shown: ["Ctrl+Delete"],
      keys: { "Ctrl+Delete": deleteBars, "Ctrl+Backspace": deleteBars },
    },
  ],
  Piece: [
    { does: "Play or stop", keys: { Space: togglePlay } },
    { does: "Harmonize", keys: { "Ctrl+Enter": harmonize } },
    {
      does: "Undo, redo",
      shown: ["Ctrl+Z", "Ctrl+Shift+Z"],
      keys: { "Ctrl+Z": undo, "Ctrl+Shift+Z": redo, "Ctrl+Y": redo },
    },
    { does: "New piece", keys: { "Alt+N": () => (newPiece(), focusSoon(".setup select")) } },
    { does: "Export", keys: { "Ctrl+E": () => showFileDialog("export") } },
    { does: "Save as a file", keys: { "Ctrl+S": () => saveAsFile() } },
    { does: "This sheet", keys: { "?": () => showDialog("keys") } },
  ],
};
