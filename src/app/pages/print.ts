import { textWidth } from "../../engraving/fonts.ts";
import { elementOf } from "../../engraving/shape.ts";
import { setPages, type Pages } from "../../pages/set-pages.ts";
import { withStyleTaken } from "../../styles/tailor.ts";
import { attempt } from "../../theory/input-error.ts";
import { analysedScore } from "../advice/shown-score.ts";
import { performedNow } from "../state/performed.ts";
import { usePiece } from "../state/piece.ts";
import { chosenOptions } from "./order.ts";

let laid: { readonly element: HTMLElement; readonly tabTitle: string } | undefined;

/** The browser does not wait, so these are set on the page, in its own fonts. What cannot be as chosen is set as usual. */
function chosenPages(): Pages {
  const [score, options] = [performedNow(withStyleTaken(analysedScore())), chosenOptions(usePiece.getState().score)];
  return attempt(() => setPages(score, options, textWidth)) ?? setPages(score, { paper: options.paper }, textWidth);
}

export function clearPages(): void {
  if (laid) document.title = laid.tabTitle;
  laid?.element.remove();
  laid = undefined;
}

/** Puts the pages where the browser's Print command finds them. */
export function layPages(): void {
  clearPages();
  const { width, height, sheets } = chosenPages();
  const element = Object.assign(document.createElement("div"), {
    className: "print",
  });
  // With no margin, the browser leaves out its own date and address.
  const textContent = `@page { size: ${width}pt ${height}pt; margin: 0; }`;
  element.append(Object.assign(document.createElement("style"), { textContent }), ...sheets.map(elementOf));
  document.body.append(element);
  laid = { element, tabTitle: document.title };
  // A PDF is named after the page's title.
  document.title = usePiece.getState().score.title || document.title;
}
