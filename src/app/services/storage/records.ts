import * as v from "valibot";
import { messageOf } from "../../../theory/input-error.ts";

/**
 * A piece in the library. `text` is a .partsong file, and the rest is bookkeeping, which may be damaged without
 * hiding the piece from the list.
 */
export const pieceRecord = v.object({
  id: v.string(),
  text: v.fallback(v.string(), ""),
  title: v.fallback(v.string(), ""),
  /** Whom it is set for, as the list shows it. */
  choir: v.fallback(v.string(), ""),
  /** In milliseconds since 1970. */
  changed: v.fallback(v.pipe(v.number(), v.finite()), 0),
  /** Counts the saves. In a draft, it is the revision that the draft was made from. */
  revision: v.fallback(v.number(), 0),
  /** The page that saved it last. */
  writer: v.fallback(v.string(), ""),
  /** False while it is just as it was opened. */
  edited: v.fallback(v.boolean(), true),
  outdated: v.fallback(v.boolean(), false),
  /** It parted from a piece that another tab was changing too. */
  parted: v.fallback(v.boolean(), false),
  deleted: v.fallback(v.boolean(), false),
});

export type PieceRecord = v.InferOutput<typeof pieceRecord>;

/** `crypto.randomUUID` is missing on plain http, as on a school's network. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** Why the library cannot be used, as a sentence. */
export function storageTrouble(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") return "The browser’s storage is full.";
  if (name === "VersionError") return "The library belongs to a newer Partsong. Reload the page to update.";
  if (["SecurityError", "InvalidStateError", "ReferenceError", "TypeError"].includes(name)) {
    return "The browser does not let Partsong store anything, as can happen in a private window.";
  }
  return `The browser’s storage failed (${messageOf(error)}).`;
}
