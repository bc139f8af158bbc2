import { useRef, useState, type InputHTMLAttributes, type ReactElement } from "react";
import { InputError } from "../../theory/input-error.ts";
import { sayError } from "../state/message.ts";

interface TextProps extends Omit<InputHTMLAttributes<HTMLInputElement>, "value"> {
  readonly value: string;
  /** Called on Enter or on leaving the field. If it throws, the reason is shown and the old value returns. */
  readonly commit: (text: string) => void;
}

/** A field whose text becomes one edit when it is finished, not one for each key. */
export function TextField({ value, commit, ...rest }: TextProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null);
  function finish(): void {
    setDraft(null);
    try {
      if (draft !== null && draft !== value) commit(draft);
    } catch (error) {
      sayError(error);
    }
  }
  return (
    <input
      {...rest}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={finish}
      onKeyDown={({ key, currentTarget }) =>
        key === "Enter" ? currentTarget.blur() : key === "Escape" && setDraft(null)
      }
    />
  );
}

interface NumberProps {
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly commit: (value: number) => void;
}

export function NumberField({ label, value, min, max, commit }: NumberProps): ReactElement {
  function check(text: string): void {
    const number = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
    if (!(number >= min && number <= max)) throw new InputError(`${label} takes a whole number from ${min} to ${max}.`);
    commit(number);
  }
  return (
    <label className="field">
      {label}
      <TextField inputMode="numeric" value={`${value}`} commit={check} />
    </label>
  );
}

interface SelectProps {
  readonly label: string;
  readonly value: string | number;
  readonly options: readonly (readonly [value: string | number, text: string])[];
  readonly commit: (value: string) => void;
}

export function SelectField({ label, value, options, commit }: SelectProps): ReactElement {
  const byPointer = useRef(false);
  return (
    <label className="field">
      {label}
      <select
        aria-label={label}
        value={value}
        onPointerDown={() => (byPointer.current = true)}
        onKeyDown={() => (byPointer.current = false)}
        onChange={({ target }) => {
          // Left with the focus, the list would take the next typed note for another choice.
          if (byPointer.current) target.blur();
          commit(target.value);
        }}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
