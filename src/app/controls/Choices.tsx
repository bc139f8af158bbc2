import type { ReactElement } from "react";
import { Tool } from "./Tool.tsx";

interface SegmentsProps<T> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly (readonly [value: T, text: string])[];
  readonly commit: (value: T) => void;
}

/** One of a few, as a row of buttons. */
export function Segments<T>({ label, value, options, commit }: SegmentsProps<T>): ReactElement {
  return (
    <div className="group segmented" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <Tool key={text} label={text} pressed={option === value} onClick={() => commit(option)}>
          {text}
        </Tool>
      ))}
    </div>
  );
}

interface TickProps {
  readonly label: string;
  readonly checked: boolean;
  readonly commit: (checked: boolean) => void;
}

export function TickBox({ label, checked, commit }: TickProps): ReactElement {
  return (
    <label className="choice">
      <input type="checkbox" checked={checked} onChange={({ target }) => commit(target.checked)} />
      {label}
    </label>
  );
}
