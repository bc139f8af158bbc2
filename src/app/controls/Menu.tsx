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
  /** Set for each of several items of which one is on. */
  readonly chosen?: boolean;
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

function focusFirst(menu: HTMLElement): void {
  const chosen = menu.querySelector<HTMLElement>("[role=menuitemradio][aria-checked=true]");
  (chosen ?? menu.querySelector<HTMLElement>("button:enabled"))?.focus();
}

/** A drop-down. The browser's popover closes it on Escape and on a click outside. */
export function Menu({
  label,
  icon,
  face,
  items,
}: {
  label: string;
  icon?: ReactNode;
  /** What the button shows, if it is a field with a value and not a tool. */
  face?: ReactNode;
  items: readonly MenuItem[];
}): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  return (
    <>
      <button
        ref={button}
        type="button"
        className={face ? "menu-field" : "tool labelled"}
        popoverTarget={id}
        aria-haspopup="menu"
        aria-label={label}
        aria-describedby={face ? `${id}-face` : undefined}
        title={label}
      >
        {icon}
        {face ? <span id={`${id}-face`}>{face}</span> : <span className="wide-only">{label}</span>}
        <ChevronDown className={face ? "chevron" : "wide-only chevron"} />
      </button>
      <div
        id={id}
        popover="auto"
        role="menu"
        className="menu"
        onBeforeToggle={({ currentTarget }) => placeBy(button.current, currentTarget, WIDTH)}
        onKeyDown={moveFocus}
        onToggle={({ currentTarget, newState }) => newState === "open" && focusFirst(currentTarget)}
      >
        {items.map(({ title, about, keys, checked, chosen, disabled, startsGroup, choose }, i) => (
          <button
            key={i}
            type="button"
            role={chosen !== undefined ? "menuitemradio" : checked !== undefined ? "menuitemcheckbox" : "menuitem"}
            aria-checked={chosen ?? checked}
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
            {(chosen ?? checked) && <Check />}
            {about && <small>{about}</small>}
          </button>
        ))}
      </div>
    </>
  );
}
