import { Plus, Trash2 } from "lucide-react";
import { useId, useState, type ClipboardEvent, type ReactElement } from "react";
import { create } from "zustand";
import { MAX_VERSES } from "../../score/limits.ts";
import { deleteVerse, setVerse, verseCount, verseText, wordsVoice } from "../../score/lyrics.ts";
import type { Score } from "../../score/score.ts";
import { splitVerses, writeVerse } from "../../score/verse-text.ts";
import { quote } from "../../theory/input-error.ts";
import { Tool } from "../controls/Tool.tsx";
import { useSaving } from "../library/autosave.ts";
import { usePiece } from "../state/piece.ts";
import { editWords } from "./edit-words.ts";

/** Verses as they were typed, by piece and verse. They keep the user's lines, and the words that have no note yet. */
const useTyped = create<Readonly<Record<string, string | undefined>>>(() => ({}));

function nameOf(verse: number): string {
  return `${useSaving.getState().id} ${verse}`;
}

function lay(texts: readonly string[], first: number): void {
  const change = (score: Score): Score =>
    texts.reduce((sung, text, i) => setVerse(sung, wordsVoice(score), first + i, text).score, score);
  if (editWords(change, `${first}`))
    useTyped.setState(Object.fromEntries(texts.map((text, i) => [nameOf(first + i), text])));
}

function count(number: number, what: string): string {
  return `${number} ${what}${number === 1 ? " has" : "s have"}`;
}

function Verse({ score, verse, remove }: { score: Score; verse: number; remove: () => void }): ReactElement {
  const id = useId();
  const voice = wordsVoice(score);
  const sung = verseText(score, voice, verse);
  const typed = useTyped((all) => all[nameOf(verse)]) ?? sung;
  const laid = setVerse(score, voice, verse, typed);
  // What was typed stands as long as the score agrees with it, or has only gained notes that it could fill.
  const waiting = laid.score !== score && verseText(laid.score, voice, verse).startsWith(sung);
  const text = laid.score === score || waiting ? typed : sung;
  const { spare, wordless } = text === typed ? laid : setVerse(score, voice, verse, text);
  const over = spare.filter(Boolean).length;

  function paste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const verses = splitVerses(event.clipboardData.getData("text/plain"));
    const { selectionStart, selectionEnd, value } = event.currentTarget;
    if (verses.length < 2 || selectionEnd - selectionStart < value.length) return;
    event.preventDefault();
    lay(verses, verse);
  }

  return (
    <div className="verse">
      <label htmlFor={id}>Verse {verse}</label>
      <textarea
        id={id}
        rows={2}
        value={text}
        placeholder={verse === 1 ? "A-maz-ing_ grace, how sweet the sound" : ""}
        aria-describedby={`${id}-fit`}
        autoCapitalize="off"
        autoCorrect="off"
        spellCheck={false}
        autoFocus={text === ""}
        onChange={({ target }) => lay([target.value], verse)}
        onPaste={paste}
      />
      <Tool label={`Delete verse ${verse}`} onClick={remove}>
        <Trash2 />
      </Tool>
      <small id={`${id}-fit`} className={over > 0 ? "over" : undefined}>
        {waiting ? (
          <button type="button" className="link" onClick={() => lay([text], verse)}>
            Lay these words under the notes
          </button>
        ) : over > 0 ? (
          `${count(over, "syllable")} no note, and cannot be saved yet: ${quote(writeVerse(spare))}`
        ) : (
          text && (wordless > 0 ? `${count(wordless, "note")} no words yet.` : "The words fit the notes.")
        )}
      </small>
    </div>
  );
}

/** Whole verses, typed or pasted, and laid under the tune as they are typed. */
export function Verses(): ReactElement {
  const score = usePiece((piece) => piece.score);
  const typed = useTyped();
  const [added, setAdded] = useState(1);
  const numbers = Array.from({ length: MAX_VERSES }, (_, i) => i + 1);
  const shown = Math.max(verseCount(score), added, numbers.findLast((verse) => typed[nameOf(verse)]) ?? 0);

  function remove(verse: number): void {
    editWords((current) => deleteVerse(current, verse));
    useTyped.setState(
      Object.fromEntries(numbers.slice(verse - 1).map((later) => [nameOf(later), typed[nameOf(later + 1)]])),
    );
    setAdded(Math.max(shown - 1, 1));
  }

  return (
    <>
      <div className="bar">
        <small>
          Part syllables with a hyphen. Each _ holds a syllable for one more note. Paste several verses at once.
        </small>
        <Tool
          label="Add a verse"
          className="labelled"
          disabled={shown >= MAX_VERSES}
          onClick={() => setAdded(shown + 1)}
        >
          <Plus />
          <span className="wide-only">Add a verse</span>
        </Tool>
      </div>
      <div className="verses">
        {numbers.slice(0, shown).map((verse) => (
          <Verse key={verse} score={score} verse={verse} remove={() => remove(verse)} />
        ))}
      </div>
    </>
  );
}
