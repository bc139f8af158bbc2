import { useSafety } from "./library/safety.ts";
import { saveNow } from "./state/autosave.ts";
import { say } from "./state/message.ts";

function offerUpdate(waiting: ServiceWorker): void {
  const run = (): void => {
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    void saveNow().then(() => waiting.postMessage({ type: "SKIP_WAITING" }));
  };
  say({ kind: "info", text: "A new version of Partsong is ready.", action: { label: "Update", run } });
}

/** Has the service worker store the app, sound and solver included. A new version waits until it is wanted. */
export async function keepForOffline(): Promise<void> {
  // There is none on plain http, and none in some private windows. The app then simply needs its host.
  const registration = await navigator.serviceWorker?.register("sw.js").catch(() => undefined);
  if (!registration) return;
  // A worker becomes active only once it has stored everything.
  void navigator.serviceWorker.ready.then(() => useSafety.setState({ offline: true }));
  const look = (): void => {
    if (registration.waiting && navigator.serviceWorker.controller) offerUpdate(registration.waiting);
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", look);
  registration.addEventListener("updatefound", watch);
  watch();
  look();
}
