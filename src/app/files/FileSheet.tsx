import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { Dialog } from "../controls/Dialog.tsx";
import { showFileDialog } from "../state/files.ts";

interface Props {
  readonly title: string;
  /** The name of the main button. */
  readonly action: string;
  readonly disabled?: boolean;
  readonly wide?: boolean;
  readonly submit: () => void;
  readonly children: ReactNode;
}

function close(): void {
  showFileDialog(null);
}

/** A dialog that ends in one action. Its buttons stay in view while the rest scrolls. */
export function FileSheet({ title, action, disabled, wide, submit, children }: Props): ReactElement {
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.closest("dialog")?.addEventListener("close", close), []);
  return (
    <Dialog title={title} wide={wide}>
      <form
        ref={form}
        className="file-sheet"
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <div className="body">{children}</div>
        <footer>
          <button type="button" className="tool labelled outlined" onClick={close}>
            Cancel
          </button>
          <button type="submit" className="tool labelled primary" disabled={disabled} data-first>
            {action}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
