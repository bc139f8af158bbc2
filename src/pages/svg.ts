import { shapeOf, type Shape } from "../engraving/shape.ts";
import { USUAL_PEN } from "../engraving/sketch-pad.ts";
import { asCharacters } from "../formats/bytes.ts";
import { withoutIllegalCharacters } from "../formats/xml-text.ts";
import type { Pages } from "./set-pages.ts";
import { isMusic, pixelsOf, type Face, type Typefaces } from "./typefaces.ts";

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function markupOf({ tag, attributes, children, text }: Shape): string {
  const written = Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name}="${escaped(`${value}`)}"`,
  );
  return `<${tag}${written.join("")}>${escaped(text ?? "")}${children.map(markupOf).join("")}</${tag}>`;
}

/** As CSS lists the fonts of the words, with the reader's own after them. */
export function familiesOf({ faces, music }: Typefaces): string {
  return [...faces.filter((face) => face !== music).map(({ name }) => `'${name}'`), "Georgia", "serif"].join(", ");
}

/** The first page as a picture that needs no other file. Music is outlines, since only browsers use a font within an SVG file. */
export function svgOf({ width, height, sheets: [sheet] }: Pages, type: Typefaces, title: string): string {
  const { font } = type.music;
  const [outlines, used] = [new Map<string, Shape>(), new Set<Face>()];
  const standalone = (shape: Shape): Shape => {
    const { text, attributes, children } = shape;
    if (text === undefined) return { ...shape, children: children.map(standalone) };
    const { "font-family": family = USUAL_PEN["font-family"], "font-size": size = USUAL_PEN["font-size"] } = attributes;
    if (!isMusic(text, `${family}`)) {
      for (const { face } of type.runsOf(text)) if (face && face !== type.music) used.add(face);
      return {
        ...shape,
        attributes: { ...attributes, "font-family": familiesOf(type) },
      };
    }
    if (!outlines.has(size + text)) {
      const scale = pixelsOf(`${size}`) / font.unitsPerEm;
      let x = 0;
      const paths = font.glyphsForString(text).map(({ path, advanceWidth }) => {
        x += advanceWidth;
        return path
          .translate(x - advanceWidth, 0)
          .scale(scale, -scale)
          .toSVG();
      });
      outlines.set(
        size + text,
        shapeOf("path", {
          id: `glyph${outlines.size}`,
          d: paths.join(""),
          stroke: "none",
        }),
      );
    }
    // Older programs know only this form of link.
    const link = {
      "xlink:href": `#${outlines.get(size + text)?.attributes.id}`,
    };
    return shapeOf("use", {
      x: attributes.x,
      y: attributes.y,
      class: attributes.class,
      ...link,
    });
  };
  const { children } = standalone(sheet);
  const fontFaces = [...used].map(
    ({ name, bytes }) =>
      `@font-face { font-family: '${name}'; src: url(data:font/sfnt;base64,${btoa(asCharacters(bytes))}); }`,
  );
  const frame = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: `${width}pt`,
    height: `${height}pt`,
    ...sheet.attributes,
  };
  const picture = shapeOf("svg", frame, [
    shapeOf("title", {}, title),
    shapeOf("style", {}, fontFaces.join("\n")),
    shapeOf("defs", {}, [...outlines.values()]),
    shapeOf("rect", { width, height, fill: "#fff", stroke: "none" }),
    ...children,
  ]);
  return withoutIllegalCharacters(`<?xml version="1.0" encoding="UTF-8"?>\n${markupOf(picture)}\n`);
}
