import { openDB, type IDBPDatabase, type IDBPObjectStore } from "idb";
import * as v from "valibot";
import { newId, pieceRecord, type PieceRecord } from "./records.ts";

const STORE = "pieces";
/** Some browsers never answer when storage is shut off. */
const PATIENCE_MS = 5000;

type Store = IDBPObjectStore<unknown, [typeof STORE], typeof STORE, "readwrite">;

let connection: Promise<IDBPDatabase> | undefined;

async function connect(): Promise<IDBPDatabase> {
  const forget = (): void => {
    connection?.then((database) => database.close()).catch(() => undefined);
    connection = undefined;
  };
  const opening = openDB("partsong", 1, {
    upgrade: (database) => database.createObjectStore(STORE, { keyPath: "id" }),
    blocking: forget,
    terminated: forget,
  });
  const silence = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE_MS, new Error("it did not answer")));
  return Promise.race([opening, silence]);
}

/** Does some work as one transaction, so that no other tab comes between its reading and its writing. */
async function transact<T>(work: (store: Store) => Promise<T>): Promise<T> {
  try {
    const transaction = (await (connection ??= connect())).transaction(STORE, "readwrite");
    return (await Promise.all([work(transaction.store), transaction.done]))[0];
  } catch (error) {
    connection = undefined;
    throw error;
  }
}

function recordsOf(stored: readonly unknown[]): PieceRecord[] {
  return stored.map((it) => v.safeParse(pieceRecord, it)).flatMap((parsed) => (parsed.success ? parsed.output : []));
}

async function recordIn(store: Store, id: string): Promise<PieceRecord | undefined> {
  return recordsOf([await store.get(id)])[0];
}

export function allRecords(): Promise<PieceRecord[]> {
  return transact(async (store) => recordsOf(await store.getAll()));
}

export function readRecord(id: string): Promise<PieceRecord | undefined> {
  return transact((store) => recordIn(store, id));
}

/** Stores a draft. If another tab has changed the piece since the draft was made, both are kept: the draft under a new id. */
export function saveRecord(draft: PieceRecord): Promise<PieceRecord> {
  return transact(async (store) => {
    const stored = await recordIn(store, draft.id);
    const ours = stored?.writer === draft.writer;
    if (stored && ours && stored.changed > draft.changed) return stored;
    const clashes = stored && !ours && stored.revision !== draft.revision && stored.text !== draft.text;
    const record = clashes
      ? { ...draft, id: newId(), revision: 1, parted: true }
      : { ...draft, revision: (stored?.revision ?? 0) + 1, parted: stored?.parted ?? false };
    await store.put(record);
    // Opening one example or file twice, and changing nothing, leaves one piece and not two.
    for (const other of stored || draft.edited ? [] : recordsOf(await store.getAll())) {
      if (other.id !== record.id && !other.edited && other.text === record.text) await store.delete(other.id);
    }
    return record;
  });
}

export function changeRecord(id: string, change: (record: PieceRecord) => Partial<PieceRecord>): Promise<void> {
  return transact(async (store) => {
    const stored: object | undefined = await store.get(id);
    // What cannot be read in a damaged record is written back as it was.
    for (const record of recordsOf([stored])) await store.put({ ...stored, ...change(record) });
  });
}

/** Removes a piece for good, unless another tab has brought it back in the meantime. */
export function eraseRecord(id: string): Promise<void> {
  return transact(async (store) => {
    if ((await recordIn(store, id))?.deleted) await store.delete(id);
  });
}
