import { holdsPiece } from "../../formats/partsong/link-address.ts";
import { InputError } from "../../theory/input-error.ts";
import { storageTrouble } from "../services/storage/records.ts";
import { startAutosave, useSaving } from "../state/autosave.ts";
import { addPiece, catchUp, listPieces, openStored } from "../state/library.ts";
import { sayError } from "../state/message.ts";
import { watchForWork } from "./safety.ts";

/** Each tab keeps the id of its piece in its entry of the browser's history, so a reload comes back to it. */
function markTab(url?: string): void {
  history.replaceState({ piece: useSaving.getState().id }, "", url);
}

async function openLink(): Promise<void> {
  const { hash } = location;
  if (!holdsPiece(hash)) return;
  try {
    const { readFragment } = await import("../../formats/partsong/link.ts");
    addPiece(readFragment(hash));
    // Left in the address, the link would be opened again at every reload, over the user's later work.
    markTab(location.pathname + location.search);
  } catch (error) {
    sayError(error, "The link was not opened. ");
  }
}

async function reopen(): Promise<void> {
  const pieces = await listPieces((error) => useSaving.setState({ trouble: storageTrouble(error) }));
  const kept = pieces.filter(({ deleted }) => !deleted);
  const last = kept.find(({ id }) => id === history.state?.piece) ?? kept.at(0);
  if (last) await openStored(last.id);
}

/** Opens the piece in the link, or else the one that the user was working on. */
export async function startLibrary(): Promise<void> {
  await startAutosave();
  await reopen().catch(sayError);
  useSaving.subscribe((now, before) => now.id !== before.id && markTab());
  markTab();
  watchForWork();
  window.addEventListener("hashchange", () => void openLink());
  await openLink();
  // A failure of storage shows at the next save.
  const look = (): void => void catchUp().catch((error: unknown) => error instanceof InputError && sayError(error));
  window.addEventListener("focus", look);
}
