import academico from "@vexflow-fonts/academico/academico.woff2?url";
import bravura from "@vexflow-fonts/bravura/bravura.woff2?url";
import { textWidth } from "../../engraving/fonts.ts";
import { TEXT_FONT } from "../../engraving/metrics.ts";
import type { View } from "../../engraving/view.ts";
import { withoutIllegalCharacters } from "../../formats/xml-text.ts";
import type { Score } from "../../score/score.ts";
import { drawFair, fairSystems, PAGE_WIDTH, QUARTER_GLYPH } from "./fair-copy.ts";

const MARGIN = 40;
const TITLE_SIZE = 34;
const HEADING_SIZE = 17;
const SYSTEM_GAP = 14;
/** The page gets a turn after this many systems, so that a long score does not freeze it. */
const SYSTEMS_A_TURN = 4;

function element(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (string | Node)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) made.setAttribute(attribute, `${value}`);
  made.append(...children);
  return made;
}

async function fontFace(family: string, url: string): Promise<string> {
  const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
  const data = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `@font-face { font-family: ${family}; src: url(data:font/woff2;base64,${data}); }`;
}

/** A line of the heading, made smaller if it would not fit in `room`. */
function line(text: string, x: number, y: number, size: number, anchor: string, room = PAGE_WIDTH): SVGElement {
  const fitted = Math.min(size, room / textWidth(text, 1));
  return element("text", { x, y, "font-family": TEXT_FONT, "font-size": fitted, "text-anchor": anchor }, text);
}

/** The score as one picture that needs no other file. */
export async function svgOf(score: Score, view: View, signal: AbortSignal): Promise<string> {
  let y = score.title ? TITLE_SIZE + 2 * HEADING_SIZE : HEADING_SIZE;
  const parts = [
    line(score.title, PAGE_WIDTH / 2, TITLE_SIZE, TITLE_SIZE, "middle"),
    element("text", { x: 12, y, "font-family": "Bravura", "font-size": 20 }, QUARTER_GLYPH),
    line(`= ${score.tempo}`, 26, y, HEADING_SIZE, "start"),
    line(score.composer, PAGE_WIDTH, y, HEADING_SIZE, "end", PAGE_WIDTH - 120),
  ];
  let width = PAGE_WIDTH;
  for (const [i, system] of fairSystems(score, view).entries()) {
    if (i % SYSTEMS_A_TURN === 0) await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    const drawn = drawFair(system);
    // VexFlow keeps its default pen and font on the root.
    const pen = [...drawn.attributes].filter(({ name }) => /^(font|fill|stroke)/.test(name));
    const attributes = Object.fromEntries(pen.map(({ name, value }) => [name, value]));
    parts.push(element("g", { ...attributes, transform: `translate(0 ${y + SYSTEM_GAP})` }, ...drawn.children));
    y += SYSTEM_GAP + system.height;
    width = Math.max(width, system.width);
  }
  const page = { x: -MARGIN, y: -MARGIN, width: width + 2 * MARGIN, height: Math.ceil(y) + 2 * MARGIN };
  const fonts = await Promise.all([fontFace("Academico", academico), fontFace("Bravura", bravura)]);
  const svg = element(
    "svg",
    { width: page.width, height: page.height, viewBox: Object.values(page).join(" ") },
    element("title", {}, score.title),
    element("style", {}, fonts.join("\n")),
    element("rect", { ...page, fill: "#fff" }),
    ...parts,
  );
  return withoutIllegalCharacters(
    `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`,
  );
}
