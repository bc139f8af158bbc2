import { useEffect, useRef, useState, type ReactElement } from "react";
import { create } from "zustand";
import { barCount } from "../../score/bar-edits.ts";
import { meterName } from "../../score/meter.ts";
import { messageOf } from "../../theory/input-error.ts";
import { keyLabel } from "../../theory/key.ts";
import { openSource } from "../state/files.ts";
import { FileSheet } from "./FileSheet.tsx";
import { TypedNotes } from "./TypedNotes.tsx";
import { usePreview } from "./use-preview.ts";

const TYPED = `key: G
meter: 3/4
soprano: G4:2 B4 | D5:2 C5 | B4:2 A4 | G4:3
chords: I * * * Cad64 V7 I`;

const CHART = `Verse
| G | Em7 | Cadd9 D | G |
Chorus
|: C | G/B | Am7 D7 | G :|`;

const ABC = `X:1
T:Evening Song
M:3/4
L:1/4
K:G
"G"G2 B | d2 "C"c | "G/D"B2 "D7"A | "G"G3 |]
w: Day is done, and night is near.`;

const EXAMPLES = { "Example in notes": TYPED, "Example of a chart": CHART, "Example in ABC": ABC };

const HELP = [
  ["E D C, F#4, mi re do", "Notes, with or without an octave"],
  ["G4:2, G4:0.5, G -", "Lengths in quarter notes. A dash holds a note"],
  ["r, *", "A rest, and a place that is left to Partsong"],
  ["I IVb V7, C G/B", "A chord for each note"],
  ["| C | F G | % |", "Chords bar by bar"],
  ["S:, alto:, T2:, chords:, words:", "What a line is for"],
  ["key: G, meter: 3/4, pickup: 1", "Settings, each on a line. Also title, tempo, choir and melody"],
];

/** Kept while the page is open, so that closing the dialog loses nothing and a tune can be corrected. */
const useDraft = create(() => ({ text: "" }));

function type(text: string): void {
  useDraft.setState({ text });
}

export function TypeDialog(): ReactElement {
  const { text } = useDraft();
  const [refused, setRefused] = useState({ text: "", error: "" });
  const { read, text: readText, fault } = usePreview(text);
  const error = refused.text === text ? refused.error : "";
  const reading = useRef<AbortController>(null);
  useEffect(() => () => reading.current?.abort(), []);

  function submit(): void {
    reading.current?.abort();
    const { signal } = (reading.current = new AbortController());
    setRefused({ text, error: "" });
    openSource({ name: null, bytes: new TextEncoder().encode(text) }, signal).catch(
      (cause: unknown) => signal.aborted || setRefused({ text, error: messageOf(cause) }),
    );
  }

  const empty = text.trim() === "";
  return (
    <FileSheet title="Type or paste music" action="Open" wide disabled={empty} submit={submit}>
      <label className="field">
        Notes and chords, ABC or MusicXML
        <textarea
          data-first
          rows={5}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          placeholder={"E D C D E E E:2\nmi re do re mi\n| C | F G | C |"}
          value={text}
          onChange={({ target }) => type(target.value)}
          onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && !empty && submit()}
        />
      </label>
      {error && <p role="alert">{error}</p>}
      <div className="typed-status" role="status">
        {!error && fault && <p className="fault">{fault}</p>}
        {read && !fault && !error && (
          <>
            <p>
              {keyLabel(read.score.bars[0].key)}, {meterName(read.score.bars[0].meter)}, {read.bars}{" "}
              {read.bars === 1 ? "bar" : "bars"}
              {read.bars > barCount(read.score) && `; the first ${barCount(read.score)} are shown`}.
            </p>
            {read.notices.map((notice) => {
              const other = read.readings.find(({ said }) => said === notice)?.other;
              return (
                <p key={notice}>
                  {notice}
                  {other && (
                    <button
                      type="button"
                      className="tool labelled outlined"
                      disabled={readText !== text}
                      onClick={() => type(other.text)}
                    >
                      {other.label}
                    </button>
                  )}
                </p>
              );
            })}
          </>
        )}
      </div>
      {read && <TypedNotes score={read.score} faded={!!(fault || error)} />}
      {["", ...Object.values(EXAMPLES)].includes(text) && (
        <div className="examples">
          {Object.entries(EXAMPLES).map(([name, example]) => (
            <button key={name} type="button" className="tool labelled outlined" onClick={() => type(example)}>
              {name}
            </button>
          ))}
        </div>
      )}
      <details>
        <summary>How to type it</summary>
        <dl className="typed-help">
          {HELP.map(([example, meaning]) => (
            <div key={example}>
              <dt>
                <code>{example}</code>
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </details>
    </FileSheet>
  );
}
