import { create } from "zustand";
import { writePartsong } from "../../formats/partsong/write.ts";
import { choirOf } from "../../score/choir.ts";
import type { Score } from "../../score/score.ts";
import { saveRecord } from "../services/storage/database.ts";
import { newId, storageTrouble, type PieceRecord } from "../services/storage/records.ts";
import { release, rescue, rescued } from "../services/storage/rescue.ts";
import { historyKeptFor, keepHistory } from "./kept-history.ts";
import { choirLabel } from "./labels.ts";
import { say } from "./message.ts";
import { needsHarmonizing, usePiece } from "./piece.ts";
import { cancelChoirChange } from "./solving.ts";
import { withEarlierWords } from "./words.ts";

interface Saving {
  /** The open piece's place in the library, and the revision that it was made from: 0 before its first save. */
  readonly id: string;
  readonly revision: number;
  /** Some change is not in the library yet. */
  readonly pending: boolean;
  /** Why the last save failed. */
  readonly trouble: string | null;
}

export const useSaving = create<Saving>(() => ({ id: newId(), revision: 0, pending: false, trouble: null }));

const THIS_PAGE = newId();
const DELAY_MS = 300;

/** Pieces on their way to the library, by id. While storage fails they wait here, and can still be opened. */
export const drafts = new Map<string, PieceRecord>();

let timer: ReturnType<typeof setTimeout> | undefined;
let switching = false;
let queue = Promise.resolve();
let lastChanged = 0;

export function recordOf(score: Score, id: string, details: Partial<PieceRecord> = {}): PieceRecord {
  // The clock may be set back, but a later draft must never look older.
  lastChanged = Math.max(Date.now(), lastChanged + 1);
  const plain = { revision: 0, edited: true, outdated: false, parted: false, deleted: false };
  return {
    id,
    text: writePartsong(score),
    title: score.title,
    choir: choirLabel(choirOf(score)),
    changed: lastChanged,
    writer: THIS_PAGE,
    ...plain,
    ...details,
  };
}

/** Turns the edits that are waiting into a draft. */
function draftEdits(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  const piece = usePiece.getState();
  const { id, revision } = useSaving.getState();
  const [earlier, draft] = [drafts.get(id), recordOf(piece.score, id, { revision, outdated: needsHarmonizing(piece) })];
  drafts.set(id, draft);
  if (earlier && earlier.writer !== THIS_PAGE && rescue(draft)) release(earlier);
}

async function store(draft: PieceRecord): Promise<void> {
  const { id, revision } = await saveRecord(draft);
  release(draft);
  const later = drafts.get(draft.id);
  drafts.delete(draft.id);
  if (later && later !== draft) drafts.set(id, { ...later, id, revision });
  if (useSaving.getState().id !== draft.id) return;
  useSaving.setState({ id, revision });
  if (id === draft.id) return;
  say({
    kind: "info",
    text: "This piece was changed in another tab too. Both versions are in the library, and this tab goes on with its own.",
  });
}

async function storeAll(): Promise<void> {
  let trouble: string | null = null;
  // One piece that does not fit must not hold up the others.
  for (const id of [...drafts.keys()]) {
    const draft = drafts.get(id);
    if (!draft) continue;
    await store(draft).catch((error: unknown) => {
      trouble = storageTrouble(error);
      rescue(draft);
    });
  }
  useSaving.setState({ trouble, pending: drafts.size > 0 || timer !== undefined });
}

/** Saves all that is waiting. It never rejects: a failure is shown, and the drafts are kept for the next try. */
export function saveNow(): Promise<void> {
  draftEdits();
  return (queue = queue.then(storeAll));
}

/** Puts another piece in the editor, after seeing to the one that was there. */
export function switchTo(
  score: Score,
  { id, revision, outdated }: Pick<PieceRecord, "id" | "revision" | "outdated">,
): void {
  cancelChoirChange();
  draftEdits();
  switching = true;
  try {
    usePiece.setState({ score: withEarlierWords(score, id), solved: null, outdated });
  } finally {
    switching = false;
  }
  usePiece.temporal.setState(historyKeptFor(id, score));
  useSaving.setState({ id, revision, pending: drafts.size > 0 });
  if (drafts.size > 0) void saveNow();
}

/** Takes in what earlier pages could not finish saving, and from then on saves every change. */
export function startAutosave(): Promise<void> {
  for (const draft of rescued()) {
    // Two tabs left drafts of one piece: the earlier becomes a piece of its own.
    const earlier = drafts.get(draft.id);
    const parted = earlier && { ...earlier, id: newId(), revision: 0, parted: true };
    if (parted) drafts.set(parted.id, parted);
    if (parted && rescue(parted)) release(earlier);
    drafts.set(draft.id, draft);
  }
  usePiece.subscribe((now, before) => {
    if (now.score === before.score || switching) return;
    timer ??= setTimeout(saveNow, DELAY_MS);
    useSaving.setState({ pending: true });
  });

  /** Gives whether nothing would be lost if the page closed now. */
  const secure = (): boolean => {
    void saveNow();
    keepHistory(useSaving.getState().id);
    return [...drafts.values()].map(rescue).every(Boolean);
  };
  // A phone may end a hidden page without another word.
  document.addEventListener("visibilitychange", () => document.hidden && secure());
  window.addEventListener("pagehide", secure);
  window.addEventListener("beforeunload", (event) => {
    // A title that is being typed becomes an edit when its field loses the focus.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    if (!secure()) event.preventDefault();
  });
  return saveNow();
}
