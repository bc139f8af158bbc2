import { Reader, REHEARSAL, Writer, type Coder } from "./arithmetic.ts";
import { PRIMER } from "./primer.ts";
import { TreeCoder, type Json } from "./tree.ts";

// Links are printed and kept. Any change in this folder, to the primer too, garbles all of them: a better code needs a
// folder and a number of its own in link.ts.

/** Of JSON. A longer text would be slow to code, and its link too long to send in any case. */
export const MOST_CHARACTERS = 300_000;
/** A text counts once as it is spelled and once as it is used, and a step may be longer than the time it stands for. */
const MOST_SPENT = 3 * MOST_CHARACTERS;

let primed: TreeCoder | undefined;

function prime(): TreeCoder {
  const tree = new TreeCoder(REHEARSAL, () => undefined);
  for (const example of PRIMER) tree.code(example);
  return tree;
}

function code(coder: Coder, given?: Json): Json {
  let spent = 0;
  const spend = (size: number): void => {
    if ((spent += size) > MOST_SPENT) throw new RangeError("The piece is too large for a short link.");
  };
  return new TreeCoder(coder, spend, (primed ??= prime())).code(given);
}

export function packJson(text: string): Uint8Array {
  const writer = new Writer();
  code(writer, JSON.parse(text));
  return writer.finish();
}

export function unpackJson(bytes: Uint8Array): string {
  return JSON.stringify(code(new Reader(bytes)));
}
