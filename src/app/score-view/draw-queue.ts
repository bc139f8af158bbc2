/** Drawing stops for the page's other work after this many milliseconds. */
const BUDGET_MS = 12;

const waiting = new Set<() => void>();
let spent = 0;
let planned = false;

let staffDrawn: () => void;
/** Settles once the first system has been shown. What the page can do without until then waits for it. */
export const firstStaff = new Promise<void>((resolve) => (staffDrawn = resolve)).then(
  () => new Promise<void>((resolve) => requestAnimationFrame(() => setTimeout(resolve))),
);

function work(): void {
  for (const draw of waiting) {
    if (spent > BUDGET_MS) break;
    waiting.delete(draw);
    const began = performance.now();
    draw();
    staffDrawn();
    spent += performance.now() - began;
  }
  if (spent > 0) plan();
}

function plan(): void {
  if (planned) return;
  planned = true;
  setTimeout(() => {
    [planned, spent] = [false, 0];
    work();
  });
}

/** Draws a little at a time, so that a change to many systems never holds up typing. `atOnce` starts in this task. */
export function drawSoon(draw: () => void, atOnce: boolean): () => void {
  waiting.add(draw);
  if (atOnce) work();
  else plan();
  return () => waiting.delete(draw);
}
