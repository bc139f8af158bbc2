import { Copy, Pencil, Save, Trash2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import { Tool } from "../controls/Tool.tsx";
import type { PieceRecord } from "../services/storage/records.ts";
import { drafts, useSaving } from "../state/autosave.ts";
import { duplicatePiece, renamePiece, saveAsFile, titleOf } from "../state/library.ts";

interface Props {
  readonly record: PieceRecord;
  /** Runs a change to the library, and shows its outcome. */
  readonly run: (job: () => Promise<unknown>) => void;
  readonly open: () => void;
  readonly remove: () => void;
}

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "short" });

export function PieceRow({ record, run, open, remove }: Props): ReactElement {
  const { id, changed, parted } = record;
  const isOpen = useSaving((saving) => saving.id === id);
  const [renaming, setRenaming] = useState(false);
  const title = titleOf(record);
  const date = new Date(changed);
  const notes = [
    isOpen && "Open now",
    record.choir,
    changed > 0 &&
      !Number.isNaN(date.getTime()) &&
      (date.toDateString() === new Date().toDateString() ? `Today, ${TIME.format(date)}` : DAY.format(date)),
    parted && "Kept from a second tab",
    drafts.has(id) && "Not saved",
  ];

  function rename(name: string): void {
    setRenaming(false);
    if (name.trim() !== record.title) run(() => renamePiece(id, name.trim()));
  }

  return (
    <li aria-current={isOpen}>
      {renaming ? (
        <div className="typing">
          <input
            aria-label="New name"
            autoFocus
            defaultValue={record.title}
            onFocus={({ target }) => target.select()}
            onBlur={({ target }) => rename(target.value)}
            onKeyDown={(event) => {
              if (event.key !== "Enter" && event.key !== "Escape") return;
              // Escape ends the renaming, and not the dialog too.
              event.preventDefault();
              if (event.key === "Escape") event.currentTarget.value = record.title;
              event.currentTarget.closest("li")?.querySelector("button")?.focus();
            }}
          />
        </div>
      ) : (
        <button type="button" className="name" onClick={open}>
          <strong>{title}</strong>
          <small>{notes.filter(Boolean).join(" · ")}</small>
        </button>
      )}
      <Tool label={`Rename ${title}`} onClick={() => setRenaming(true)}>
        <Pencil />
      </Tool>
      <Tool label={`Duplicate ${title}`} onClick={() => run(() => duplicatePiece(id))}>
        <Copy />
      </Tool>
      <Tool label={`Save ${title} as a file`} onClick={() => saveAsFile(record)}>
        <Save />
      </Tool>
      <Tool label={`Delete ${title}`} onClick={remove}>
        <Trash2 />
      </Tool>
    </li>
  );
}
