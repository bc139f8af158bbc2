/** How long the answer to an edit of a short score may draw before the page gets a frame. The rest goes a system a frame. */
const AT_ONCE_MS = 20;

const waiting = new Set<() => void>();
let spent = 0;
let planned = false;

/** A hidden page has no frames. */
function afterFrame(then: () => void): void {
  if (document.hidden) setTimeout(then);
  else requestAnimationFrame(() => setTimeout(then));
}

let staffDrawn: () => void;
/** Settles once the first system has been shown. What the page can do without until then waits for it. */
export const firstStaff = new Promise<void>((resolve) => (staffDrawn = resolve)).then(
  () => new Promise<void>(afterFrame),
);

function work(budget: number): void {
  for (const draw of waiting) {
    if (spent > budget) break;
    waiting.delete(draw);
    const began = performance.now();
    draw();
    staffDrawn();
    // The clock is coarse, and a turn must count for something.
    spent += Math.max(performance.now() - began, 0.1);
  }
  if (spent > 0) plan();
}

/** After the next frame, since the browser's own work on what was drawn costs as much as the drawing. */
function plan(): void {
  if (planned) return;
  planned = true;
  // A browser puts timers off while input comes, and the next edit should not wait for this one's.
  requestAnimationFrame(() => (spent = 0));
  afterFrame(() => {
    [planned, spent] = [false, 0];
    work(0);
  });
}

export function isDrawing(): boolean {
  return waiting.size > 0;
}

/** Draws a little at a time, so that a change to many systems never holds up typing. `atOnce` starts in this task. */
export function drawSoon(draw: () => void, atOnce: boolean): () => void {
  waiting.add(draw);
  if (atOnce) work(AT_ONCE_MS);
  else plan();
  return () => waiting.delete(draw);
}
