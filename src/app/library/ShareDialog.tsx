import { Check, Copy, Save } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { writeFragment } from "../../formats/partsong/link.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { Tool } from "../controls/Tool.tsx";
import { saveAsFile } from "../state/library.ts";
import { usePiece } from "../state/piece.ts";

/** Mail and chat programs may cut a link that is longer than this. */
const LONG_LINK = 8000;

export function ShareDialog(): ReactElement {
  const score = usePiece((piece) => piece.score);
  const link = useMemo(() => new URL(writeFragment(score), location.href).href, [score]);
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<boolean | null>(null);

  async function copy(): Promise<void> {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(link);
      setCopied(true);
    } catch {
      setCopied(false);
    }
  }

  return (
    <Dialog title="Share or save">
      <div className="body">
        <section>
          <h3>A link</h3>
          <small>
            The whole piece is inside the link, and nothing is uploaded. Whoever opens it gets a copy of their own.
          </small>
          <div className="typing">
            <input
              ref={field}
              readOnly
              data-first
              aria-label="Link to the piece"
              value={link}
              onFocus={({ target }) => target.select()}
            />
            <Tool label={copied ? "Copied" : "Copy"} className="labelled primary" onClick={copy}>
              {copied ? <Check /> : <Copy />}
              {copied ? "Copied" : "Copy"}
            </Tool>
          </div>
          {copied === false && (
            <p role="alert">The browser did not allow copying. The link is selected: copy it by hand.</p>
          )}
          {link.length > LONG_LINK && (
            <small>This link is long, and some mail programs will cut it. A file is safer.</small>
          )}
        </section>
        <section>
          <h3>A file</h3>
          <small>
            A .partsong file keeps everything, pins and settings too. It is also your backup, should this browser’s data
            be cleared.
          </small>
          <Tool label="Save as a file" className="labelled outlined" onClick={() => saveAsFile()}>
            <Save />
            Save as a file
          </Tool>
        </section>
      </div>
    </Dialog>
  );
}
