import { Element, Metrics } from "vexflow/core";
import { entry } from "../theory/once.ts";

// For every element that it makes, VexFlow clones its font and style and measures its glyph. That takes most of the
// time of drawing, and the answers never change.

function remembering<T>(look: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => ({ ...entry(known, key, () => look(key)) });
}

/** Stands in for the canvas on which VexFlow measures. */
function rememberingCanvas(): HTMLCanvasElement {
  const real = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  const known = new Map<string, Map<string, TextMetrics>>();
  const context = {
    font: "",
    measureText: (text: string): TextMetrics =>
      entry(
        entry(known, context.font, () => new Map()),
        text,
        () => Object.assign(real, { font: context.font }).measureText(text),
      ),
  };
  return { getContext: () => context } as unknown as HTMLCanvasElement;
}

/** To be called once the fonts are loaded and set, since their names and sizes are among what is remembered. */
export function rememberMetrics(): void {
  Metrics.getFontInfo = remembering(Metrics.getFontInfo.bind(Metrics));
  Metrics.getStyle = remembering(Metrics.getStyle.bind(Metrics));
  Element.setTextMeasurementCanvas(rememberingCanvas());
}
