import { useLayoutEffect, useRef, useState, type ReactElement } from "react";
import { DEFAULT_STYLE, STYLES } from "../../rules/styles/styles.ts";
import { pinChord, unpinChord } from "../../score/chord-edits.ts";
import { localKeyAt } from "../../score/local-key.ts";
import { positionLabel } from "../../score/timeline.ts";
import { messageOf } from "../../theory/input-error.ts";
import { keyLabel } from "../../theory/key.ts";
import { parseNumeral } from "../../theory/numeral.ts";
import { NumeralText } from "../controls/NumeralText.tsx";
import { edit, usePiece } from "../state/piece.ts";
import { useSettings } from "../state/solving.ts";
import { LocalKeyField } from "./LocalKeyField.tsx";

export interface ChordTarget {
  readonly time: number;
  /** The button that was pressed. */
  readonly anchor: DOMRect;
}

const MARGIN = 8;

/** The style's chords on each degree, and then its applied chords. */
function rowsOf(numerals: readonly string[]): string[][] {
  const rowOf = (text: string): number => (parseNumeral(text).of ? 8 : parseNumeral(text).degree);
  const rows = [1, 2, 3, 4, 5, 6, 7, 8].map((row) => numerals.filter((text) => rowOf(text) === row));
  const applied = rows[7].filter((text) => /^V(7|65)\//.test(text));
  return [...rows.slice(0, 7).map((row) => row.slice(0, 7)), applied].filter((row) => row.length > 0);
}

export function ChordPicker({
  target: { time, anchor },
  close,
}: {
  readonly target: ChordTarget;
  readonly close: () => void;
}): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const score = usePiece((piece) => piece.score);
  const style = STYLES[useSettings().style ?? DEFAULT_STYLE];
  const current = score.chords.find((chord) => chord.start === time);
  const [text, setText] = useState(current?.numeral ?? "");
  const [error, setError] = useState("");
  const key = localKeyAt(score, time);

  useLayoutEffect(() => {
    const box = dialog.current;
    if (!box) return;
    box.showModal();
    box.querySelector("input")?.select();
    const below = anchor.bottom + box.offsetHeight + MARGIN < window.innerHeight;
    const clamp = (wanted: number, room: number): string => `${Math.max(Math.min(wanted, room - MARGIN), MARGIN)}px`;
    box.style.left = clamp(anchor.left - 2 * MARGIN, window.innerWidth - box.offsetWidth);
    box.style.top = clamp(below ? anchor.bottom : anchor.top - box.offsetHeight, window.innerHeight - box.offsetHeight);
  }, [anchor]);

  /** An empty field frees the beat. A mistake is shown here, and the score stays as it is. */
  function pin(typed: string): void {
    try {
      const next = typed.trim() ? pinChord(score, time, typed) : current ? unpinChord(score, time) : score;
      edit(() => next);
      dialog.current?.close();
    } catch (mistake) {
      setError(messageOf(mistake));
    }
  }

  return (
    <dialog
      ref={dialog}
      className="picker"
      aria-label="Pin a chord"
      onClose={close}
      onClick={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          pin(text);
        }}
      >
        <label htmlFor="chord">
          Chord at {positionLabel(score, time)}, in {keyLabel(key)}
        </label>
        <div className="typing">
          <input
            id="chord"
            value={text}
            placeholder="V7, ii65, V/V, Em…"
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            aria-invalid={!!error}
            onChange={({ target }) => setText(target.value)}
          />
          <button type="submit" className="tool labelled primary">
            Pin
          </button>
          {current?.pinned && (
            <button type="button" className="tool labelled outlined" onClick={() => pin("")}>
              Unpin
            </button>
          )}
        </div>
        {error && <p role="alert">{error}</p>}
        <LocalKeyField time={time} />
        {rowsOf(style.numerals(key)).map((row) => (
          <div key={row[0]} className="numerals">
            {row.map((numeral) => (
              <button
                key={numeral}
                type="button"
                className="tool"
                aria-label={numeral}
                aria-pressed={numeral === current?.numeral}
                onClick={() => pin(numeral)}
              >
                <NumeralText numeral={numeral} />
              </button>
            ))}
          </div>
        ))}
      </form>
    </dialog>
  );
}
