import * as v from "valibot";
import { pieceRecord, type PieceRecord } from "./records.ts";

// A closing page cannot wait for IndexedDB, but it can write to localStorage. The next page takes the drafts in.

const PREFIX = "partsong-draft ";

function keyOf({ id, writer }: PieceRecord): string {
  return `${PREFIX}${id} ${writer}`;
}

/** Gives whether the draft is now safe from the closing of the page. */
export function rescue(draft: PieceRecord): boolean {
  try {
    localStorage.setItem(keyOf(draft), JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}

function read(key: string): PieceRecord | null {
  try {
    return v.parse(pieceRecord, JSON.parse(localStorage.getItem(key) ?? ""));
  } catch {
    return null;
  }
}

/** The oldest first. */
export function rescued(): PieceRecord[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => read(key) ?? []).sort((a, b) => a.changed - b.changed);
  } catch {
    return [];
  }
}

/** Lets go of the rescued copy of a draft that is safe elsewhere. A later copy stays. */
export function release(draft: PieceRecord): void {
  const kept = read(keyOf(draft));
  if (kept && kept.changed <= draft.changed) localStorage.removeItem(keyOf(draft));
}
