import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { signBoxes, type SignBox, type SignKind } from "../../engraving/sign-boxes.ts";
import { lastChange } from "../../score/changes.ts";
import { barAt } from "../../score/timeline.ts";
import { over } from "../score-view/on-screen.ts";
import { usePiece } from "../state/piece.ts";
import { editSign } from "../state/sign-target.ts";

const NAMES: Readonly<Record<SignKind, string>> = {
  clef: "clef",
  key: "key signature",
  meter: "time signature",
  tempo: "metronome mark",
  form: "sign",
  expression: "mark",
};

function open({ kind, start, staff }: SignBox, anchor: DOMRect): void {
  // Every line repeats the signature of the last change.
  const from = kind === "key" || kind === "clef" ? lastChange(usePiece.getState().score, start, "key") : start;
  editSign({ kind, span: { start: from, length: 1 }, staff, anchor });
}

/** A click on a sign edits it. From the keyboard, the Bar menu and the panel of the piece do the same. */
export function SignButtons({ system }: { readonly system: System }): ReactElement {
  const bars = usePiece(({ score }) => score.bars);
  return (
    <>
      {signBoxes(system).map((box, i) => (
        <button
          key={i}
          type="button"
          tabIndex={-1}
          className="sign"
          title={`Change the ${NAMES[box.kind]}`}
          aria-label={`Change the ${NAMES[box.kind]} in bar ${barAt({ bars }, box.start).number}${box.staff ? `, staff ${box.staff + 1}` : ""}`}
          style={over(system, box)}
          onMouseDown={(event) => event.preventDefault()}
          onClick={({ currentTarget }) => open(box, currentTarget.getBoundingClientRect())}
        />
      ))}
    </>
  );
}
