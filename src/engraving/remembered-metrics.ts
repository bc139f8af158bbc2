import { Element, Metrics, VexFlow } from "vexflow/core";
import { entry } from "../theory/once.ts";

// For every element that it makes, VexFlow clones its font and style and measures its glyph. That takes most of the
// time of drawing, and the answers never change.

function remembering<T>(look: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => ({ ...entry(known, key, () => look(key)) });
}

type GlyphMetrics = Pick<TextMetrics, "width" | "actualBoundingBoxAscent" | "actualBoundingBoxDescent">;
/** `font` is as CSS names it. */
export type Ruler = (font: string, text: string) => GlyphMetrics;

/** Stands in for the canvas on which VexFlow measures. */
function rememberingCanvas(ruler: Ruler): HTMLCanvasElement {
  const known = new Map<string, Map<string, GlyphMetrics>>();
  const context = {
    font: "",
    measureText: (text: string): GlyphMetrics =>
      entry(
        entry(known, context.font, () => new Map()),
        text,
        () => ruler(context.font, text),
      ),
  };
  return { getContext: () => context } as unknown as HTMLCanvasElement;
}

let ready = false;

/** Readies VexFlow, once the fonts that `ruler` measures are loaded. The first ruler stays. */
export function rememberMetrics(ruler: Ruler): void {
  if (ready) return;
  ready = true;
  VexFlow.setFonts("Bravura", "Academico");
  Metrics.getFontInfo = remembering(Metrics.getFontInfo.bind(Metrics));
  Metrics.getStyle = remembering(Metrics.getStyle.bind(Metrics));
  Element.setTextMeasurementCanvas(rememberingCanvas(ruler));
}
