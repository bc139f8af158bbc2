// The service worker of the singer's page. The editor's would store the solver too, and Workbox in the editor's would
// take a second store of its own kind under the same path for an outdated one, and delete it.

interface Lasting extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: Lasting) => void): void;
};
/** From the build. A new `id` makes a new worker, which stores everything afresh. */
declare const EDITION: { readonly id: string; readonly sounds: readonly string[] };

const PAGE = self.registration.scope;
const KIND = `partsong-singer ${PAGE} `;
const STORE = KIND + EDITION.id;
/** A new link may need the newest page, but a weak signal in a church must not keep a singer waiting. */
const PATIENCE_MS = 2000;

async function answer(event: Lasting): Promise<Response> {
  const store = await caches.open(STORE);
  const isPage = event.request.mode === "navigate";
  const name = isPage ? PAGE : event.request;
  const kept = await store.match(name, { ignoreVary: true });
  if (kept && !isPage) return kept;
  const fresh = fetch(event.request).then((response) => {
    if (!response.ok) return kept ?? response;
    event.waitUntil(store.put(name, response.clone()));
    return response;
  });
  if (!kept) return fresh;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.catch(() => kept), late]);
}

async function takeOver(): Promise<void> {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(KIND) && name !== STORE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}

self.addEventListener("install", (event) => {
  const { sounds } = EDITION;
  event.waitUntil(
    caches
      .open(STORE)
      .then((store) => store.addAll([PAGE, ...sounds]))
      .then(() => self.skipWaiting()),
  );
});
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event)));

export {};
