import bravura from "@vexflow-fonts/bravura/bravura.otf?url";
import { parse, type Font } from "opentype.js";
import { elementOf, shapeOf } from "../../engraving/shape.ts";

/** SMuFL keeps its glyphs in Unicode's private area. */
const MUSIC = /^[\ue000-\uf8ff]+$/;
const PIXELS_A_POINT = 4 / 3;

function inherited(element: Element | null, attribute: string): string {
  return element?.closest(`[${attribute}]`)?.getAttribute(attribute) ?? "";
}

function outlineOf(font: Font, glyphs: string, size: string): string {
  const pixels = parseFloat(size) * (size.endsWith("pt") ? PIXELS_A_POINT : 1);
  return font.getPath(glyphs, 0, 0, pixels, { kerning: false }).toPathData(2);
}

/** Turns a picture's music glyphs into outlines, since only browsers use a font that is embedded in an SVG file. */
export async function outlineGlyphs(svg: SVGElement): Promise<void> {
  const response = await fetch(bravura).catch(() => {
    throw new Error("The font for pictures is loaded at first use, which needs a connection.");
  });
  const font = parse(await response.arrayBuffer());
  const definitions = elementOf(shapeOf("defs"));
  const ids = new Map<string, string>();
  for (const text of svg.querySelectorAll("text")) {
    const glyphs = text.textContent;
    if (!MUSIC.test(glyphs)) continue;
    const size = inherited(text, "font-size");
    let id = ids.get(size + glyphs);
    if (!id) {
      ids.set(size + glyphs, (id = `glyph${ids.size}`));
      definitions.append(elementOf(shapeOf("path", { id, d: outlineOf(font, glyphs, size), stroke: "none" })));
    }
    const [x, y, kind] = ["x", "y", "class"].map((name) => text.getAttribute(name) ?? undefined);
    const use = elementOf(shapeOf("use", { x, y, class: kind }));
    // Older programs know only this form of link.
    use.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", `#${id}`);
    text.replaceWith(use);
  }
  svg.setAttributeNS("http://www.w3.org/2000/xmlns/", "xmlns:xlink", "http://www.w3.org/1999/xlink");
  svg.prepend(definitions);
}
