import { ChevronDown } from "lucide-react";
import { useId, useRef, type KeyboardEvent, type ReactElement, type ReactNode, type ToggleEvent } from "react";

export interface MenuItem {
  readonly title: string;
  readonly about: string;
  readonly choose: () => void;
}

const WIDTH = 260;
const MARGIN = 8;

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

  function place({ currentTarget }: ToggleEvent<HTMLDivElement>): void {
    const { left = 0, bottom = 0 } = button.current?.getBoundingClientRect() ?? {};
    Object.assign(currentTarget.style, {
      top: `${bottom + 4}px`,
      left: `${Math.min(left, window.innerWidth - WIDTH - MARGIN)}px`,
    });
  }

  function moveFocus({ key, target }: KeyboardEvent): void {
    const item = target as HTMLElement;
    const next = key === "ArrowDown" ? item.nextElementSibling : key === "ArrowUp" ? item.previousElementSibling : null;
    (next as HTMLElement | null)?.focus();
  }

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
        <ChevronDown className="wide-only" size={14} />
      </button>
      <div
        id={id}
        popover="auto"
        role="menu"
        className="menu"
        style={{ width: WIDTH }}
        onBeforeToggle={place}
        onKeyDown={moveFocus}
        onToggle={({ currentTarget, newState }) =>
          newState === "open" && currentTarget.querySelector("button")?.focus()
        }
      >
        {items.map(({ title, about, choose }) => (
          <button
            key={title}
            type="button"
            role="menuitem"
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={choose}
          >
            {title}
            <small>{about}</small>
          </button>
        ))}
      </div>
    </>
  );
}
