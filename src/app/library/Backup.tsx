import { FolderInput, Save } from "lucide-react";
import { useRef, useState, type ReactElement } from "react";
import { at, InputError } from "../../theory/input-error.ts";
import { Tool } from "../controls/Tool.tsx";
import { download } from "../services/download.ts";
import { newId, type PieceRecord } from "../services/storage/records.ts";
import { drafts } from "../state/autosave.ts";
import { useSafety, type Risk } from "./safety.ts";

const RISKS: Readonly<Record<Risk, string>> = {
  disuse:
    "Safari erases what a site has stored after about a week without a visit. Back up the library, or add Partsong to your home screen or Dock and restore it there.",
  space: "This browser has not promised to keep the library, and may erase it when it is short of space.",
};

interface Props {
  readonly records: readonly PieceRecord[];
  /** Runs a change to the library, and shows its outcome. */
  readonly run: (job: () => Promise<unknown>) => void;
}

async function backUp(records: readonly PieceRecord[]): Promise<void> {
  const { writeBackup } = await import("../services/storage/backup.ts");
  const today = new Date().toLocaleDateString("sv");
  download(writeBackup(records), `Partsong library ${today}`, "zip", "application/zip");
}

function counted(count: number): string {
  return `${count} ${count === 1 ? "piece" : "pieces"}`;
}

/** Adds the pieces that the library lacks, and overwrites none. Gives what happened. */
async function restore(file: File, records: readonly PieceRecord[]): Promise<string> {
  const { readBackup } = await import("../services/storage/backup.ts");
  const contents = await file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name} cannot be read. If it is a folder, zip it first.`);
  });
  const { pieces, missing } = at(`${file.name} was not restored`, () => readBackup(new Uint8Array(contents)));
  const added = pieces.filter(
    ({ text, deleted }) => !records.some((record) => record.text === text && (deleted || !record.deleted)),
  );
  for (const piece of added) {
    const id = newId();
    drafts.set(id, { ...piece, id, revision: 0, writer: "", edited: true, parted: false });
  }
  const known = pieces.length - added.length;
  return [
    `Restored ${counted(added.length)}.`,
    known > 0 && `The library already had ${counted(known)}.`,
    missing.length > 0 && `Missing from the backup: ${missing.join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The whole library as one file, and why that may be wise. */
export function Backup({ records, run }: Props): ReactElement {
  const risk = useSafety((safety) => safety.risk);
  const picker = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState("");
  return (
    <section aria-label="Backup">
      {risk && records.length > 0 && <small>{RISKS[risk]}</small>}
      <div className="typing">
        {records.length > 0 && (
          <Tool label="Back up the library" className="labelled outlined" onClick={() => run(() => backUp(records))}>
            <Save />
            Back up
          </Tool>
        )}
        <Tool label="Restore a backup" className="labelled outlined" onClick={() => picker.current?.click()}>
          <FolderInput />
          Restore a backup
        </Tool>
      </div>
      {outcome && <p aria-live="polite">{outcome}</p>}
      <input
        ref={picker}
        type="file"
        accept=".zip"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          setOutcome("");
          if (file) run(() => restore(file, records).then(setOutcome));
          target.value = "";
        }}
      />
    </section>
  );
}
