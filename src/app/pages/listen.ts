import { firstStaff } from "../score-view/draw-queue.ts";

/** Makes the browser's own Print command give the pages too. Returns a function that undoes this. */
export function listenForPrint(): () => void {
  const listening = new AbortController();
  void firstStaff
    .then(() => import("./print.ts"))
    .then(({ layPages, clearPages }) => {
      window.addEventListener("beforeprint", layPages, listening);
      window.addEventListener("afterprint", clearPages, listening);
    })
    // The browser then prints the screen.
    .catch(() => undefined);
  return () => listening.abort();
}
