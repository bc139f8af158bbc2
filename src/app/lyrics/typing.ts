import { create } from "zustand";
import { MAX_VERSES } from "../../score/limits.ts";
import { heldNotes, setSyllable, singableNotes, syllableOf, wordsVoice } from "../../score/lyrics.ts";
import { noteAt, type NoteRef } from "../../score/note-edits.ts";
import { indexAt, type Note } from "../../score/score.ts";
import type { Token } from "../../score/verse-text.ts";
import { quote } from "../../theory/input-error.ts";
import { select, useEntry } from "../state/entry.ts";
import { say } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { editWords } from "./edit-words.ts";

/** The syllable that is being typed under the staff. */
export interface Typing extends NoteRef {
  readonly verse: number;
  readonly text: string;
  /** Counts the moves to another note, at each of which the field selects its text. */
  readonly visit: number;
  /** Slurred notes that were passed over on the way here, for which a "_" may still be typed. */
  readonly passed: number;
  /** The last note has its syllable, and there is nowhere to go on to. */
  readonly done?: boolean;
}

export const useTyping = create<{ typing: Typing | null }>(() => ({ typing: null }));

let visits = 0;

function notesOf({ voice }: NoteRef): readonly Note[] {
  return usePiece.getState().score.voices[voice];
}

function visit({ voice, verse }: Pick<Typing, "voice" | "verse">, note: Note, passed = 0): void {
  select({ voice, start: note.start });
  const text = syllableOf(note, verse)?.text.replaceAll(" ", "‿").replaceAll("-", "‑") ?? "";
  useTyping.setState({ typing: { voice, verse, start: note.start, text, visit: ++visits, passed } });
}

/** From the picked note, or else from the first note of the tune that has no word. */
export function startTyping(): void {
  const { selection, caret, range } = useEntry.getState();
  const picked =
    caret === null && selection ? { voice: selection.voice, start: range?.start ?? selection.start } : null;
  const voice = picked?.voice ?? wordsVoice(usePiece.getState().score);
  const notes = singableNotes(notesOf({ voice, start: 0 }));
  const next = picked ? indexAt(notes, picked.start) : notes.findLastIndex((note) => note.lyrics) + 1;
  const note: Note | undefined = notes[next] ?? notes[0];
  if (note) visit({ voice, verse: 1 }, note);
  else say({ kind: "info", text: "Write some notes first. The words go under them." });
}

export function stopTyping(): void {
  useTyping.setState({ typing: null });
}

// The words may have gone to another voice, and their own may be gone.
usePiece.subscribe((now, before) => now.score.choir !== before.score.choir && stopTyping());

export function moveBy(notes: number, verses = 0): void {
  const { typing } = useTyping.getState();
  if (!typing) return;
  const line = singableNotes(notesOf(typing));
  const note: Note | undefined = line[indexAt(line, typing.start) + notes];
  if (note) visit({ ...typing, verse: Math.min(Math.max(typing.verse + verses, 1), MAX_VERSES) }, note);
}

/** Goes to the first note of the next verse. */
export function nextVerse(): void {
  const { typing } = useTyping.getState();
  if (typing) moveBy(-indexAt(singableNotes(notesOf(typing)), typing.start), 1);
}

function write(typing: Typing, token: Token, start = typing.start): void {
  editWords(
    (score) => setSyllable(score, { voice: typing.voice, start }, typing.verse, token),
    `${typing.verse} ${start}`,
  );
}

function advance(typing: Typing): void {
  const later = singableNotes(notesOf(typing)).filter(({ start }) => start > typing.start);
  const held = heldNotes(notesOf(typing));
  const next = later.findIndex((note) => !held.has(note));
  if (next >= 0) visit(typing, later[next], next);
  else useTyping.setState({ typing: { ...typing, text: "", done: true } });
}

function hold(typing: Typing): void {
  if (typing.passed > 0)
    return useTyping.setState({ typing: { ...typing, passed: typing.passed - 1, visit: ++visits } });
  write(typing, null);
  advance(typing);
}

function takeSyllable(typing: Typing, text: string, hyphen: boolean): void {
  write(typing, { text: text.replace(/[~‿]/g, " "), hyphen });
  advance(typing);
}

/** A hyphen on its own joins the syllable before to the next one. If they are joined already, it holds a note. */
function takeHyphen(typing: Typing): void {
  const before = notesOf(typing).findLast((note) => note.start < typing.start && syllableOf(note, typing.verse));
  const syllable = syllableOf(before, typing.verse);
  if (syllable && !syllable.hyphen) write(typing, { ...syllable, hyphen: true }, before?.start);
  else hold(typing);
}

/** Takes the text of the field after each keystroke or paste. A space, a hyphen or a "_" ends a syllable. */
export function typeText(text: string): void {
  const { typing } = useTyping.getState();
  if (!typing) return;
  if (typing.done) {
    if (/[^\s_-]/.test(text))
      say({ kind: "info", text: `There is no note for ${quote(text.trim())}. Enter starts the next verse.` });
    return useTyping.setState({ typing: { ...typing, text } });
  }
  const [, syllable, ending, rest] = /^([^\s_-]*)([\s_-]?)(.*)$/s.exec(text) ?? [];
  if (!ending) {
    const hyphen = !!syllableOf(noteAt(usePiece.getState().score, typing), typing.verse)?.hyphen;
    write(typing, text ? { text: text.replace(/[~‿]/g, " "), hyphen } : null);
    return useTyping.setState({ typing: { ...typing, text } });
  }
  if (syllable) takeSyllable(typing, syllable, ending === "-");
  else if (ending === "_") hold(typing);
  else if (ending === "-") takeHyphen(typing);
  else useTyping.setState({ typing: { ...typing, visit: ++visits } });
  const after = (syllable && ending === "_" ? "_" : "") + rest;
  if (after) typeText(after);
}
