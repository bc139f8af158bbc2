import { useEffectEvent, useLayoutEffect, useRef, type ReactElement, type ReactNode } from "react";
import { placeClearOf } from "./place.ts";

interface Props {
  readonly label: string;
  readonly className: string;
  /** What it edits, which must stay in sight. */
  readonly subject: () => DOMRect;
  /** It is placed again whenever this changes. */
  readonly place?: unknown;
  readonly prefersAbove?: boolean;
  readonly close: () => void;
  readonly children: ReactNode;
}

/** Closes the callout as Escape would, so that the focus goes back to where it was. */
export function closeCallout(): void {
  document.querySelector<HTMLDialogElement>("dialog.callout")?.close();
}

/** A small editor beside something in the score. It is modal, so that the click that closes it writes no note. */
export function Callout({ label, className, subject, place, prefersAbove, close, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const settle = useEffectEvent((box: HTMLElement) => placeClearOf(subject(), box, prefersAbove));
  useLayoutEffect(() => {
    const box = dialog.current;
    if (!box) return;
    if (!box.open) box.showModal();
    settle(box);
  }, [place]);
  return (
    <dialog
      ref={dialog}
      className={`callout ${className}`}
      aria-label={label}
      onClose={close}
      onClick={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
    >
      {children}
    </dialog>
  );
}
