import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { asPerformed } from "../arranging/accompaniment/accompaniment.ts";
import { singersFile } from "../formats/partsong/singers-file.ts";
import { WRITERS } from "../formats/save.ts";
import { shownBy } from "../pages/edition.ts";
import type { Score } from "../score/score.ts";
import { withStyleTaken } from "../styles/tailor.ts";
import type { Papers } from "../tracks/pack.ts";
import { writePdf, type PdfOptions } from "../write-pages.ts";

/** The files of a choir pack that are not tracks. `app` is the folder of the built app. */
export async function papersOf(
  piece: Score,
  options: PdfOptions,
  app: string,
): Promise<{ papers: Papers; notices: readonly string[] }> {
  const { bytes: pdf, notices } = await writePdf(piece, { ...options, preset: "choir" });
  const html = await singersFile(piece, (path) => readFile(join(app, path)));
  const musicXml = await WRITERS.musicxml(asPerformed(piece), shownBy("choir", withStyleTaken(piece)));
  return { papers: { title: piece.title, pdf, html, musicXml }, notices };
}
