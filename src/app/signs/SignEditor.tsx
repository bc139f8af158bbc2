import { X } from "lucide-react";
import { useEffect, useRef, type KeyboardEvent, type ReactElement } from "react";
import { flushSync } from "react-dom";
import type { System } from "../../engraving/layout.ts";
import { barAt, positionLabel } from "../../score/timeline.ts";
import { Callout, closeCallout } from "../controls/Callout.tsx";
import { Tool } from "../controls/Tool.tsx";
import { revealBeat } from "../score-view/on-screen.ts";
import { say, useMessage } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { editSign, type SignTarget } from "../state/sign-target.ts";
import { showDialog } from "../state/view.ts";
import { ClefField, KeyChange, MeterChange, TempoChange, useStaves } from "./ChangeFields.tsx";
import { ExpressionFields, FormFields } from "./MarkFields.tsx";
import "./signs.css";

interface Props {
  readonly target: SignTarget;
  readonly systems: readonly System[];
}

const TITLES: Readonly<Record<SignTarget["kind"], string>> = {
  clef: "Clef and key",
  key: "Key",
  meter: "Meter",
  tempo: "Tempo",
  changes: "Key, meter and tempo",
  form: "Form",
  expression: "Marks",
};

/** Enter finishes a text, and with it the whole edit, unless that was refused. */
function onKeyDown(event: KeyboardEvent): void {
  const field = event.target;
  if (event.key !== "Enter" || !(field instanceof HTMLInputElement)) return;
  event.preventDefault();
  say(null);
  // The field commits as it loses the focus, and after a refusal shows its old text again.
  flushSync(() => field.blur());
  if (useMessage.getState().message?.kind !== "error") return closeCallout();
  event.stopPropagation();
  field.focus();
  field.select();
}

function TransposeOffer(): ReactElement {
  return (
    <small className="across">
      The notes keep their pitches.{" "}
      <button type="button" className="link" onClick={() => (closeCallout(), showDialog("transpose"))}>
        Transpose instead…
      </button>
    </small>
  );
}

/** Edits a sign where it stands. Each change takes hold at once, as a step of undo. */
export function SignEditor({ target: { kind, span, staff = 0, anchor }, systems }: Props): ReactElement {
  const bars = usePiece(({ score }) => score.bars);
  const error = useMessage(({ message }) => message?.kind === "error" && message.text);
  const staves = useStaves();
  const fields = useRef<HTMLDivElement>(null);
  const { start: time, number } = barAt({ bars }, span.start);
  // A field that has the focus brings up a phone's keyboard, which only a tempo needs.
  useEffect(() => {
    const types = kind === "tempo" || matchMedia("(pointer: fine)").matches;
    const first = fields.current?.querySelector<HTMLElement>(types ? "input, select, button" : "select, button");
    if (first instanceof HTMLInputElement) first.select();
    first?.focus();
  }, [kind]);

  const from = time > 0 ? ` from bar ${number}` : "";
  const title =
    TITLES[kind] + (kind === "expression" ? ` at ${positionLabel({ bars }, span.start)}` : kind === "form" ? "" : from);
  const shows = (...kinds: SignTarget["kind"][]): boolean => kinds.includes(kind);
  return (
    <Callout
      label={title}
      className="signs"
      subject={() => anchor ?? revealBeat(systems, span.start)}
      prefersAbove={shows("form", "expression") || !anchor}
      close={() => editSign(null)}
    >
      <header>
        <h2>{title}</h2>
        <Tool label="Close" onClick={closeCallout}>
          <X />
        </Tool>
      </header>
      <div ref={fields} className="fields" onKeyDownCapture={onKeyDown}>
        {shows("clef") && <ClefField staff={staves[staff]} />}
        {shows("clef", "key", "changes") && <KeyChange time={time} />}
        {shows("clef", "key") && <TransposeOffer />}
        {shows("meter", "changes") && <MeterChange time={time} />}
        {shows("tempo", "changes") && <TempoChange time={time} />}
        {shows("form") && <FormFields span={span} />}
        {shows("expression") && <ExpressionFields span={span} />}
        {error && (
          <p className="across" role="alert">
            {error}
          </p>
        )}
      </div>
    </Callout>
  );
}
