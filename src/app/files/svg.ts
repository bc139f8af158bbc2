import academico from "@vexflow-fonts/academico/academico.woff2?url";
import { drawSystem } from "../../engraving/draw-system.ts";
import { textWidth } from "../../engraving/fonts.ts";
import { TEXT_FONT } from "../../engraving/metrics.ts";
import { elementOf, shapeOf, type Shape } from "../../engraving/shape.ts";
import { USUAL_PEN } from "../../engraving/sketch-pad.ts";
import type { View } from "../../engraving/view.ts";
import { asCharacters } from "../../formats/bytes.ts";
import { withoutIllegalCharacters } from "../../formats/xml-text.ts";
import type { Score } from "../../score/score.ts";
import { fairSystems, PAGE_WIDTH, QUARTER_GLYPH } from "./fair-copy.ts";
import { outlineGlyphs } from "./glyph-outlines.ts";

const MARGIN = 40;
const TITLE_SIZE = 30;
const HEADING_SIZE = 15;
const SYSTEM_GAP = 14;
/** The page gets a turn after this many systems, so that a long score does not freeze it. */
const SYSTEMS_A_TURN = 4;

async function fontFace(family: string, url: string): Promise<string> {
  const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
  return `@font-face { font-family: ${family}; src: url(data:font/woff2;base64,${btoa(asCharacters(bytes))}); }`;
}

/** A line of the heading, made smaller if it would not fit in `room`. */
function line(text: string, x: number, y: number, size: number, anchor: string, room = PAGE_WIDTH): Shape {
  const fitted = Math.min(size, room / textWidth(text, 1));
  return shapeOf("text", { x, y, "font-family": TEXT_FONT, "font-size": fitted, "text-anchor": anchor }, text);
}

/** The score as one picture that needs no other file. */
export async function svgOf(score: Score, view: View, signal: AbortSignal): Promise<string> {
  let y = score.title ? TITLE_SIZE + 2 * HEADING_SIZE : HEADING_SIZE;
  const parts = [
    line(score.title, PAGE_WIDTH / 2, TITLE_SIZE, TITLE_SIZE, "middle"),
    shapeOf("text", { x: 12, y, "font-family": "Bravura", "font-size": 20 }, QUARTER_GLYPH),
    line(`= ${score.tempo}`, 26, y, HEADING_SIZE, "start"),
    line(score.composer, PAGE_WIDTH, y, HEADING_SIZE, "end", PAGE_WIDTH - 120),
  ];
  let width = PAGE_WIDTH;
  for (const [i, system] of fairSystems(score, view).entries()) {
    if (i % SYSTEMS_A_TURN === 0) await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    const placed = { ...USUAL_PEN, transform: `translate(0 ${y + SYSTEM_GAP})` };
    parts.push(shapeOf("g", placed, drawSystem(system).shape.children));
    y += SYSTEM_GAP + system.height;
    width = Math.max(width, system.width);
  }
  const page = { x: -MARGIN, y: -MARGIN, width: width + 2 * MARGIN, height: Math.ceil(y) + 2 * MARGIN };
  const frame = { width: page.width, height: page.height, viewBox: Object.values(page).join(" ") };
  const svg = elementOf(
    shapeOf("svg", frame, [
      shapeOf("title", {}, score.title),
      shapeOf("style", {}, await fontFace("Academico", academico)),
      shapeOf("rect", { ...page, fill: "#fff" }),
      ...parts,
    ]),
  );
  await outlineGlyphs(svg);
  return withoutIllegalCharacters(
    `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`,
  );
}
