import type { Score } from "../score/score.ts";
import type { WriteOptions } from "./writing/options.ts";

type Writer = (score: Score, options: WriteOptions) => Promise<string | Uint8Array>;

const musicXml = async (score: Score, options: WriteOptions): Promise<string> =>
  (await import("./musicxml/write.ts")).writeMusicXml(score, options);
const midi: Writer = async (score) => (await import("./midi/write.ts")).writeMidi(score);

/** The writer for each extension. Each is loaded only when it is needed. */
export const WRITERS = {
  musicxml: musicXml,
  xml: musicXml,
  mxl: async (score, options) => (await import("./musicxml/container.ts")).pack(await musicXml(score, options)),
  mid: midi,
  midi,
  abc: async (score, options) => (await import("./abc/write.ts")).writeAbc(score, options),
  ly: async (score, options) => (await import("./lilypond/write.ts")).writeLilyPond(score, options),
  partsong: async (score) => (await import("./partsong/write.ts")).writePartsong(score),
} as const satisfies Record<string, Writer>;

export type Extension = keyof typeof WRITERS;

export function isExtension(text: string): text is Extension {
  return Object.hasOwn(WRITERS, text);
}
