import { Check, ChevronDown } from "lucide-react";
import { useId, useRef, type KeyboardEvent, type ReactElement, type ReactNode } from "react";
import { placeBy } from "./place.ts";

export interface MenuItem {
  readonly title: string;
  readonly about?: string;
  /** The shortcut, as it is shown. */
  readonly keys?: string;
  /** Set for an item that is either on or off. */
  readonly checked?: boolean;
  readonly disabled?: boolean;
  /** A line is drawn above it. */
  readonly startsGroup?: boolean;
  readonly choose: () => void;
}

const WIDTH = 270;

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>("button:enabled")];
  const here = items.indexOf(event.target as HTMLElement);
  const to = { ArrowDown: (here + 1) % items.length, ArrowUp: here - 1, Home: 0, End: -1 }[event.key];
  if (event.key === "Tab") event.currentTarget.hidePopover();
  if (to === undefined) return;
  event.preventDefault();
  items.at(to)?.focus();
}

/** A drop-down. The browser's popover closes it on Escape and on a click outside. */
export function Menu({
  label,
  icon,
  items,
}: {
  label: string;
  icon: ReactNode;
  items: readonly MenuItem[];
}): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  return (
    <>
      <button
        ref={button}
        type="button"
        className="tool labelled"
        popoverTarget={id}
        aria-haspopup="menu"
        aria-label={label}
        title={label}
      >
        {icon}
        <span className="wide-only">{label}</span>
        <ChevronDown className="wide-only chevron" />
      </button>
      <div
        id={id}
        popover="auto"
        role="menu"
        className="menu"
        onBeforeToggle={({ currentTarget }) => placeBy(button.current, currentTarget, WIDTH)}
        onKeyDown={moveFocus}
        onToggle={({ currentTarget, newState }) =>
          newState === "open" && currentTarget.querySelector<HTMLElement>("button:enabled")?.focus()
        }
      >
        {items.map(({ title, about, keys, checked, disabled, startsGroup, choose }) => (
          <button
            key={title}
            type="button"
            role={checked === undefined ? "menuitem" : "menuitemcheckbox"}
            aria-checked={checked}
            className={startsGroup ? "starts-group" : undefined}
            disabled={disabled}
            onClick={({ currentTarget, detail }) => {
              currentTarget.parentElement?.hidePopover();
              // After a choice with the mouse, Space should play rather than open the menu again.
              if (detail > 0) button.current?.blur();
              choose();
            }}
          >
            {title}
            {keys && <kbd>{keys}</kbd>}
            {checked && <Check />}
            {about && <small>{about}</small>}
          </button>
        ))}
      </div>
    </>
  );
}
