import { useEffect, useRef, useState, type ReactElement } from "react";
import { create } from "zustand";
import { messageOf } from "../../theory/input-error.ts";
import { openSource } from "../state/files.ts";
import { FileSheet } from "./FileSheet.tsx";

const TYPED = `key: G
meter: 3/4
soprano: G4:2 B4 | D5:2 C5 | B4:2 A4 | G4:3
chords: I * * * Cad64 V7 I`;

const ABC = `X:1
T:Evening Song
M:3/4
L:1/4
K:G
"G"G2 B | d2 "C"c | "G/D"B2 "D7"A | "G"G3 |]
w: Day is done, and night is near.`;

/** Kept while the page is open, so that closing the dialog loses nothing and a tune can be corrected. */
const useDraft = create(() => ({ text: "" }));

function type(text: string): void {
  useDraft.setState({ text });
}

export function TypeDialog(): ReactElement {
  const { text } = useDraft();
  const [error, setError] = useState("");
  const reading = useRef<AbortController>(null);
  useEffect(() => () => reading.current?.abort(), []);

  function submit(): void {
    reading.current?.abort();
    const { signal } = (reading.current = new AbortController());
    setError("");
    openSource({ name: null, bytes: new TextEncoder().encode(text) }, signal).catch(
      (cause: unknown) => signal.aborted || setError(messageOf(cause)),
    );
  }

  const empty = text.trim() === "";
  return (
    <FileSheet title="Type or paste music" action="Open" disabled={empty} submit={submit}>
      <label className="field">
        Notes and chords, ABC or MusicXML
        <textarea
          data-first
          rows={8}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          placeholder="E4 D4 C4 D4 E4 E4 E4:2"
          value={text}
          onChange={({ target }) => type(target.value)}
          onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && !empty && submit()}
        />
      </label>
      {error && <p role="alert">{error}</p>}
      <small>
        Notes are written <code>F#4</code>, with a length in quarter notes as in <code>G4:2</code> or{" "}
        <code>G4:0.5</code>. <code>r</code> is a rest, and <code>*</code> is left to Partsong. A line may start with{" "}
        <code>chords:</code>, <code>key:</code>, <code>meter:</code>, <code>pickup:</code>, <code>title:</code> or a
        voice, such as <code>soprano:</code>, <code>tenor2:</code> or <code>baritone:</code>. The choir is SATB unless
        you name another, as in <code>choir: TTBB</code> and <code>melody: tenor2</code>.
      </small>
      {[TYPED, ABC, ""].includes(text) && (
        <div className="examples">
          <button type="button" className="tool labelled outlined" onClick={() => type(TYPED)}>
            Example in notes
          </button>
          <button type="button" className="tool labelled outlined" onClick={() => type(ABC)}>
            Example in ABC
          </button>
        </div>
      )}
    </FileSheet>
  );
}
