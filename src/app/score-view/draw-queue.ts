/** Drawing stops for the page's other work after this many milliseconds. */
const BUDGET_MS = 8;

const waiting = new Set<() => void>();
let spent = 0;
let planned = false;

function work(): void {
  for (const draw of waiting) {
    if (spent > BUDGET_MS) break;
    waiting.delete(draw);
    const began = performance.now();
    draw();
    spent += performance.now() - began;
  }
  if (planned || spent === 0) return;
  planned = true;
  setTimeout(() => {
    [planned, spent] = [false, 0];
    work();
  });
}

/** Draws now if there is time, and else as soon as there is, so that a change to many systems never holds up typing. */
export function drawSoon(draw: () => void): () => void {
  waiting.add(draw);
  work();
  return () => waiting.delete(draw);
}
