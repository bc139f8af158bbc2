import { useId, useRef, useState, type ReactElement, type ReactNode } from "react";
import { placeBy } from "./place.ts";

interface Props {
  readonly label: string;
  /** What the button shows. */
  readonly face: ReactNode;
  readonly className: string;
  readonly children: ReactNode;
}

const WIDTH = 300;

/** A button that opens a small panel of settings. The panel follows it in the order of Tab. */
export function Popover({ label, face, className, children }: Props): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  return (
    <>
      <button
        ref={button}
        type="button"
        className={`tool ${className}`}
        popoverTarget={id}
        aria-label={label}
        title={label}
        onMouseDown={(event) => event.preventDefault()}
      >
        {face}
      </button>
      <div
        id={id}
        popover="auto"
        role="group"
        aria-label={`${label} settings`}
        className="popover"
        onBeforeToggle={({ target, currentTarget, newState }) => {
          // React passes on the toggling of a menu inside.
          if (target !== currentTarget) return;
          placeBy(button.current, currentTarget, WIDTH);
          setOpen(newState === "open");
        }}
      >
        {open && children}
      </div>
    </>
  );
}
