import { Plus, Trash2 } from "lucide-react";
import { useId, useState, type ClipboardEvent, type ReactElement } from "react";
import { MAX_VERSES } from "../../score/limits.ts";
import { deleteVerse, setVerse, verseCount, verseText, wordsVoice } from "../../score/lyrics.ts";
import type { Score } from "../../score/score.ts";
import { splitVerses, writeVerse } from "../../score/verse-text.ts";
import { quote } from "../../theory/input-error.ts";
import { Tool } from "../controls/Tool.tsx";
import { usePiece } from "../state/piece.ts";
import { editWords } from "./edit-words.ts";
import { keepTyped, useTypedVerses } from "./typed-verses.ts";

function lay(texts: readonly string[], first: number): void {
  const voice = wordsVoice(usePiece.getState().score);
  const change = (score: Score): Score =>
    texts.reduce((sung, text, i) => setVerse(sung, voice, first + i, text).score, score);
  if (!editWords(change, `${first}`)) return;
  const { score } = usePiece.getState();
  texts.forEach((text, i) =>
    keepTyped(first + i, { text, waits: setVerse(score, voice, first + i, text).spare.length > 0 }),
  );
}

function count(number: number, what: string): string {
  return `${number} ${what}${number === 1 ? " has" : "s have"}`;
}

function Verse({ score, verse, remove }: { score: Score; verse: number; remove: () => void }): ReactElement {
  const id = useId();
  const voice = wordsVoice(score);
  const sung = verseText(score, voice, verse);
  const typed = useTypedVerses()[verse]?.text ?? sung;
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
          `${count(over, "syllable")} no note yet: ${quote(writeVerse(spare))}`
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
  const typed = useTypedVerses();
  const [added, setAdded] = useState(1);
  const numbers = Array.from({ length: MAX_VERSES }, (_, i) => i + 1);
  const shown = Math.max(verseCount(score), added, numbers.findLast((verse) => typed[verse]?.text) ?? 0);

  function remove(verse: number): void {
    editWords((current) => deleteVerse(current, verse));
    for (const later of numbers.slice(verse - 1, shown)) keepTyped(later, typed[later + 1]);
    setAdded(Math.max(shown - 1, 1));
  }

  return (
    <>
      <div className="bar">
        <small>
          A hyphen parts syllables, and _ holds one for another note.
          <span className="roomy-only"> You can paste several verses at once.</span>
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
