// The library. Whatever is exported here keeps working in every later release, so it is kept small.
export { readMusicXml } from "./formats/musicxml/read.ts";
export type { Opened } from "./formats/reading/arrange.ts";
export { writeMusicXml } from "./write-musicxml.ts";
export { readText, type TypedScore } from "./formats/text.ts";
export { check, type Analysis } from "./advice/check.ts";
export type { Finding } from "./advice/findings.ts";
export type { Score } from "./score/score.ts";
export { harmonize, type HarmonizeResult } from "./harmonize/harmonize.ts";
export type { HarmonizeOptions } from "./harmonize/prepare.ts";
export { InputError } from "./theory/input-error.ts";
export { drawExercise, type DrawOptions } from "./exercises/drawing/draw.ts";
export { setExercise, type Setup } from "./exercises/set.ts";
export { mark, type Marks } from "./exercises/marks/mark.ts";
export { writePdf, type PdfOptions } from "./write-pages.ts";
export type { Pdf } from "./pages/options.ts";
