import type { Score } from "../score/score.ts";

const LONG_PIECE = 500;

/** With memory to spare, V8 lets its heap grow to four times what is in use. For a long piece that is too much. */
export async function spareMemoryFor({ bars }: Score): Promise<void> {
  if (bars.length > LONG_PIECE) (await import("node:v8")).setFlagsFromString("--heap-growing-percent=30");
}
