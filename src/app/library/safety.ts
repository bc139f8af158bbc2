import { create } from "zustand";
import { useSaving } from "../state/autosave.ts";
import { usePiece } from "../state/piece.ts";

/** Why the browser may erase the library: when it is short of space, or in Safari, when the site is left unused. */
export type Risk = "space" | "disuse";

interface Safety {
  /** The app is stored, and needs its host no more. */
  readonly offline: boolean;
  /** Null if the browser has promised to keep the library, or has not been asked yet. */
  readonly risk: Risk | null;
}

export const useSafety = create<Safety>(() => ({ offline: false, risk: null }));

/** Every browser on an iPhone is WebKit. It spares an app that has been added to the home screen or the Dock. */
function erasesUnusedSites(): boolean {
  return navigator.vendor.startsWith("Apple") && !matchMedia("(display-mode: standalone)").matches;
}

let asked = false;

export async function askToKeepLibrary(): Promise<void> {
  if (asked) return;
  asked = true;
  // Firefox asks the user, who may never answer.
  useSafety.setState({ risk: (await navigator.storage?.persisted?.().catch(() => false)) ? null : riskHere() });
  if (await navigator.storage?.persist?.().catch(() => false)) useSafety.setState({ risk: null });
}

function riskHere(): Risk {
  return erasesUnusedSites() ? "disuse" : "space";
}

/** Asks once there is work to keep, so that someone who only looks around is not troubled. */
export function watchForWork(): void {
  useSaving.subscribe(({ revision }, before) => {
    const edited = usePiece.temporal.getState().pastStates.length > 0;
    if (revision > before.revision && edited) void askToKeepLibrary();
  });
}
