import type { Found } from "./found.ts";

/** A search that ends sooner than this has no need of a draft. */
const PATIENCE_MS = 100;

/** Tells whoever waits for a search of each better path that meets its demands. */
export class Drafts {
  private readonly started = performance.now();
  private readonly tell: ((draft: Found) => void) | undefined;
  private least = Infinity;

  constructor(tell?: (draft: Found) => void) {
    this.tell = tell;
  }

  /** Someone has waited long enough, and has nothing yet. */
  get overdue(): boolean {
    return !!this.tell && this.least === Infinity && performance.now() - this.started > PATIENCE_MS;
  }

  offer(found: Found): void {
    if (found.unmet.length > 0 || found.objective >= this.least) return;
    this.least = found.objective;
    this.tell?.(found);
  }
}
