import { drawSystem } from "../../engraving/draw-system.ts";
import { elementOf } from "../../engraving/shape.ts";
import type { View } from "../../engraving/view.ts";
import { briefOf } from "../../exercises/brief.ts";
import type { Score } from "../../score/score.ts";
import { analysedScore } from "../advice/shown-score.ts";
import { shownView } from "../state/symbols.ts";
import { fairSystems, QUARTER_GLYPH } from "./fair-copy.ts";

let pages: HTMLElement | undefined;
/** What the next print is to show, where that is not the piece as it is on the screen. */
let asked: { score: Score; view: View } | undefined;
let tabTitle = "";

function element(name: string, className: string, ...children: (string | Node)[]): HTMLElement {
  const made = Object.assign(document.createElement(name), { className });
  made.append(...children);
  return made;
}

/** The browser breaks the pages, between systems, so that they suit any paper. */
function layPages(): void {
  const { score, view } = asked ?? { score: analysedScore(), view: shownView() };
  const tempo = element("span", "", element("span", "glyph", QUARTER_GLYPH), ` = ${score.tempo}`);
  const heading = element("header", "", element("h1", "", score.title), tempo, element("span", "", score.composer));
  const brief = score.exercise ? [element("p", "", briefOf(score.exercise))] : [];
  if (!pages) tabTitle = document.title;
  pages?.remove();
  const systems = fairSystems(score, view).map((system) => elementOf(drawSystem(system).shape));
  pages = element("div", "print", heading, ...brief, ...systems);
  document.body.append(pages);
  // A PDF is named after the page's title.
  document.title = score.title || tabTitle;
}

function clearPages(): void {
  if (pages) document.title = tabTitle;
  pages?.remove();
  [pages, asked] = [undefined, undefined];
}

/** Makes the browser's own Print command give clean pages too. Returns a function that undoes this. */
export function listenForPrint(): () => void {
  window.addEventListener("beforeprint", layPages);
  window.addEventListener("afterprint", clearPages);
  return () => {
    window.removeEventListener("beforeprint", layPages);
    window.removeEventListener("afterprint", clearPages);
  };
}

export function print(score: Score, view: View): void {
  asked = { score, view };
  window.print();
}
