import { create } from "zustand";
import { takeSamplesFrom } from "../../audio/loading.ts";
import { fromCharacters } from "../../formats/bytes.ts";
import { SINGERS_WORKER } from "../../formats/partsong/link-address.ts";
import type { Carried } from "../../formats/partsong/singers-file.ts";
import { useChoices } from "./practice.ts";

// The two ways in which the page does without a network: as a file that carries all, or stored by the browser.

export const useKeeping = create<"file" | "stored" | null>(() => null);

/** The piece of a page that was saved as a file. Such a page then plays its own sounds. */
export function carriedFragment(): string | undefined {
  const text = document.getElementById("carried")?.textContent;
  if (!text) return undefined;
  const { fragment, sounds } = JSON.parse(text) as Carried;
  takeSamplesFrom(async (file) => fromCharacters(atob(sounds[file])).buffer as ArrayBuffer);
  useChoices.setState({ instrument: "piano" });
  useKeeping.setState("file");
  return fragment;
}

export async function keepForOffline(): Promise<void> {
  // There is none on plain http, and none in some private windows. The page then simply needs its host.
  const registration = await navigator.serviceWorker
    ?.register(SINGERS_WORKER, { scope: location.pathname })
    .catch(() => undefined);
  // A worker becomes active only once it has stored everything. `ready` could answer with the editor's.
  const look = (): void => void (registration?.active && useKeeping.setState("stored"));
  registration?.installing?.addEventListener("statechange", look);
  look();
}
