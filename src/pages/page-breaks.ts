import type { Block } from "./text.ts";

/** A block in the order of the pages. */
export interface Flowing extends Block {
  /** The least room above it, unless it opens a page. */
  readonly gap: number;
  /** What speaks against a page that opens with it. */
  readonly againstTurn: number;
  /** Whether the room above it grows, where a page has some to spare. */
  readonly spreads: boolean;
}

/** No evenness is worth a further page. */
const PAGE = 1000;
/** For the square of the share of a page that is empty. */
const EMPTINESS = 8;

export function heightOf(blocks: readonly Flowing[]): number {
  return blocks.reduce((sum, { gap, height }, i) => sum + height + (i > 0 ? gap : 0), 0);
}

/** The fewest pages that hold the blocks, about equally full. The first page has `firstRoom`, and the others `room`. */
export function intoPages(
  blocks: readonly Flowing[],
  firstRoom: number,
  room: number,
): { pages: Flowing[][]; badness: number } {
  const best = [{ total: 0, start: 0 }];
  for (let end = 1; end <= blocks.length; end++) {
    best[end] = { total: Infinity, start: end - 1 };
    for (let start = end - 1; start >= 0; start--) {
      const empty = 1 - heightOf(blocks.slice(start, end)) / (start === 0 ? firstRoom : room);
      if (empty < -1e-9 && start < end - 1) break;
      const turn = start > 0 ? blocks[start].againstTurn : 0;
      const total = best[start].total + PAGE + turn + empty ** 2 * EMPTINESS;
      if (total < best[end].total) best[end] = { total, start };
    }
  }
  const pages: Flowing[][] = [];
  for (let end = blocks.length; end > 0; end = best[end].start) pages.unshift(blocks.slice(best[end].start, end));
  return { pages, badness: best[blocks.length].total - PAGE * pages.length };
}
