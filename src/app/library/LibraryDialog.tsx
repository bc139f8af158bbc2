import { useCallback, useEffect, useState, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { InputError } from "../../theory/input-error.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { Tool } from "../controls/Tool.tsx";
import { eraseRecord } from "../services/storage/database.ts";
import { storageTrouble, type PieceRecord } from "../services/storage/records.ts";
import { listPieces, openStored, setDeleted, titleOf } from "../state/library.ts";
import { focusScore } from "../state/navigation.ts";
import { showDialog } from "../state/view.ts";
import { Backup } from "./Backup.tsx";
import { PieceRow } from "./PieceRow.tsx";
import { askToKeepLibrary } from "./safety.ts";

/** A longer list gets a field to search it. */
const SHORT_LIST = 7;

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export function LibraryDialog(): ReactElement {
  const [records, setRecords] = useState<readonly PieceRecord[] | null>(null);
  const [trouble, setTrouble] = useState("");
  const [lastDeleted, setLastDeleted] = useState<PieceRecord | null>(null);
  const [erasing, setErasing] = useState<string | null>(null);
  const [search, setSearch] = useState("");

  const complain = useCallback(
    (error: unknown) => setTrouble(error instanceof InputError ? error.message : storageTrouble(error)),
    [],
  );
  useEffect(() => {
    void listPieces(complain).then((listed) => {
      setRecords(listed);
      if (listed.length > 0) void askToKeepLibrary();
    });
  }, [complain]);

  function run(job: () => Promise<unknown>): void {
    setTrouble("");
    setLastDeleted(null);
    void job()
      .catch(complain)
      .then(() => listPieces(complain))
      .then(setRecords);
  }

  async function open(id: string): Promise<void> {
    await openStored(id);
    flushSync(() => showDialog(null));
    focusScore();
  }

  const [kept, bin] = [false, true].map((deleted) => records?.filter((record) => record.deleted === deleted) ?? []);
  return (
    <Dialog title="Library">
      <div className="body">
        <small>
          {records?.length === 0 && "Nothing is here yet. "}Every piece that you open or change is saved here as you
          work, in this browser only.
        </small>
        {trouble && <p role="alert">{trouble}</p>}
        {lastDeleted && (
          <div className="undo" role="alert">
            <span>“{titleOf(lastDeleted)}” was deleted.</span>
            <button
              type="button"
              className="link"
              autoFocus
              onClick={() => run(() => setDeleted(lastDeleted.id, false))}
            >
              Undo
            </button>
          </div>
        )}
        {(kept.length > SHORT_LIST || search) && (
          <div className="typing">
            <input
              type="search"
              aria-label="Search the library"
              placeholder="Search"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
          </div>
        )}
        <ul className="pieces" aria-label="Pieces">
          {kept
            .filter((record) => plain(titleOf(record)).includes(plain(search)))
            .map((record) => (
              <PieceRow
                key={record.id}
                record={record}
                run={run}
                open={() => run(() => open(record.id))}
                remove={() => run(() => setDeleted(record.id, true).then(() => setLastDeleted(record)))}
              />
            ))}
        </ul>
        {bin.length > 0 && (
          <details>
            <summary>Deleted pieces ({bin.length})</summary>
            <ul className="pieces">
              {bin.map((record) => (
                <li key={record.id}>
                  <span className="name">{titleOf(record)}</span>
                  <Tool
                    label={`Restore ${titleOf(record)}`}
                    className="labelled"
                    onClick={() => run(() => setDeleted(record.id, false))}
                  >
                    Restore
                  </Tool>
                  <Tool
                    label={erasing === record.id ? "Erase for good?" : `Erase ${titleOf(record)}`}
                    className="labelled danger"
                    onClick={() => (erasing === record.id ? run(() => eraseRecord(record.id)) : setErasing(record.id))}
                  >
                    {erasing === record.id ? "Erase for good?" : "Erase"}
                  </Tool>
                </li>
              ))}
            </ul>
          </details>
        )}
        {records && <Backup records={records} run={run} />}
      </div>
    </Dialog>
  );
}
