import academicoBold from "@vexflow-fonts/academico/academico-bold.woff2?url";
import academico from "@vexflow-fonts/academico/academico.woff2?url";
import bravura from "@vexflow-fonts/bravura/bravura.woff2?url";
import { Font } from "vexflow/core";
import { rememberMetrics } from "./remembered-metrics.ts";
import { TEXT_FONT } from "./metrics.ts";

/** VexFlow measures its glyphs, so nothing is laid out before this is done. The fonts come from our own host. */
export async function loadFonts(): Promise<void> {
  await Promise.all([
    Font.load("Bravura", bravura, { display: "block" }),
    Font.load("Academico", academico),
    Font.load("Academico", academicoBold, { weight: "bold" }),
  ]);
  const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  rememberMetrics((font, text) => Object.assign(ruler, { font }).measureText(text));
}

const widths = new Map<string, number>();
let canvas: CanvasRenderingContext2D | null = null;

export function textWidth(text: string, size: number): number {
  let width = widths.get(text);
  if (width === undefined) {
    canvas ??= document.createElement("canvas").getContext("2d");
    if (canvas) canvas.font = `100px ${TEXT_FONT}`;
    widths.set(text, (width = (canvas?.measureText(text).width ?? 50 * text.length) / 100));
  }
  return width * size;
}
