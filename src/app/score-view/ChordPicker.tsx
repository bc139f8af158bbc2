import { useEffect, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { looksLikeChart } from "../../formats/chart.ts";
import { asMeant, stepFrom, type Stride } from "../../score/chord-lane.ts";
import { localKeyAt } from "../../score/local-key.ts";
import { endOf, spanAt, type Score } from "../../score/score.ts";
import { barAt, positionLabel, scoreLength } from "../../score/timeline.ts";
import { isChordSymbol, symbolOf } from "../../theory/chord-symbol.ts";
import { messageOf } from "../../theory/input-error.ts";
import { keyLabel } from "../../theory/key.ts";
import { plainAccidentals } from "../../theory/pitch.ts";
import { nearestSymbol, symbolLabel } from "../../theory/symbol.ts";
import { ChordChoices } from "../advice/ChordChoices.tsx";
import { Callout, closeCallout } from "../controls/Callout.tsx";
import { chooseChord, pasteChart, typeChord, typeLastChord } from "../state/chord-commands.ts";
import { pickChord, type ChordTarget } from "../state/chord-target.ts";
import { usePiece } from "../state/piece.ts";
import { speaksSymbols } from "../state/symbols.ts";
import { LocalKeyField } from "./LocalKeyField.tsx";
import { lineIndexAt, revealBeat } from "./on-screen.ts";

interface Props {
  readonly target: ChordTarget;
  readonly systems: readonly System[];
}

interface Mistake {
  readonly text: string;
  /** The symbol that may have been meant. */
  readonly nearest: string | null;
}

/** What starts at a beat, as it would be typed. */
function textAt(score: Score, time: number, symbols: boolean): string {
  // In an exercise the figures are given, and a numeral goes beside them.
  const figures = (score.exercise ? undefined : score.figures)
    ?.find(({ start }) => start === time)
    ?.figures.replaceAll(" ", "/");
  const chord = score.chords.find(({ start }) => start === time);
  if (figures || !chord) return figures ?? "";
  if (chord.symbol || chord.pinned || !symbols) return chord.symbol ?? chord.numeral;
  return plainAccidentals(symbolOf(chord.numeral, localKeyAt(score, time)));
}

/** Takes a chord for one beat, or for one after another, or a whole chart. */
export function ChordPicker({ target, systems }: Props): ReactElement {
  const { time, running } = target;
  const field = useRef<HTMLInputElement>(null);
  const score = usePiece((piece) => piece.score);
  const [draft, setDraft] = useState<string | null>(null);
  const [mistake, setMistake] = useState<Mistake | null>(null);
  const symbols = !!target.symbols || speaksSymbols(score);
  const standing = textAt(score, time, symbols);
  const text = draft ?? standing;
  const typed = asMeant(text, symbols);
  const lasting = spanAt(score.chords, time);
  const pinned = standing !== "" && (lasting?.start !== time || lasting.pinned);
  const pastEnd = time >= scoreLength(score);
  const isChart = text.includes("|");

  useLayoutEffect(() => field.current?.select(), [target]);
  // The dialog takes the focus only after its field has been drawn.
  useEffect(() => field.current?.focus(), []);

  /** A mistake is shown here, and the score stays as it is. */
  function tried(act: () => void, chord = ""): boolean {
    try {
      act();
      setDraft(null);
      setMistake(null);
      return true;
    } catch (error) {
      setMistake({ text: messageOf(error), nearest: isChordSymbol(chord) ? nearestSymbol(chord) : null });
      return false;
    }
  }

  function finish(act: () => void, chord?: string): void {
    if (tried(act, chord)) closeCallout();
  }

  function submit(): void {
    // In "C | F G", the C has been pinned by the time that the barline is typed.
    const bar = barAt(score, time);
    const from = running && text.startsWith("|") && time > bar.start ? endOf(bar) : time;
    if (isChart || looksLikeChart(text)) finish(() => pasteChart(from, text));
    else if (draft !== null) finish(() => typeLastChord(time, typed), typed);
    else if (text && !pinned && !running) finish(() => chooseChord(time, text));
    else closeCallout();
  }

  function go(stride: Stride, back = false, chord = draft === null ? null : typed): void {
    if (chord !== null && !tried(() => typeChord(time, chord), chord)) return;
    pickChord({ ...target, time: stepFrom(usePiece.getState().score, time, stride, back), running: true });
    field.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Until something is typed, Tab leads to the lists.
    const stride = event.key === " " ? "beat" : event.key === "Tab" && (running || draft !== null) ? "bar" : null;
    if (!stride || isChart || event.nativeEvent.isComposing || (stride === "bar" && mistake)) return;
    event.preventDefault();
    go(stride, event.shiftKey);
  }

  function onChange(value: string): void {
    setMistake(null);
    // A phone's keyboard does not name its keys, so its Space shows only in the text.
    if (value === " ") return go("beat");
    setDraft(value);
    if (/^[^\s|]+ $/.test(value)) go("beat", false, asMeant(value, symbols));
  }

  const goesOn = lasting?.symbol && lasting.start < time && `${symbolLabel(lasting.symbol)} goes on`;
  const { nearest } = mistake ?? {};
  return (
    <Callout
      label="Pin a chord"
      className="picker"
      subject={() => revealBeat(systems, time)}
      place={`${time} ${running} ${!mistake} ${lineIndexAt(systems, time)}`}
      prefersAbove={running && symbols}
      close={() => pickChord(null)}
    >
      <form onSubmit={(event) => (event.preventDefault(), submit())}>
        <label htmlFor="chord" aria-live="polite">
          Chord {pastEnd ? "in a new bar at the end" : `at ${positionLabel(score, time)}`}, in{" "}
          {keyLabel(localKeyAt(score, time))}
        </label>
        <div className="typing">
          <input
            ref={field}
            id="chord"
            value={text}
            placeholder={goesOn || (symbols ? "Em7, G/B, Cadd9, N.C.…" : "V7, ii6/5, Em7, G/B, 6/4…")}
            autoComplete="off"
            autoCapitalize="off"
            autoCorrect="off"
            spellCheck={false}
            aria-invalid={!!mistake}
            aria-describedby="chord-keys"
            onKeyDown={onKeyDown}
            onChange={(event) => onChange(event.target.value)}
            onPaste={(event) => {
              const pasted = event.clipboardData.getData("text/plain");
              if (!looksLikeChart(pasted)) return;
              event.preventDefault();
              finish(() => pasteChart(time, pasted));
            }}
          />
          <button type="submit" className="tool labelled primary">
            {running ? "Done" : "Pin"}
          </button>
          {pinned && !running && (
            <button type="button" className="tool labelled outlined" onClick={() => finish(() => typeChord(time, ""))}>
              Unpin
            </button>
          )}
        </div>
        {mistake && (
          <p role="alert">
            {mistake.text}{" "}
            {nearest && (
              <button
                type="button"
                className="link"
                onClick={() => (running ? go("beat", false, nearest) : finish(() => typeLastChord(time, nearest)))}
              >
                Use {symbolLabel(nearest)}
              </button>
            )}
          </p>
        )}
        <div id="chord-keys" className="strides" onMouseDown={(event) => event.preventDefault()}>
          <button type="button" className="link" onClick={() => go("beat")}>
            Next beat<kbd>Space</kbd>
          </button>
          <button type="button" className="link" onClick={() => go("bar")}>
            Next bar<kbd>Tab</kbd>
          </button>
          <small>or paste a chart</small>
        </div>
        {!running && (
          <>
            {!score.exercise && (
              <ChordChoices
                score={score}
                time={time}
                current={standing}
                symbols={symbols}
                pin={(chord) => finish(() => chooseChord(time, chord))}
              />
            )}
            <LocalKeyField time={time} />
          </>
        )}
      </form>
    </Callout>
  );
}
