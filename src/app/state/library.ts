import { readPartsong } from "../../formats/partsong/read.ts";
import { writePartsong } from "../../formats/partsong/write.ts";
import { melodyOf } from "../../score/choir.ts";
import type { Score } from "../../score/score.ts";
import { at, InputError } from "../../theory/input-error.ts";
import { download } from "../services/download.ts";
import { allRecords, changeRecord, readRecord } from "../services/storage/database.ts";
import { newId, type PieceRecord } from "../services/storage/records.ts";
import { drafts, recordOf, saveNow, switchTo, useSaving } from "./autosave.ts";
import { select, useEntry } from "./entry.ts";
import { firstPiece } from "./examples.ts";
import { say } from "./message.ts";
import { edit, usePiece } from "./piece.ts";
import { stop } from "./playback.ts";

export function titleOf({ title }: Pick<Score, "title">): string {
  return title || "Untitled";
}

function scoreOf(record: PieceRecord): Score {
  return at(`“${titleOf(record)}” cannot be opened, and is kept as it is`, () => readPartsong(record.text));
}

function show(score: Score, record: Parameters<typeof switchTo>[1]): void {
  stop();
  switchTo(score, record);
  select(null);
  useEntry.setState({ voice: melodyOf(score) });
  say(null);
  window.scrollTo({ top: 0 });
}

/** Opens a score as a new piece of the library. */
export function addPiece(score: Score): void {
  const record = recordOf(score, newId(), { edited: false });
  drafts.set(record.id, record);
  show(score, record);
}

/** The latest first. If the library cannot be read, `onTrouble` hears why, and the unsaved pieces are still listed. */
export async function listPieces(onTrouble: (error: unknown) => void): Promise<PieceRecord[]> {
  await saveNow();
  const stored = await allRecords().catch((error: unknown) => (onTrouble(error), []));
  return [...stored.filter(({ id }) => !drafts.has(id)), ...drafts.values()].sort((a, b) => b.changed - a.changed);
}

async function latest(id: string): Promise<PieceRecord> {
  const record = drafts.get(id) ?? (await readRecord(id));
  if (!record) throw new InputError("That piece has been removed in another tab.");
  return record;
}

export async function openStored(id: string): Promise<void> {
  if (id === useSaving.getState().id) return;
  const record = await latest(id);
  show(scoreOf(record), record);
}

/** Takes over what another tab has saved of the open piece, if nothing here would be lost by it. */
export async function catchUp(): Promise<void> {
  const before = useSaving.getState();
  const record = before.pending || before.revision === 0 ? undefined : await readRecord(before.id);
  if (!record || record.revision <= before.revision || useSaving.getState() !== before) return;
  switchTo(scoreOf(record), record);
  say({ kind: "info", text: "This piece now has the changes that were made in another tab." });
}

async function change(id: string, how: (record: PieceRecord) => Partial<PieceRecord>): Promise<void> {
  const draft = drafts.get(id);
  if (!draft) return changeRecord(id, how);
  drafts.set(id, { ...draft, ...how(draft), revision: draft.revision });
}

export async function renamePiece(id: string, title: string): Promise<void> {
  if (id === useSaving.getState().id) return void edit((score) => ({ ...score, title }));
  await change(id, (record) => {
    const { text, writer } = recordOf({ ...scoreOf(record), title }, id);
    return { text, title, writer, edited: true, revision: record.revision + 1 };
  });
}

export async function duplicatePiece(id: string): Promise<void> {
  const record = await latest(id);
  const copy = recordOf({ ...scoreOf(record), title: `${titleOf(record)} (copy)` }, newId(), {
    outdated: record.outdated,
  });
  drafts.set(copy.id, copy);
}

/** A deleted piece stays in the library's bin until it is erased. */
export async function setDeleted(id: string, deleted: boolean): Promise<void> {
  await change(id, () => ({ deleted }));
  if (!deleted || id !== useSaving.getState().id) return;
  const [next] = (await listPieces(() => undefined)).filter((record) => !record.deleted);
  show(firstPiece(), { id: newId(), revision: 0, outdated: false });
  // A next piece that is damaged says so when the user asks for it.
  if (next) await openStored(next.id).catch(() => undefined);
}

export function saveAsFile(record?: PieceRecord): void {
  const { score } = usePiece.getState();
  download(record?.text ?? writePartsong(score), (record ?? score).title, "partsong", "application/x-partsong");
}
