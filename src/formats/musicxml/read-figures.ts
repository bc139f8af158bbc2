import { childrenOf, textAt, type XmlElement } from "../xml.ts";

const FIGURE_SIGNS = new Map(
  Object.entries({ sharp: "#", plus: "#", slash: "#", "back-slash": "#", vertical: "#", flat: "b", natural: "n" }),
);

/** The figures of a `<figured-bass>` from the top down, as in "6 b5". */
export function readFiguredBass(element: XmlElement): string {
  const figures = childrenOf(element, "figure").map((figure) => {
    const signs = ["prefix", "suffix"].map((name) => textAt(figure, name)).filter(Boolean);
    return signs.map((name) => FIGURE_SIGNS.get(name ?? "") ?? "?").join("") + (textAt(figure, "figure-number") ?? "");
  });
  return figures.join(" ").trim();
}
