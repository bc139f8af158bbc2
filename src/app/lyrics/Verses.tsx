import { Plus, Trash2 } from "lucide-react";
import { useEffect, useId, useMemo, useState, type ClipboardEvent, type ReactElement } from "react";
import { MAX_VERSES } from "../../score/limits.ts";
import { deleteVerse, lastVerse, verseText, withVerse, wordsVoice } from "../../score/lyrics.ts";
import { LANGUAGES, type Language, type Score, type Verse } from "../../score/score.ts";
import { splitVerses } from "../../score/verse-text.ts";
import type { ShownVerse } from "../../words/verses.ts";
import { Tool } from "../controls/Tool.tsx";
import { usePiece } from "../state/piece.ts";
import { loadWords, useWords, type Words } from "../state/words.ts";
import { editWords } from "./edit-words.ts";
import { Remarks } from "./Remarks.tsx";

const LANGUAGE_NAMES: Readonly<Record<Language, string>> = {
  en: "English",
  de: "German",
  la: "Latin",
  es: "Spanish",
  it: "Italian",
  none: "As typed",
};

interface Props {
  /** Null until it has been fetched. */
  readonly words: Words | null;
  readonly score: Score;
  readonly verse: number;
  readonly remove: () => void;
}

/** Words that come before the code that splits them are kept at once, and laid when it is here. */
function lay(verses: readonly Verse[], name?: string): void {
  const { words } = useWords.getState();
  editWords((score) => verses.reduce(words?.layVerse ?? withVerse, score), name);
  const stands = (): boolean => verses.every((verse) => usePiece.getState().score.verses?.includes(verse));
  if (!words) void loadWords().then(() => useWords.getState().words && stands() && lay(verses, name));
}

function plainVerse(score: Score, verse: number): Verse & Partial<ShownVerse> {
  return score.verses?.find((it) => it.verse === verse) ?? { verse, text: verseText(score, wordsVoice(score), verse) };
}

function VerseField({ words, score, verse, remove }: Props): ReactElement {
  const id = useId();
  const { text, language, fit, waits } = useMemo(
    () => (words?.shownVerse ?? plainVerse)(score, verse),
    [words, score, verse],
  );

  /** Words that replace the whole verse may be several verses, and in another language. */
  function paste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const texts = splitVerses(event.clipboardData.getData("text/plain"));
    const { selectionStart, selectionEnd, value } = event.currentTarget;
    if (texts.length === 0 || selectionEnd - selectionStart < value.length) return;
    event.preventDefault();
    lay(texts.map((own, i) => ({ verse: verse + i, text: own, ...(value === "" && language && { language }) })));
  }

  return (
    <div className="verse">
      <label htmlFor={id}>Verse {verse}</label>
      <textarea
        id={id}
        rows={2}
        value={text}
        placeholder={verse === 1 ? "Type or paste the words, a line for each phrase" : ""}
        aria-describedby={`${id}-fit`}
        autoCapitalize="off"
        autoCorrect="off"
        spellCheck={false}
        autoFocus={text === ""}
        onChange={({ target: { value } }) =>
          lay([{ verse, text: value, ...(value && language && { language }) }], `${verse}`)
        }
        onPaste={paste}
      />
      <Tool label={`Delete verse ${verse}`} onClick={remove}>
        <Trash2 />
      </Tool>
      <select
        aria-label={`Language of verse ${verse}`}
        value={words?.languageOf({ verse, text, language }) ?? language}
        onChange={({ target }) => lay([{ verse, text, language: target.value as Language }])}
      >
        {LANGUAGES.map((own) => (
          <option key={own} value={own}>
            {LANGUAGE_NAMES[own]}
          </option>
        ))}
      </select>
      <small id={`${id}-fit`}>
        {waits ? (
          <button type="button" className="link" onClick={() => lay([{ verse, text, ...(language && { language }) }])}>
            Lay these words under the notes
          </button>
        ) : (
          fit && text.trim() && <Remarks fit={fit} />
        )}
      </small>
    </div>
  );
}

/** Whole verses, typed or pasted, and laid under the tune as they are typed. */
export function Verses(): ReactElement {
  const score = usePiece((piece) => piece.score);
  const words = useWords((state) => state.words);
  const [added, setAdded] = useState(1);
  const shown = Math.max(lastVerse(score), added);
  useEffect(() => void loadWords(), []);

  function remove(verse: number): void {
    editWords((current) => deleteVerse(current, verse));
    setAdded(Math.max(shown - 1, 1));
  }

  return (
    <>
      <div className="bar">
        <small>
          Words are split into syllables for you.
          <span className="roomy-only">
            {" "}
            Type a hyphen to split one your way, and _ to hold a syllable for another note.
          </span>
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
      <div className="verses" aria-busy={!words}>
        {Array.from({ length: shown }, (_, i) => (
          <VerseField key={i} words={words} score={score} verse={i + 1} remove={() => remove(i + 1)} />
        ))}
      </div>
    </>
  );
}
