import type { MouseEvent, ReactElement, ReactNode } from "react";

interface Props {
  readonly label: string;
  /** Its shortcut, for the tooltip. */
  readonly keys?: string;
  readonly onClick: () => void;
  /** Set for a button that stays down. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly className?: string;
  readonly children: ReactNode;
}

/** A toolbar button. A click does not take the focus, so Space and the arrows still reach the score. */
export function Tool({ label, keys, onClick, pressed, disabled, className = "", children }: Props): ReactElement {
  const keepFocus = (event: MouseEvent): void => {
    event.preventDefault();
    // A field that is being typed in must still commit its value.
    const focused = document.activeElement as HTMLElement | null;
    if (focused?.role !== "application") focused?.blur();
  };
  return (
    <button
      type="button"
      className={`tool ${className}`}
      title={keys ? `${label} (${keys})` : label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onMouseDown={keepFocus}
      onClick={onClick}
    >
      {children}
    </button>
  );
}

/** A SMuFL glyph. `drop` lowers it, in ems, so that a note with its stem looks centred. */
export function Glyph({ code, drop = 0 }: { readonly code: string; readonly drop?: number }): ReactElement {
  return (
    <span className="glyph" style={{ translate: `0 ${drop}em` }} aria-hidden>
      {code}
    </span>
  );
}
