import { byStart, endOf, type Span } from "../../score/score.ts";
import type { WrittenLabel } from "../writing/labels.ts";
import { tag, type Content, type Markup } from "../xml-text.ts";

const FIGURE_SIGNS: Readonly<Record<string, string | undefined>> = { "#": "sharp", b: "flat", n: "natural" };

/** Figures have no offset: those under one note follow each other, each with its duration. */
export function figureElements(labels: readonly WrittenLabel[], head: Span, ticksPerDivision: number): Content {
  let time = head.start;
  const lasting = (figures: Content, end: number, id?: string): Markup => {
    const duration = tag("duration", (end - time) / ticksPerDivision);
    time = end;
    return tag("figured-bass", [figures, duration], { id });
  };
  return labels.toSorted(byStart).map((label, i, all) => {
    const figures = label.text.split(" ").map((figure) => {
      const [sign, number] = [FIGURE_SIGNS[figure[0]], /\d/.exec(figure)?.[0]];
      return tag("figure", [!!sign && tag("prefix", sign), !!number && tag("figure-number", number)]);
    });
    const end = Math.min(endOf(label), endOf(head), all[i + 1]?.start ?? Infinity);
    return [
      label.start > time && lasting(tag("figure"), label.start),
      lasting(figures, end, label.generated ? `generated-${label.start}` : undefined),
    ];
  });
}
