import { useLayoutEffect, useRef, useState, type ReactElement } from "react";
import { pinChord, unpinChord } from "../../score/chord-edits.ts";
import { localKeyAt } from "../../score/local-key.ts";
import { positionLabel } from "../../score/timeline.ts";
import { isChordSymbol } from "../../theory/chord-symbol.ts";
import { messageOf } from "../../theory/input-error.ts";
import { keyLabel } from "../../theory/key.ts";
import { ChordChoices } from "../advice/ChordChoices.tsx";
import type { ChordTarget } from "../state/chord-target.ts";
import { edit, usePiece } from "../state/piece.ts";
import { useView } from "../state/view.ts";
import { LocalKeyField } from "./LocalKeyField.tsx";

const MARGIN = 8;

export function ChordPicker({
  target: { time, anchor },
  close,
}: {
  readonly target: ChordTarget;
  readonly close: () => void;
}): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const score = usePiece((piece) => piece.score);
  const figures = score.figures?.find((own) => own.start === time)?.figures.replaceAll(" ", "/");
  const current = score.chords.find((chord) => chord.start === time);
  const [text, setText] = useState(figures ?? current?.numeral ?? "");
  const [error, setError] = useState("");
  const key = localKeyAt(score, time);

  useLayoutEffect(() => {
    const box = dialog.current;
    if (!box) return;
    box.showModal();
    box.querySelector("input")?.select();
    const below = anchor.bottom + box.offsetHeight + MARGIN < window.innerHeight;
    const clamp = (wanted: number, room: number): string => `${Math.max(Math.min(wanted, room - MARGIN), MARGIN)}px`;
    const above = anchor.top - box.offsetHeight > MARGIN;
    // With room neither below nor above, it stands beside the beat, so that the notes stay in sight.
    const right = anchor.right + MARGIN;
    const beside = right + box.offsetWidth < window.innerWidth ? right : anchor.left - MARGIN - box.offsetWidth;
    box.style.left = clamp(below || above ? anchor.left - 2 * MARGIN : beside, window.innerWidth - box.offsetWidth);
    box.style.top = clamp(below ? anchor.bottom : anchor.top - box.offsetHeight, window.innerHeight - box.offsetHeight);
  }, [anchor]);

  /** An empty field frees the beat. A mistake is shown here, and the score stays as it is. */
  function pin(typed: string): void {
    try {
      const next = typed.trim() ? pinChord(score, time, typed) : (current ?? figures) ? unpinChord(score, time) : score;
      edit(() => next);
      // Whoever types a symbol expects to see it.
      if (isChordSymbol(typed.trim())) useView.setState({ symbols: true });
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
            placeholder="V7, ii6/5, Em7, G/B, 6/4…"
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            aria-invalid={!!error}
            onChange={({ target }) => setText(target.value)}
          />
          <button type="submit" className="tool labelled primary">
            Pin
          </button>
          {(current?.pinned || figures) && (
            <button type="button" className="tool labelled outlined" onClick={() => pin("")}>
              Unpin
            </button>
          )}
        </div>
        {error && <p role="alert">{error}</p>}
        <LocalKeyField time={time} />
        <ChordChoices score={score} time={time} current={current?.numeral} pin={pin} />
      </form>
    </dialog>
  );
}
