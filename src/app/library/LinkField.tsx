import { Check, Copy } from "lucide-react";
import { useRef, useState, type ReactElement } from "react";
import { Tool } from "../controls/Tool.tsx";

/** Mail and chat programs may cut a link that is longer than this. */
const LONG_LINK = 8000;

interface Props {
  readonly label: string;
  readonly link: string;
  /** It is the dialog's main offer. */
  readonly first?: boolean;
}

export function LinkField({ label, link, first }: Props): ReactElement {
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
    <>
      <div className="typing">
        <input
          ref={field}
          readOnly
          data-first={first || undefined}
          aria-label={label}
          value={link}
          onFocus={({ target }) => target.select()}
        />
        <Tool
          label={copied ? "Copied" : "Copy"}
          className={first ? "labelled primary" : "labelled outlined"}
          onClick={copy}
        >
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
    </>
  );
}
