import { useState, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { keysForChoir } from "../../score/key-fit.ts";
import { toTonic, transpose, type Transposition } from "../../score/transpose.ts";
import { messageOf } from "../../theory/input-error.ts";
import { keyLabel, keyWithSignature, SIGNATURES } from "../../theory/key.ts";
import { pitchClassOf } from "../../theory/pitch.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { SelectField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { moveLabel, outsideLabel } from "../state/labels.ts";
import { focusScore } from "../state/navigation.ts";
import { edit, usePiece } from "../state/piece.ts";
import { showDialog } from "../state/view.ts";

const SUGGESTIONS = 3;

export function TransposeDialog(): ReactElement {
  const score = usePiece((piece) => piece.score);
  const { key } = score.bars[0];
  const [tonic, setTonic] = useState(key.tonic);
  const [trouble, setTrouble] = useState("");
  const fits = keysForChoir(score).slice(0, SUGGESTIONS);
  const keys = SIGNATURES.map((signature) => keyWithSignature(signature, key.mode)).sort(
    (a, b) => pitchClassOf(a.tonic) - pitchClassOf(b.tonic) || b.tonic - a.tonic,
  );
  const [up, down] = ([1, -1] as const).map((direction) => toTonic(key, tonic, direction));

  function apply(move: Transposition): void {
    try {
      const moved = move.semitones === 0 && move.fifths === 0 ? score : transpose(score, move);
      edit(() => moved);
      flushSync(() => showDialog(null));
      focusScore();
    } catch (error) {
      setTrouble(messageOf(error));
    }
  }

  return (
    <Dialog title="Transpose">
      <div className="body">
        {fits.length > 0 && (
          <section>
            <h3>Best for your choir</h3>
            <small>Judged by how the pinned notes lie in each voice’s range.</small>
            <div className="suggestions">
              {fits.map((fit) => (
                <button key={fit.semitones} type="button" onClick={() => apply(fit)}>
                  <strong>{keyLabel(fit.key)}</strong>
                  <small>
                    {moveLabel(fit)}: {outsideLabel(fit.outside)}
                  </small>
                </button>
              ))}
            </div>
          </section>
        )}
        <section>
          <h3>Any key</h3>
          <div className="fields">
            <div className="across">
              <SelectField
                label={`From ${keyLabel(key)} to`}
                value={tonic}
                options={keys.map((to) => [to.tonic, keyLabel(to)])}
                commit={(chosen) => setTonic(Number(chosen))}
              />
            </div>
            {(up.semitones === 0 ? [up] : [down, up]).map((move) => (
              <Tool
                key={move.semitones}
                label={moveLabel(move)}
                className="labelled outlined"
                onClick={() => apply(move)}
              >
                {moveLabel(move)}
              </Tool>
            ))}
          </div>
        </section>
        {trouble && <p role="alert">{trouble}</p>}
      </div>
    </Dialog>
  );
}
