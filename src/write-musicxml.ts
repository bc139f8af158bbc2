import { asPerformed } from "./arranging/accompaniment/accompaniment.ts";
import { writeMusicXml as write } from "./formats/musicxml/write.ts";
import type { WriteOptions } from "./formats/writing/options.ts";
import { accompanied } from "./harmonize/accompanied.ts";
import type { AccompanimentOptions } from "./score/accompaniment-options.ts";
import type { Score } from "./score/score.ts";

/** The score as MusicXML 4.0, with the piano that it or the options ask for: by default a closed score, with numerals. */
export function writeMusicXml(score: Score, options: WriteOptions & AccompanimentOptions = {}): string {
  return write(asPerformed(accompanied(score, options)), options);
}
