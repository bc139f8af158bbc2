import { X } from "lucide-react";
import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from "react";
import { showDialog } from "../state/view.ts";
import { Tool } from "./Tool.tsx";

/** A modal sheet. The browser keeps the focus inside it, closes it on Escape, and hands the focus back. */
export function Dialog({
  title,
  wide,
  children,
}: {
  title: string;
  wide?: boolean;
  children: ReactNode;
}): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("[data-first]")?.focus();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={wide ? "sheet wide" : "sheet"}
      aria-label={title}
      onClose={() => showDialog(null)}
      onMouseDown={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
    >
      <header>
        <h2>{title}</h2>
        <Tool label="Close" onClick={() => dialog.current?.close()}>
          <X />
        </Tool>
      </header>
      {children}
    </dialog>
  );
}
